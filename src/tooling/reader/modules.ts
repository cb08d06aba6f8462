// Which module a file can import a class or an enum from, and how it spells that module.
import { posix } from 'node:path';
import type * as TS from 'typescript';
import { type Compiler, isProjectSource, packageOf, perProgram, withoutAlias } from './compiler';
import { fileAt, isRelative, isSafeToLoad, specifiersIn } from './module-graph';

/** A module, and the names that lead from it to a value: an export's, and then those inside namespaces. */
export interface Route {
  readonly specifier: string;
  readonly path: readonly string[];
}

/** Whether an import or export on the way to the declaration says `type`, so that no value arrives. */
export function isTypeOnly({ ts, checker }: Compiler, symbol: TS.Symbol): boolean {
  const hops = new Set([symbol]);
  for (const hop of hops) {
    if (!(hop.flags & ts.SymbolFlags.Alias)) break;
    if (hop.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    hops.add(checker.getImmediateAliasedSymbol(hop) ?? hop);
  }
  return false;
}

/** The names by which a module hands out a value. */
function exportPath(
  compiler: Compiler,
  module: TS.Symbol | undefined,
  chain: readonly TS.Symbol[],
): string[] | undefined {
  const { ts, checker } = compiler;
  if (!module) return undefined;
  const namesAfter = (index: number): string[] => chain.slice(index + 1).map(({ name }) => name);
  const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const wholeAt = whole ? chain.indexOf(withoutAlias(compiler, whole)) : -1;
  if (wholeAt >= 0) return ['default', ...namesAfter(wholeAt)];
  const values = checker.getTypeOfSymbol(module);
  const exported = checker.getExportsOfModule(module);
  for (const [index, link] of chain.entries()) {
    const found = exported.find(
      (item) => withoutAlias(compiler, item) === link && values.getProperty(item.name) && !isTypeOnly(compiler, item),
    );
    if (found) return [found.name, ...namesAfter(index)];
  }
  return undefined;
}

function relativeImportIn(compiler: Compiler, file: TS.SourceFile): TS.StringLiteral | undefined {
  return specifiersIn(compiler, file).find(
    (specifier) => isRelative(specifier.text) && /\.tsx?$/.test(fileAt(compiler, specifier)?.fileName ?? ''),
  );
}

const anyRelativeImport = perProgram((compiler, program: TS.Program): TS.StringLiteral | undefined => {
  const file = program.getSourceFiles().find((item) => isProjectSource(item) && relativeImportIn(compiler, item));
  return file && relativeImportIn(compiler, file);
});

/** The ending that the file's other imports have, or else the one that its settings call for. */
function endingFor(compiler: Compiler, file: TS.SourceFile, target: string): string {
  const { ts, program } = compiler;
  const source = /\.[cm]?tsx?$/.exec(target)?.[0] ?? '.js';
  const built = source.replace(/tsx?$/, 'js');
  const example = relativeImportIn(compiler, file) ?? anyRelativeImport(compiler, program);
  if (example && /\.tsx?$/.test(example.text) && !/\.d\.[cm]?ts$/.test(target)) return source;
  const { module = ts.ModuleKind.None } = program.getCompilerOptions();
  const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  const isNeeded = built !== '.js' || (followsNode && file.impliedNodeFormat === ts.ModuleKind.ESNext);
  return isNeeded || example?.text.endsWith('.js') ? built : '';
}

function relativeSpecifier(compiler: Compiler, file: TS.SourceFile, target: string): string {
  const path = posix.relative(posix.dirname(file.fileName), target).replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  return `${isRelative(path) ? '' : './'}${path}${endingFor(compiler, file, target)}`;
}

/** The specifiers by which any file names a package, where they lead to the same place from `file`. */
function packageSpecifiers(compiler: Compiler, file: TS.SourceFile): TS.StringLiteral[] {
  const { ts, program } = compiler;
  const named = new Map<string, TS.StringLiteral>();
  const files = program.getSourceFiles();
  for (const item of [...files.filter(isProjectSource), ...files]) {
    for (const specifier of specifiersIn(compiler, item)) {
      if (!isRelative(specifier.text) && !named.has(specifier.text)) named.set(specifier.text, specifier);
    }
  }
  return [...named.values()].filter(
    (specifier) =>
      !fileAt(compiler, specifier) ||
      ts.resolveModuleName(specifier.text, file.fileName, program.getCompilerOptions(), ts.sys).resolvedModule,
  );
}

/** `chain` is the value, after the namespaces around it. `home` is the file that declares it. */
export function routeTo(
  compiler: Compiler,
  file: TS.SourceFile,
  home: TS.SourceFile,
  chain: readonly TS.Symbol[],
): Route | undefined {
  const { checker } = compiler;
  const among = (
    specifiers: readonly TS.StringLiteral[],
    isSafe?: (specifier: TS.StringLiteral) => boolean,
  ): Route | undefined => {
    for (const specifier of specifiers) {
      const path = exportPath(compiler, checker.getSymbolAtLocation(specifier), chain);
      if (path && (isSafe?.(specifier) ?? true)) return { specifier: specifier.text, path };
    }
    return undefined;
  };
  const direct = (): Route | undefined => {
    const path = exportPath(compiler, checker.getSymbolAtLocation(home), chain);
    return path && { specifier: relativeSpecifier(compiler, file, home.fileName), path };
  };
  const own = among(specifiersIn(compiler, file), (specifier) => isSafeToLoad(compiler, specifier, home));
  if (own) return own;
  if (home.fileName.includes('/node_modules/')) return among(packageSpecifiers(compiler, file));
  // A path into another package of a workspace could load a second copy of the class.
  const isNeighbour = packageOf(compiler, home) !== packageOf(compiler, file);
  return (isNeighbour ? among(packageSpecifiers(compiler, file)) : undefined) ?? direct();
}
