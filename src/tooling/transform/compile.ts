// Compiles one file all the way to JavaScript, where no compiler comes after us.
import { dirname } from 'node:path';
import type * as TS from 'typescript';
import { definesFields, emitsCommonJs, hasInterop } from '../defaults';
import { type Config, defaultConfig, findConfig, loadConfigs, normalize } from '../tsconfig-file';
import { ToolingError, type TypeScript } from '../typescript';
import { editTree } from './edit-tree';
import { type FilePlan, changesFile } from './plan';
import { emitInProgram, needsProgram } from './whole-program';

export type Format = 'module' | 'commonjs';

export interface Compiled {
  readonly code: string;
  readonly map: { readonly version: number; readonly names: string[]; readonly mappings: string };
}

/** Gives each file's configuration without making a program. */
export function configFinder(ts: TypeScript): (path: string) => Config {
  const solutions = new Map<string, Config[]>();
  return (path) => {
    const file = normalize(path);
    const root = findConfig(ts, dirname(file));
    if (!root) return defaultConfig(ts, file);
    const configs = solutions.get(root) ?? loadConfigs(ts, root);
    solutions.set(root, configs);
    const owner = configs.find(({ fileNames }) => fileNames.includes(file));
    return owner ?? configs.find(({ fileNames }) => fileNames.length > 0) ?? configs[0]!;
  };
}

/** Only the options that change what a file means. Those about output and modules are ours to set. */
function emitOptions(ts: TypeScript, own: TS.CompilerOptions, format: Format): TS.CompilerOptions {
  const { ES2022 } = ts.ScriptTarget;
  const leavesJsx = !own.jsx || own.jsx === ts.JsxEmit.Preserve || own.jsx === ts.JsxEmit.ReactNative;
  // Only here does `tsc` turn `import()` into `require`.
  const isClassic = own.module === undefined ? emitsCommonJs(ts, own) : own.module === ts.ModuleKind.CommonJS;
  return {
    // A later target would leave decorators and `using` as they are.
    target: Math.min(own.target ?? ES2022, ES2022),
    module: format === 'module' ? ts.ModuleKind.ESNext : isClassic ? ts.ModuleKind.CommonJS : ts.ModuleKind.Node16,
    sourceMap: true,
    esModuleInterop: hasInterop(ts, own),
    // Another file may have been compiled alone, and then reads the enum at run time.
    preserveConstEnums: true,
    useDefineForClassFields: definesFields(ts, own),
    experimentalDecorators: own.experimentalDecorators,
    emitDecoratorMetadata: own.emitDecoratorMetadata,
    strictNullChecks: own.strictNullChecks ?? own.strict,
    verbatimModuleSyntax: format === 'module' && own.verbatimModuleSyntax,
    jsx: leavesJsx ? ts.JsxEmit.ReactJSX : own.jsx,
    jsxFactory: own.jsxFactory,
    jsxFragmentFactory: own.jsxFragmentFactory,
    jsxImportSource: own.jsxImportSource,
  };
}

function refuseBadSyntax(ts: TypeScript, path: string, diagnostics: readonly TS.Diagnostic[] = []): void {
  const lines = diagnostics.flatMap(({ file, start = 0, messageText }) => {
    const at = file?.getLineAndCharacterOfPosition(start);
    return at ? `${path}:${at.line + 1}:${at.character + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}` : [];
  });
  if (lines.length > 0) throw new ToolingError(lines.join('\n'));
}

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly options: TS.CompilerOptions;
  readonly plan: FilePlan | undefined;
  /** Gives the program that knows the file, if what `tsc` makes of it depends on other files. */
  readonly program: () => TS.Program;
}

export function compile(ts: TypeScript, { path, text, options, plan, program }: Source, format: Format): Compiled {
  const edit: TS.TransformerFactory<TS.SourceFile> = (context) => (file) =>
    changesFile(plan) ? editTree(ts, context, file, plan) : file;
  const [compilerOptions, transformers] = [emitOptions(ts, options, format), { before: [edit] }];
  const { outputText, sourceMapText, diagnostics } = needsProgram(ts, path, text, options)
    ? emitInProgram(ts, program(), normalize(path), compilerOptions, transformers)
    : ts.transpileModule(text, { fileName: path, compilerOptions, transformers, reportDiagnostics: true });
  refuseBadSyntax(ts, path, diagnostics);
  const { version, names, mappings } = JSON.parse(sourceMapText!) as Compiled['map'];
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: { version, names, mappings } };
}
