// The other projects of a workspace. What they have built may be old or missing, so an import leads to their sources.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type * as TS from 'typescript';
import { type Config, normalize } from './tsconfig-file';
import type { TypeScript } from './typescript';

type Resolver = NonNullable<TS.CompilerHost['resolveModuleNameLiterals']>;

/** Follows the links in a path whose end need not exist. */
function realPathOf(path: string): string {
  if (existsSync(path)) return normalize(realpathSync(path));
  return dirname(path) === path ? path : normalize(join(realPathOf(dirname(path)), basename(path)));
}

/** The source of each declaration file that these projects emit. */
function sourcesByOutput(ts: TypeScript, configs: readonly Config[]): Map<string, string> {
  const pairs = configs.flatMap(({ options, fileNames }) => {
    if (options.noEmit || options.outFile) return [];
    const commandLine = { options: { ...options, declaration: true }, fileNames: [...fileNames], errors: [] };
    return fileNames
      .filter((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name))
      .map(
        (name) =>
          [ts.getOutputFileNames(commandLine, name, false).find((each) => /\.d\.[cm]?ts$/.test(each))!, name] as const,
      );
  });
  return new Map(pairs);
}

/** Resolves imports as if the neighbours had just been built, and gives the sources in place of their output. */
export function resolvingToSources(
  ts: TypeScript,
  neighbours: readonly Config[],
  options: TS.CompilerOptions,
): Resolver {
  const sources = sourcesByOutput(ts, neighbours);
  const outputs = [...sources.keys()];
  const names = new Set(outputs.flatMap((path) => path.split('/')));
  const mayBeOutput = (path: string): boolean => names.has(basename(path)) && basename(path) !== 'node_modules';
  const host: TS.ModuleResolutionHost = {
    ...ts.sys,
    realpath: realPathOf,
    fileExists: (path) => ts.sys.fileExists(path) || (mayBeOutput(path) && sources.has(realPathOf(path))),
    directoryExists(path) {
      if (ts.sys.directoryExists(path)) return true;
      const folder = mayBeOutput(path) && `${realPathOf(path)}/`;
      return folder !== false && outputs.some((output) => output.startsWith(folder));
    },
  };
  const optionsByFile = new Map(neighbours.flatMap((each) => each.fileNames.map((name) => [name, each.options])));
  const caches = new Map<TS.CompilerOptions, TS.ModuleResolutionCache>();
  return (literals, importer, _reference, _options, file) => {
    const own = optionsByFile.get(importer) ?? options;
    if (!caches.has(own))
      caches.set(
        own,
        ts.createModuleResolutionCache(process.cwd(), (name) => name, own),
      );
    return literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, own);
      const found = ts.resolveModuleName(literal.text, importer, own, host, caches.get(own), undefined, mode);
      const source = found.resolvedModule && sources.get(found.resolvedModule.resolvedFileName);
      if (!source) return found;
      const extension = /\.\w+$/.exec(source)![0];
      return { resolvedModule: { ...found.resolvedModule, resolvedFileName: source, extension } };
    });
  };
}
