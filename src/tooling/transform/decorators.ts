// Finds the standard decorators that become plain calls. Some tools cannot compile decorators, and the others make
// every instance pay for them.
import type * as TS from 'typescript';
import { keyOf, libraryFunctionOf } from '../reader/annotations';
import { type Compiler, hasModifier, isFromJsonwright } from '../reader/compiler';
import { type Problem, problemAt } from '../reader/result';
import type { TypeScript } from '../typescript';

export interface DecoratedMember {
  readonly key: string;
  readonly node: TS.ClassElement;
  readonly on: 'method' | 'staticMethod' | undefined;
  readonly decorators: readonly TS.Decorator[];
}

export interface TakenDecorators {
  readonly onClass: readonly TS.Decorator[];
  readonly onMembers: readonly DecoratedMember[];
}

/** An `accessor` field that is left without any decorator. */
export interface Accessor {
  readonly field: TS.PropertyDeclaration;
  readonly keyword: TS.Node;
}

/** A user's shorthand, such as `const Trimmed = JsonConverter(trim)`, is known by its type. */
function isOurs(compiler: Compiler, { expression }: TS.Decorator): boolean {
  const { ts, checker } = compiler;
  if (ts.isCallExpression(expression) && libraryFunctionOf(compiler, expression.expression)) return true;
  const type = checker.getTypeAtLocation(expression);
  const parts = type.isIntersection() ? type.types : [type];
  return parts.every((part) => isFromJsonwright(compiler, part.aliasSymbol ?? part.getSymbol()));
}

/** A static block has a `this` of its own, and allows neither `await`, `yield` nor `arguments`. */
function needsItsPlace(ts: TypeScript, node: TS.Node, isInArrow = false): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword || (ts.isIdentifier(node) && node.text === 'arguments')) return true;
  if (!isInArrow && (ts.isAwaitExpression(node) || ts.isYieldExpression(node))) return true;
  const isArrow = ts.isArrowFunction(node);
  if (ts.isClassLike(node) || (ts.isFunctionLike(node) && !isArrow)) return false;
  return node.forEachChild((child) => needsItsPlace(ts, child, isInArrow || isArrow)) ?? false;
}

function oursOn(compiler: Compiler, node: TS.Node): TS.Decorator[] {
  const all = compiler.ts.canHaveDecorators(node) ? compiler.ts.getDecorators(node) : undefined;
  return (all ?? []).filter((decorator) => isOurs(compiler, decorator));
}

function decoratedMember(compiler: Compiler, node: TS.ClassElement, problems: Problem[]): DecoratedMember[] {
  const { ts } = compiler;
  const decorators = oursOn(compiler, node);
  if (!node.name || decorators.length === 0) return [];
  const key = keyOf(compiler, node.name);
  const isStatic = hasModifier(compiler, node, ts.ModifierFlags.Static);
  const isMethod = ts.isMethodDeclaration(node);
  if (key === undefined || (isStatic && (!isMethod || ts.isPrivateIdentifier(node.name)))) {
    const remedy = 'Put it on an instance member with a fixed name, or on a public static method';
    problems.push(problemAt(node.name, `A jsonwright decorator cannot stand on ${node.name.getText()}. ${remedy}.`));
    return [];
  }
  return [{ key, node, on: isStatic ? 'staticMethod' : isMethod ? 'method' : undefined, decorators }];
}

/** Takes all of a class's jsonwright decorators or none, since their order matters. */
export function takeDecorators(
  compiler: Compiler,
  node: TS.ClassLikeDeclaration,
  problems: Problem[],
): TakenDecorators {
  const onClass = oursOn(compiler, node);
  const onMembers = node.members.flatMap((member) => decoratedMember(compiler, member, problems));
  const all = [...onClass, ...onMembers.flatMap(({ decorators }) => decorators)];
  const mustStay = all.some((decorator) => needsItsPlace(compiler.ts, decorator));
  return mustStay ? { onClass: [], onMembers: [] } : { onClass, onMembers };
}

export function accessorsOf(ts: TypeScript, node: TS.ClassLikeDeclaration, taken: TakenDecorators): Accessor[] {
  const gone = new Set<TS.Node>(taken.onMembers.flatMap(({ decorators }) => decorators));
  const keepsItsForm = (modifier: TS.ModifierLike): boolean =>
    ts.isDecorator(modifier) ? !gone.has(modifier) : modifier.kind === ts.SyntaxKind.AbstractKeyword;
  return node.members.filter(ts.isPropertyDeclaration).flatMap((field) => {
    const keyword = field.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.AccessorKeyword);
    return keyword && !field.modifiers!.some(keepsItsForm) ? [{ field, keyword }] : [];
  });
}
