import { resolve } from 'node:path';
import type * as TS from 'typescript';
import { denoAsTsconfig, isDenoConfig } from './deno-config';
import { ToolingError, type TypeScript } from './typescript';

/** A `tsconfig.json`, with all that it extends. */
export interface Config {
  readonly path: string;
  readonly options: TS.CompilerOptions;
  readonly fileNames: readonly string[];
  /** The paths of the configurations under `references`. */
  readonly references: readonly string[];
}

/** An absolute path as TypeScript spells it, with forward slashes on every system. */
export function normalize(path: string): string {
  return resolve(path).replaceAll('\\', '/');
}

/**
 * These say that there are no files, or that an option or its value is unknown. A project on TypeScript 7 may use options
 * that the version which reads its types has never heard of.
 */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

function configError(ts: TypeScript, path: string, faults: readonly TS.Diagnostic[]): ToolingError {
  const lines = faults.map(({ file, start, messageText }) => {
    const at = file && start !== undefined ? file.getLineAndCharacterOfPosition(start) : undefined;
    const place = at ? `${file!.fileName}:${at.line + 1}:${at.character + 1}` : path;
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
  return new ToolingError(lines.join('\n'));
}

export function loadConfig(ts: TypeScript, configPath: string): Config {
  const path = normalize(configPath);
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    readFile: (name) => (isDenoConfig(name) ? JSON.stringify(denoAsTsconfig(ts, name)) : ts.sys.readFile(name)),
    onUnRecoverableConfigFileDiagnostic(fault) {
      throw configError(ts, path, [fault]);
    },
  })!;
  const faults = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !HARMLESS.has(code));
  if (faults.length > 0) throw configError(ts, path, faults);
  const references = (parsed.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference));
  return { path, options: parsed.options, fileNames: parsed.fileNames, references };
}

/** A configuration and all that it refers to. The root of a solution, as in Vite's template, has no files of its own. */
export function loadConfigs(ts: TypeScript, configPath: string): Config[] {
  const paths = new Set([normalize(configPath)]);
  const configs: Config[] = [];
  for (const path of paths) {
    const config = loadConfig(ts, path);
    configs.push(config);
    for (const reference of config.references) paths.add(reference);
  }
  return configs;
}

/** The nearest `tsconfig.json` in a folder or above it. */
export function findConfig(ts: TypeScript, folder: string): string | undefined {
  return ts.findConfigFile(normalize(folder), (path) => ts.sys.fileExists(path));
}

/** What a file is read with when no `tsconfig.json` stands above it. */
export function defaultConfig(ts: TypeScript, file: string): Config {
  const options = {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    strict: true,
  };
  return { path: '', options, fileNames: [file], references: [] };
}
