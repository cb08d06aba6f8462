// What `tsc` emits for a file may depend on the files that it imports: whether a name is only a type, what a `const enum`
// stands for, and what `emitDecoratorMetadata` records. Then TypeScript's own emitter gets the whole program.
import type * as TS from 'typescript';
import { isProjectSource } from '../reader/compiler';
import type { TypeScript } from '../typescript';

export function needsProgram(ts: TypeScript, path: string, text: string, options: TS.CompilerOptions): boolean {
  const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const imports = statements.some((node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node));
  if (options.emitDecoratorMetadata && text.includes('@')) return true;
  if (options.verbatimModuleSyntax) return false;
  const exportsNames = statements.some(
    (node) => (ts.isExportDeclaration(node) && node.exportClause && !node.isTypeOnly) || ts.isExportAssignment(node),
  );
  return exportsNames || (imports && !options.isolatedModules);
}

const programs = new WeakMap<TS.Program, Map<TS.ModuleKind | undefined, TS.Program>>();

/** The reader's program has other options, such as `strictNullChecks`. This one shares its declaration files. */
function emittingProgram(ts: TypeScript, reading: TS.Program, emitOptions: TS.CompilerOptions): TS.Program {
  const own = reading.getCompilerOptions();
  const isLegacy = own.moduleResolution === ts.ModuleResolutionKind.Node10;
  const options: TS.CompilerOptions = {
    ...own,
    ...emitOptions,
    lib: own.lib ?? [ts.getDefaultLibFileName(own)],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    ...(isLegacy && { resolvePackageJsonExports: false }),
    noCheck: true,
    // Nothing is written, but TypeScript refuses an output that would take the place of an input.
    outDir: '/jsonwright',
    ...Object.fromEntries(UNWANTED.map((name) => [name, undefined])),
  };
  const impliedNodeFormat = options.module === ts.ModuleKind.ESNext ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const usual = ts.createCompilerHost(options);
  const getSourceFile: TS.CompilerHost['getSourceFile'] = (name, version) => {
    const known = reading.getSourceFile(name);
    if (!known) return usual.getSourceFile(name, version);
    if (!isProjectSource(known) || name.endsWith('.json')) return known;
    const parsing = typeof version === 'object' ? version : { languageVersion: version };
    return ts.createSourceFile(name, known.text, { ...parsing, impliedNodeFormat });
  };
  return ts.createProgram({ rootNames: reading.getRootFileNames(), options, host: { ...usual, getSourceFile } });
}

/** These would change where the output goes, or hold it back. */
const UNWANTED = [
  'noEmit',
  'noEmitOnError',
  'noEmitHelpers',
  'importHelpers',
  'emitDeclarationOnly',
  'declaration',
  'declarationMap',
  'composite',
  'incremental',
  'inlineSourceMap',
  'outFile',
  'emitBOM',
  'rewriteRelativeImportExtensions',
];

export function emitInProgram(
  ts: TypeScript,
  reading: TS.Program,
  path: string,
  options: TS.CompilerOptions,
  transformers: TS.CustomTransformers,
): TS.TranspileOutput {
  const byModule = programs.get(reading) ?? new Map<TS.ModuleKind | undefined, TS.Program>();
  const program = byModule.get(options.module) ?? emittingProgram(ts, reading, options);
  programs.set(reading, byModule.set(options.module, program));
  const file = program.getSourceFile(path)!;
  const output: TS.TranspileOutput = { outputText: '', diagnostics: [...program.getSyntacticDiagnostics(file)] };
  const write = (name: string, text: string): void => {
    output[name.endsWith('.map') ? 'sourceMapText' : 'outputText'] = text;
  };
  program.emit(file, write, undefined, false, transformers);
  return output;
}
