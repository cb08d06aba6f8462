import { createHash } from 'node:crypto';
import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SHAPES_TYPES =
  /\.([cm]?ts|tsx)$|^(tsconfig.*|deno)\.jsonc?$|^(package-lock\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lock)$/;
/** Nothing imports types from a test, and editing one should not empty the cache. */
const TEST = /[.-](test|spec)\.\w+$/;

/** A type may be `typeof` a JSON file. Those that tools write, on every run, would only empty the cache. */
const OUTPUT_FOLDER = /[\\/](coverage|dist|build|android|ios)([\\/]|$)/;

function shapesTypes(name: string, folder: string): boolean {
  return SHAPES_TYPES.test(name) || (name.endsWith('.json') && !OUTPUT_FOLDER.test(folder));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that cannot be listed, such as a database's, holds no source either.
    return [];
  }
}

function* filesUnder(folder: string, withTests: boolean): Iterable<string> {
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) yield* filesUnder(path, withTests);
    else if (entry.isFile() && shapesTypes(entry.name, folder) && (withTests || !TEST.test(entry.name))) yield path;
  }
}

/** A text that changes whenever a type under `folder` may have. */
export function projectStamp(folder: string, withTests: boolean = false): string {
  const hash = createHash('sha1');
  for (const path of filesUnder(folder, withTests)) {
    const stats = statSync(path, { throwIfNoEntry: false });
    hash.update(`${path} ${stats?.mtimeMs} ${stats?.size}\n`);
  }
  return hash.digest('hex');
}

const LOCK_FILES = ['package-lock.json', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock'];

/** The nearest folder with a lock file. A package of a workspace has none of its own, and may use its neighbours' types. */
export function workspaceOf(start: string, folder: string = start): string {
  if (LOCK_FILES.some((name) => existsSync(join(folder, name)))) return folder;
  return dirname(folder) === folder || existsSync(join(folder, '.git')) ? start : workspaceOf(start, dirname(folder));
}
