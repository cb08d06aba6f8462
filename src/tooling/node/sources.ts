// Finds and compiles TypeScript files for Node.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as TS from 'typescript';
import { definesFields, emitsCommonJs, hasInterop } from '../defaults';
import { type Format, compile, configFinder } from '../transform/compile';
import { Planner, failureOf, isSource, typeScriptFor } from '../transform/planner';
import { type Config, normalize } from '../tsconfig-file';
import type { TypeScript } from '../typescript';

const planner = new Planner();
let tools: { readonly ts: TypeScript; readonly configOf: ReturnType<typeof configFinder> } | undefined;

function toolsFor(path: string): NonNullable<typeof tools> {
  if (tools) return tools;
  const ts = typeScriptFor(path);
  return (tools = { ts, configOf: configFinder(ts) });
}

function packageTypeOf(folder: string): unknown {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return (JSON.parse(readFileSync(manifest, 'utf8')) as { type?: unknown }).type;
  return dirname(folder) === folder ? undefined : packageTypeOf(dirname(folder));
}

const usesModuleSyntax = new Map<string, boolean>();

/** Whether a project has `import.meta` or a top-level `await`. `tsc` refuses those in CommonJS, but Node can run them. */
function needsModules(ts: TypeScript, { path, fileNames }: Config): boolean {
  const visit = (node: TS.Node, isTop: boolean): boolean | undefined =>
    (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) ||
    (isTop && (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword)) ||
    node.forEachChild((child) => visit(child, isTop && !ts.isFunctionLike(node)));
  const shows = (name: string): boolean | undefined => {
    const text = name.endsWith('.ts') || name.endsWith('.tsx') ? (ts.sys.readFile(name) ?? '') : '';
    return /import\.meta|\bawait\b/.test(text) && visit(ts.createSourceFile(name, text, ts.ScriptTarget.Latest), true);
  };
  if (!usesModuleSyntax.has(path)) usesModuleSyntax.set(path, fileNames.some(shows));
  return usesModuleSyntax.get(path)!;
}

/** As Node decides: by the ending, and then by the package's `type`. Without one, by what `tsc` would emit. */
export function formatOf(path: string): Format {
  if (/\.[cm]ts$/.test(path)) return path.endsWith('.mts') ? 'module' : 'commonjs';
  const type = packageTypeOf(dirname(path));
  if (type === 'module' || type === 'commonjs') return type;
  const { ts, configOf } = toolsFor(path);
  const config = configOf(path);
  const isListed = config.fileNames.includes(normalize(path));
  if (isListed && emitsCommonJs(ts, config.options) && !needsModules(ts, config)) return 'commonjs';
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const isCommonJs = file.statements.some(
    (node) => ts.isImportEqualsDeclaration(node) || (ts.isExportAssignment(node) && node.isExportEquals),
  );
  return ts.isExternalModule(file) && !isCommonJs ? 'module' : 'commonjs';
}

/** A JavaScript file of the project may name a TypeScript file by the name that `tsc` would give it. */
function mayMeanSource(specifier: string, importer: string): boolean {
  const isOwnScript = /\.[cm]?js$/.test(importer) && !/[\\/]node_modules[\\/]/.test(importer);
  if (!isOwnScript || !/^\.\.?\//.test(specifier)) return false;
  const path = resolve(dirname(importer), specifier);
  return (
    [path.replace(/js$/, 'ts'), `${path}.ts`, `${path}/index.ts`].some((name) => name !== path && existsSync(name)) &&
    !existsSync(`${path}.js`) &&
    !statSync(path, { throwIfNoEntry: false })?.isFile()
  );
}

/** The file that an import means to TypeScript: it may lack an ending, end in `.js`, or go through `paths`. */
export function findSource(specifier: string, importer: string): string | undefined {
  if (!isSource(importer) && !mayMeanSource(specifier, importer)) return undefined;
  const { ts, configOf } = toolsFor(importer);
  const options = {
    ...configOf(importer).options,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
    resolveJsonModule: true,
  };
  const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule;
  if (!found || found.isExternalLibraryImport) return undefined;
  const path = resolve(found.resolvedFileName);
  if (isSource(path)) return path;
  // A package's own name and its `#imports` have conditions, which are Node's to choose among.
  const isMapped = /^\.\.?(\/|$)/.test(specifier) || isInPaths(specifier, options);
  const script = path.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return isMapped && existsSync(script) ? script : undefined;
}

function isInPaths(specifier: string, { paths = {}, baseUrl }: TS.CompilerOptions): boolean {
  const matches = (pattern: string): boolean => {
    const [head, tail] = pattern.split('*') as [string, string?];
    return tail === undefined ? specifier === head : specifier.startsWith(head) && specifier.endsWith(tail);
  };
  return Object.keys(paths).some(matches) || (baseUrl !== undefined && !specifier.startsWith('#'));
}

/** The names of a file's exported values, unless it has an `export =`. */
export function exportsOf(path: string): string[] | undefined {
  const { ts } = toolsFor(path);
  const program = planner.programOf(path, readFileSync(path, 'utf8'));
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(normalize(path))!);
  if (!module || module.exports?.has(ts.InternalSymbolName.ExportEquals)) return undefined;
  const isValue = (symbol: TS.Symbol): boolean =>
    !!((symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Value);
  return checker
    .getExportsOfModule(module)
    .filter(isValue)
    .map(({ name }) => name);
}

/** Node needs no older syntax, and top-level `await` has none. The target's rule for fields stays. */
function forNode(ts: TypeScript, options: TS.CompilerOptions): TS.CompilerOptions {
  const [useDefineForClassFields, esModuleInterop] = [definesFields(ts, options), hasInterop(ts, options)];
  return { ...options, target: ts.ScriptTarget.ES2022, useDefineForClassFields, esModuleInterop };
}

/** `watch` is told the files that the result depends on, also those that Node never loads. */
export function compileSource(path: string, format: Format, watch: (paths: readonly string[]) => void): string {
  const { ts, configOf } = toolsFor(path);
  const text = readFileSync(path, 'utf8');
  const plan = planner.plan(path, text);
  watch([path, ...(plan?.dependencies ?? [])]);
  const failure = plan && failureOf(plan);
  if (failure) throw failure;
  const program = (): TS.Program => planner.programOf(path, text);
  const { code, map } = compile(
    ts,
    { path, text, plan, program, options: forNode(ts, configOf(path).options) },
    format,
  );
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(path).href] });
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}`;
}
