// The classes that `partial`, `pick` and `omit` make. Their instances have mapped types, in which the checker sees no
// class, so this follows the calls in the source instead.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { classAt, libraryFunctionOf } from './annotations';
import { type Compiler, constantAt, findAll, isProjectSource, perProgram, symbolAt, valueOf } from './compiler';

/** A constant such as `const Patch = partial(User)`. */
export interface DerivedConstant {
  readonly symbol: TS.Symbol;
  readonly source: TS.ClassLikeDeclaration;
}

/** By the type of their instances. */
export type DerivedConstants = ReadonlyMap<TS.Type, DerivedConstant>;

/** The class at the bottom of one or more of these calls. */
function sourceAt(
  compiler: Compiler,
  expression: TS.Expression,
  seen: readonly TS.Node[] = [],
): TS.ClassLikeDeclaration | undefined {
  const call = valueOf(compiler, expression);
  if (!compiler.ts.isCallExpression(call) || seen.includes(call)) return undefined;
  const [given] = call.arguments;
  if (
    !given ||
    !isOneOf(
      libraryFunctionOf(compiler, call.expression),
      'partial',
      'pick',
      'omit',
      'PartialType',
      'PickType',
      'OmitType',
      'IntersectionType',
    )
  )
    return undefined;
  return sourceAt(compiler, given, [...seen, call]) ?? classAt(compiler, given);
}

/** `User` for a class that extends `partial(User)` directly. */
export function sourceOfBase(compiler: Compiler, node: TS.ClassLikeDeclaration): TS.ClassLikeDeclaration | undefined {
  const base = node.heritageClauses?.find(({ token }) => token === compiler.ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base && sourceAt(compiler, base.expression);
}

const hasTypeQueries = perProgram((_compiler, program: TS.Program): boolean =>
  program.getSourceFiles().some((file) => isProjectSource(file) && /\btypeof\b/.test(file.text)),
);

/** The constants that a type names as in `InstanceType<typeof Patch>`, also behind aliases and interfaces. */
export function derivedConstantsIn(compiler: Compiler, type: TS.TypeNode | undefined): DerivedConstants {
  const { ts, checker } = compiler;
  const found = new Map<TS.Type, DerivedConstant>();
  const reached = new Set<TS.Node>(type && hasTypeQueries(compiler, compiler.program) ? [type] : []);
  for (const name of namesUnder(compiler, reached)) {
    const symbol = symbolAt(compiler, name);
    if (!symbol) continue;
    const constant = ts.findAncestor(name, ts.isTypeQueryNode) && constantAt(compiler, name);
    const source = constant && sourceAt(compiler, constant.initializer!);
    const instance = source && checker.getTypeOfSymbol(symbol).getConstructSignatures()[0]?.getReturnType();
    if (source && instance) found.set(instance, { symbol, source });
    for (const node of symbol.declarations ?? []) {
      const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
      if (isType && isProjectSource(node.getSourceFile())) reached.add(node);
    }
  }
  return found;
}

/** `roots` may grow meanwhile. */
function* namesUnder({ ts }: Compiler, roots: ReadonlySet<TS.Node>): Generator<TS.Identifier> {
  for (const root of roots) yield* findAll(root, ts.isIdentifier);
}
