// Node's module hooks. They never wait for anything, so they serve both of Node's ways to register them.
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { isSource } from '../transform/planner';
import { compileSource, findSource, formatOf } from './sources';
import { tellWatcher } from './watcher';

/** Set where the hooks run in a thread of their own. It leads to the main thread. */
let port: MessagePort | undefined;
let isFirstSource = true;

function pathOf(url: string | undefined): string {
  return url?.startsWith('file:') ? fileURLToPath(url) : '';
}

export function initialize(data: { readonly port: MessagePort }): void {
  port = data.port;
}

export function resolve<Context extends { readonly parentURL?: string }>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => unknown,
): unknown {
  const source = findSource(specifier, pathOf(context.parentURL));
  return source ? { url: pathToFileURL(source).href, shortCircuit: true } : next(specifier, context);
}

export function load<Context>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => unknown,
): unknown {
  const path = pathOf(url);
  if (!isSource(path)) return next(url, context);
  const format = formatOf(path);
  // From another thread, CommonJS with a source gets a `require` that lacks much of the real one. So a CommonJS program
  // loads itself, and only a file that ESM imports gets a source, in which Node looks for its exports.
  const isEntry = isFirstSource;
  isFirstSource = false;
  if (port && format === 'commonjs' && isEntry) return { format, shortCircuit: true };
  const source = compileSource(path, format, (paths) => (port ? port.postMessage(paths) : tellWatcher(paths)));
  return { format, source, shortCircuit: true };
}
