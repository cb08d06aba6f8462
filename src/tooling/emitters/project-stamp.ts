import { createHash } from 'node:crypto';
import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SHAPES_TYPES = /\.([cm]?ts|tsx)$|^tsconfig.*\.json$|^(package-lock\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lock)$/;
/** Nothing imports types from a test, and editing one should not empty the cache. */
const TEST = /[.-](test|spec)\.\w+$/;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that cannot be listed, such as a database's, holds no source either.
    return [];
  }
}

function* filesUnder(folder: string): Iterable<string> {
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) yield* filesUnder(path);
    else if (entry.isFile() && SHAPES_TYPES.test(entry.name) && !TEST.test(entry.name)) yield path;
  }
}

/** A text that changes whenever a type under `folder` may have. */
export function projectStamp(folder: string): string {
  const hash = createHash('sha1');
  for (const path of filesUnder(folder)) {
    const stats = statSync(path, { throwIfNoEntry: false });
    hash.update(`${path} ${stats?.mtimeMs} ${stats?.size}\n`);
  }
  return hash.digest('hex');
}
