import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type * as TS from 'typescript';

/** The compiler's API. It is the user's own copy, so it is passed around and never imported. */
export type TypeScript = typeof TS;

/** A fault of the set-up, whose message is all that the user needs to see. */
export class ToolingError extends Error {
  override readonly name = 'ToolingError';
}

const FALLBACK = '@typescript/typescript6';

function versionOf(load: NodeJS.Require, name: string): string | undefined {
  try {
    return (load(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Version 7 has no compiler API, and those before 5.4 cannot read jsonwright's declarations. */
function hasApi(version: string): boolean {
  const [major, minor = 0] = version.split('.').map(Number);
  return major === 6 || (major === 5 && minor >= 4);
}

function canResolve(load: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(load.resolve(name));
  } catch {
    return false;
  }
}

/** The `typescript` 5.4 to 6 that a folder's files would import, or else `@typescript/typescript6`. */
export function loadTypeScript(fromFolder: string): TypeScript {
  const load = createRequire(join(resolve(fromFolder), 'package.json'));
  const version = versionOf(load, 'typescript');
  if (version && hasApi(version)) return load('typescript') as TypeScript;
  if (canResolve(load, FALLBACK)) return load(FALLBACK) as TypeScript;
  const found = version ? `has TypeScript ${version}` : 'has no TypeScript';
  throw new ToolingError(
    `jsonwright reads types with the compiler API of TypeScript 5.4 to 6, and ${resolve(fromFolder)} ${found}. Run "npm install --save-dev ${FALLBACK}". It can stand beside another version.`,
  );
}
