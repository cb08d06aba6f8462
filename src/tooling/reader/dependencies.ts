// Which files a class's reading depends on. The checker's types forget the aliases that led to them, so this follows
// the names in the source instead.
import type * as TS from 'typescript';
import { type Compiler, perProgram } from './compiler';
import { fileAt } from './module-graph';

/** Of a class that is merely named as a member's type, only what stands before its body matters. */
function isMerelyNamed({ ts }: Compiler, name: TS.Node): boolean {
  if (!ts.isTypeReferenceNode(name.parent) || name.parent.typeArguments) return false;
  const isAbsence = (type: TS.TypeNode): boolean =>
    ts.isLiteralTypeNode(type) || type.kind === ts.SyntaxKind.UndefinedKeyword;
  const isTransparent = (node: TS.Node): boolean =>
    ts.isArrayTypeNode(node) ||
    ts.isParenthesizedTypeNode(node) ||
    (ts.isUnionTypeNode(node) && node.types.filter((type) => !isAbsence(type)).length === 1);
  const holder = ts.findAncestor(name.parent.parent, (node) => !isTransparent(node))!;
  return (ts.isPropertyDeclaration(holder) || ts.isParameter(holder)) && ts.isClassLike(holder.parent);
}

/** The declarations of a symbol and of every import and re-export on the way to it. */
function declarationsBehind({ ts, checker }: Compiler, symbol: TS.Symbol): TS.Declaration[] {
  const hops = new Set([symbol]);
  for (const hop of hops) if (hop.flags & ts.SymbolFlags.Alias) hops.add(checker.getImmediateAliasedSymbol(hop) ?? hop);
  return [...hops].flatMap((hop) => hop.declarations ?? []);
}

interface Mentions {
  readonly files: Set<string>;
  /** The nodes whose own mentions count too. */
  readonly next: Set<TS.Node>;
}

const mentionsIn = perProgram((compiler, root: TS.Node): Mentions => {
  const { ts, checker } = compiler;
  const mentions: Mentions = { files: new Set(), next: new Set() };
  const note = (name: TS.Node, declaration: TS.Node): void => {
    const { fileName } = declaration.getSourceFile();
    if (fileName.includes('/node_modules/')) return;
    mentions.files.add(fileName);
    const link = ts.findAncestor(declaration, (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node));
    const from = link?.moduleSpecifier && fileAt(compiler, link.moduleSpecifier);
    if (from && !from.fileName.includes('/node_modules/')) mentions.files.add(from.fileName);
    if (link || ts.isSourceFile(declaration)) return;
    const isHeadEnough = ts.isClassLike(declaration) && isMerelyNamed(compiler, name);
    const parts = isHeadEnough
      ? [...(declaration.modifiers ?? []), ...(declaration.heritageClauses ?? [])]
      : [declaration];
    for (const part of parts) mentions.next.add(part);
  };
  const visit = (node: TS.Node): void => {
    const isBehaviour = ts.isMethodDeclaration(node) || ts.isClassStaticBlockDeclaration(node);
    if (isBehaviour || (ts.isBlock(node) && (node.parent as TS.SignatureDeclaration).type)) return;
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    for (const declaration of symbol ? declarationsBehind(compiler, symbol) : []) {
      if ((declaration as TS.NamedDeclaration) !== node.parent) note(node, declaration);
    }
    node.forEachChild(visit);
  };
  visit(root);
  return mentions;
});

export function dependenciesOf(compiler: Compiler, file: TS.SourceFile, roots: readonly TS.Node[]): string[] {
  const files = new Set<string>();
  const reached = new Set(roots);
  for (const node of reached) {
    const mentions = mentionsIn(compiler, node);
    for (const name of mentions.files) files.add(name);
    for (const next of mentions.next) reached.add(next);
  }
  files.delete(file.fileName);
  return [...files];
}
