// Which modules a file names, which it really loads, and which it could start to load without harm.
import type * as TS from 'typescript';
import { type ClassNode, lineageOf, nameOf } from './classes';
import { type Compiler, Unreadable, findAll, isProjectSource, packageOf, perProgram, withoutAlias } from './compiler';

/** The specifiers in a file's imports, re-exports and `import()` types. */
export const specifiersIn = perProgram(({ ts }, file: TS.SourceFile): TS.StringLiteral[] => {
  const declared = file.statements.map((statement) =>
    ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined,
  );
  const types = file.text.includes('import(') ? findAll(file, ts.isImportTypeNode) : [];
  const inline = types.map(({ argument }) => (ts.isLiteralTypeNode(argument) ? argument.literal : undefined));
  return [...declared, ...inline].filter((node) => node !== undefined && ts.isStringLiteral(node));
});

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

export function fileAt({ ts, checker }: Compiler, specifier: TS.Expression): TS.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

const reachedFrom = perProgram((compiler, from: TS.SourceFile): Set<TS.SourceFile> => {
  const reached = new Set([from]);
  for (const file of reached) {
    if (!isProjectSource(file)) continue;
    for (const specifier of specifiersIn(compiler, file)) reached.add(fileAt(compiler, specifier) ?? file);
  }
  return reached;
});

/** Whether `from` leads to `to` by imports of any kind. */
export function leadsTo(compiler: Compiler, from: TS.SourceFile, to: TS.SourceFile): boolean {
  return reachedFrom(compiler, from).has(to);
}

function isUsedAsValue({ ts }: Compiler, name: TS.Identifier): boolean {
  const outer = ts.findAncestor(name, (node) => ts.isImportDeclaration(node) || ts.isTypeNode(node));
  if (!outer || !ts.isHeritageClause(outer.parent)) return !outer;
  return outer.parent.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(outer.parent.parent);
}

interface Loaded {
  readonly specifier: TS.StringLiteral;
  /** The file that declares the value. */
  readonly home: TS.SourceFile | undefined;
}

/** The imports whose values a file's own code uses. A compiler may drop all others. */
const loadedBy = perProgram((compiler, file: TS.SourceFile): Loaded[] => {
  const { ts, checker } = compiler;
  const imported = file.statements.filter(ts.isImportDeclaration).flatMap((node) => findAll(node, ts.isIdentifier));
  const names = new Set(imported.map(({ text }) => text));
  return findAll(file, ts.isIdentifier).flatMap((name) => {
    const symbol =
      names.has(name.text) && isUsedAsValue(compiler, name) ? checker.getSymbolAtLocation(name) : undefined;
    const from = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier;
    if (!symbol || !from) return [];
    return {
      specifier: from as TS.StringLiteral,
      home: withoutAlias(compiler, symbol).valueDeclaration?.getSourceFile(),
    };
  });
});

function isOwnModule(compiler: Compiler, specifier: TS.StringLiteral): boolean {
  const target = fileAt(compiler, specifier);
  if (!target || !isProjectSource(target)) return false;
  return packageOf(compiler, target) === packageOf(compiler, specifier.getSourceFile());
}

/** The compiler leaves an alias of `paths` as it is, so only a project that loads one shows that its tools resolve them. */
const resolvesAliases = perProgram((compiler, program: TS.Program): boolean => {
  const isAlias = (specifier: TS.StringLiteral): boolean =>
    !isRelative(specifier.text) && isOwnModule(compiler, specifier);
  return program
    .getSourceFiles()
    .filter((file) => isProjectSource(file) && specifiersIn(compiler, file).some(isAlias))
    .some((file) => loadedBy(compiler, file).some(({ specifier }) => isAlias(specifier)));
});

/**
 * Whether a value of `home` may come by a specifier that has perhaps brought only types so far. A module of re-exports
 * that leads back here would load its modules in another order than before.
 */
export function isSafeToLoad(compiler: Compiler, specifier: TS.StringLiteral, home: TS.SourceFile): boolean {
  if (!isOwnModule(compiler, specifier) || !isProjectSource(home)) return true;
  const [file, target] = [specifier.getSourceFile(), fileAt(compiler, specifier)!];
  if (isRelative(specifier.text) && target === home) return true;
  if (loadedBy(compiler, file).some((loaded) => loaded.specifier.text === specifier.text)) return true;
  if (!isRelative(specifier.text) && !resolvesAliases(compiler, compiler.program)) return false;
  return target === home || !leadsTo(compiler, target, file);
}

/** A thunk delays the use of a class, but not the loading of its module, which cannot extend what has not run yet. */
export function refuseDeadlock(compiler: Compiler, file: TS.SourceFile, home: TS.SourceFile): void {
  const baseHere = (node: ClassNode): ClassNode | undefined =>
    lineageOf(compiler, node).find((owner) => owner.getSourceFile() === file);
  const subclass = home.statements.filter(compiler.ts.isClassDeclaration).find(baseHere);
  // If the file loads it already, its author has seen to the order.
  if (!subclass || loadedBy(compiler, file).some((loaded) => loaded.home === home)) return;
  const [name, base] = [subclass, baseHere(subclass)!].map((node) => nameOf(compiler, node));
  throw new Unreadable(
    `its type needs an import of ${home.fileName}, where ${name} extends ${base} of this file, so neither could load first. Declare both classes in one file.`,
  );
}
