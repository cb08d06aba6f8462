// Finds and compiles TypeScript files for Node.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as TS from 'typescript';
import { type Format, compile, optionsFinder } from '../transform/compile';
import { Planner, failureOf, isSource, typeScriptFor } from '../transform/planner';
import type { TypeScript } from '../typescript';

const planner = new Planner();
let tools: { readonly ts: TypeScript; readonly optionsOf: ReturnType<typeof optionsFinder> } | undefined;

function toolsFor(path: string): NonNullable<typeof tools> {
  if (tools) return tools;
  const ts = typeScriptFor(path);
  return (tools = { ts, optionsOf: optionsFinder(ts) });
}

function packageTypeOf(folder: string): unknown {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return (JSON.parse(readFileSync(manifest, 'utf8')) as { type?: unknown }).type;
  return dirname(folder) === folder ? undefined : packageTypeOf(dirname(folder));
}

/** As Node decides: by the ending, then by the package's `type`, and without one by the file's syntax. */
export function formatOf(path: string): Format {
  if (/\.[cm]ts$/.test(path)) return path.endsWith('.mts') ? 'module' : 'commonjs';
  const type = packageTypeOf(dirname(path));
  if (type === 'module' || type === 'commonjs') return type;
  const { ts } = toolsFor(path);
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const isCommonJs = file.statements.some(
    (node) => ts.isImportEqualsDeclaration(node) || (ts.isExportAssignment(node) && node.isExportEquals),
  );
  return ts.isExternalModule(file) && !isCommonJs ? 'module' : 'commonjs';
}

/** The source that an import means to TypeScript: it may lack an ending, end in `.js`, or go through `paths`. */
export function findSource(specifier: string, importer: string): string | undefined {
  if (!isSource(importer)) return undefined;
  const { ts, optionsOf } = toolsFor(importer);
  const options = {
    ...optionsOf(importer),
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule;
  return found && !found.isExternalLibraryImport && isSource(found.resolvedFileName)
    ? resolve(found.resolvedFileName)
    : undefined;
}

/** Node needs no older syntax, and top-level `await` has none. The target's rule for fields stays. */
function forNode(ts: TypeScript, options: TS.CompilerOptions): TS.CompilerOptions {
  const { ES2022 } = ts.ScriptTarget;
  const useDefineForClassFields = options.useDefineForClassFields ?? (options.target ?? ES2022) >= ES2022;
  return { ...options, target: ES2022, useDefineForClassFields };
}

/** `watch` is told the files that the result depends on, also those that Node never loads. */
export function compileSource(path: string, format: Format, watch: (paths: readonly string[]) => void): string {
  const { ts, optionsOf } = toolsFor(path);
  const text = readFileSync(path, 'utf8');
  const plan = planner.plan(path, text);
  watch([path, ...(plan?.dependencies ?? [])]);
  const failure = plan && failureOf(plan);
  if (failure) throw failure;
  const { code, map } = compile(ts, { path, text, plan, options: forNode(ts, optionsOf(path)) }, format);
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(path).href] });
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}`;
}
