// Before Node 22.15, hooks do not reach `require`. These two functions of the CommonJS loader are what there is instead.
import Module from 'node:module';
import { compileSource, findSource } from './sources';
import { tellWatcher } from './watcher';

interface Loader {
  _extensions: Record<string, (module: { _compile(code: string, path: string): void }, path: string) => void>;
  _resolveFilename(specifier: string, parent?: { readonly filename?: string | null }, ...rest: unknown[]): string;
}

export function hookRequire(): void {
  const loader = Module as unknown as Loader;
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (specifier, parent, ...rest) =>
    findSource(specifier, parent?.filename ?? '') ?? resolveFilename(specifier, parent, ...rest);
  for (const ending of ['.ts', '.cts', '.tsx']) {
    loader._extensions[ending] = (module, path) => module._compile(compileSource(path, 'commonjs', tellWatcher), path);
  }
}
