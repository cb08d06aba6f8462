// Node's module hooks. They never wait for anything, so they serve both of Node's ways to register them.
import { existsSync, realpathSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { isSource } from '../transform/planner';
import { compileSource, exportsOf, findSource, formatOf } from './sources';
import { tellWatcher } from './watcher';

/** Set where the hooks run in a thread of their own. It leads to the main thread. */
let port: MessagePort | undefined;
let entry: string | undefined;

function pathOf(url: string | undefined): string {
  return url?.startsWith('file:') ? fileURLToPath(url) : '';
}

export function initialize(data: { readonly port: MessagePort }): void {
  port = data.port;
}

interface Context {
  readonly parentURL?: string;
  readonly conditions?: Iterable<string>;
}

const isImport = ({ conditions = [] }: Context): boolean => [...conditions].includes('import');

export function resolve(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => unknown,
): unknown {
  if (context.parentURL === undefined) entry ??= specifier.startsWith('file:') ? pathOf(specifier) : specifier;
  const source = findSource(specifier, pathOf(context.parentURL));
  if (!source) return next(specifier, context);
  // TypeScript lets an import of JSON go without its attribute.
  const attributes = source.endsWith('.json') && isImport(context) && { importAttributes: { type: 'json' } };
  return { url: pathToFileURL(source).href, shortCircuit: true, ...attributes };
}

/**
 * Node looks for the exports of CommonJS in its text on disk, and cannot follow `export *` into a TypeScript file. So ESM
 * is given a module that requires the file, and names what the checker says that it exports.
 */
function wrapperOf(path: string, names: readonly string[]): string {
  const named = names.filter((name) => name !== 'default').map((name) => JSON.stringify(name));
  return [
    "import { createRequire } from 'node:module';",
    `const all = createRequire(import.meta.url)(${JSON.stringify(path)});`,
    'export default all;',
    ...named.map((name, index) => `const _${index} = all[${name}]; export { _${index} as ${name} };`),
  ].join('\n');
}

export function load(url: string, context: Context, next: (url: string, context: Context) => unknown): unknown {
  const path = pathOf(url);
  if (!isSource(path)) return next(url, context);
  const format = formatOf(path);
  const isEntry = entry !== undefined && existsSync(entry) && realpathSync(entry) === path;
  // From another thread, CommonJS with a source gets a `require` that lacks much of the real one. So it loads itself.
  if (port && format === 'commonjs' && isEntry) return { format, shortCircuit: true };
  const names = format === 'commonjs' && !isEntry && (port !== undefined || isImport(context)) && exportsOf(path);
  if (names) return { format: 'module', source: wrapperOf(path, names), shortCircuit: true };
  const source = compileSource(path, format, (paths) => (port ? port.postMessage(paths) : tellWatcher(paths)));
  return { format, source, shortCircuit: true };
}
