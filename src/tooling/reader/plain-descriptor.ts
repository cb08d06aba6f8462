import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { stringOption } from './annotations';
import { instanceTypeOf, listedClasses } from './classes';
import {
  type Compiler,
  constantAt,
  isFromJsonwright,
  soleResult,
  symbolAt,
  typeOfValue,
  valueOf,
  withoutAlias,
  withoutCasts,
} from './compiler';

/** The `t.*` functions that the reader writes itself, and how many arguments it gives them. */
const PLAIN_ARITY = new Map([
  ...['string', 'number', 'boolean', 'bigint', 'date', 'url', 'bytes', 'any', 'never', 'notNull'].map(
    (name) => [name, 0] as const,
  ),
  ...['array', 'set', 'rest', 'converted', 'enum'].map((name) => [name, 1] as const),
  ...['optional', 'nullable', 'nullish', 'option'].map((name) => [name, 1] as const),
  ...['map', 'generic', 'record', 'object'].map((name) => [name, 2] as const),
  ...['literal', 'tuple', 'oneOf', 'template'].map((name) => [name, Infinity] as const),
]);

/** `'optional'` for a call of `t.optional`. */
export function descriptorFunctionOf(compiler: Compiler, node: TS.Node): string | undefined {
  const { ts } = compiler;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const isQualified = ts.isPropertyAccessExpression(callee) && ts.isIdentifier(callee.expression);
  const holder = isQualified ? symbolAt(compiler, callee.expression) : undefined;
  // The function's own name survives every way of importing it. A look into `t` is much quicker than a question about `t.x`.
  const exported = isQualified && holder?.exports?.get(callee.name.escapedText);
  const symbol = exported ? withoutAlias(compiler, exported) : symbolAt(compiler, callee);
  const name = symbol && symbol.flags & ts.SymbolFlags.Function && /^([a-z]\w*)Type$/.exec(symbol.name)?.[1];
  return name && isFromJsonwright(compiler, symbol) ? name : undefined;
}

/** A name only shows in messages. */
function choicesIn({ properties }: TS.ObjectLiteralExpression): TS.ObjectLiteralElementLike[] {
  return properties.filter(({ name }) => name?.getText() !== 'name');
}

/** Whether these are the options that the reader gives a union of classes, each of which has the tag as a member. */
function isTaggedByMembers(compiler: Compiler, cases: TS.Expression, options: TS.ObjectLiteralExpression): boolean {
  const [tag, encoding, fields] = ['tag', 'encoding', 'fields'].map((name) => stringOption(compiler, options, name));
  if (choicesIn(options).length !== 3 || !tag || encoding !== 'internal' || fields !== 'named') return false;
  return listedClasses(compiler, cases).every((node) => instanceTypeOf(compiler, node).getProperty(tag));
}

export function holdsOnlyObjects(compiler: Compiler, cases: TS.Expression | undefined): boolean {
  const isObject = (item: TS.Expression): boolean => {
    const given = valueOf(compiler, item);
    return descriptorFunctionOf(compiler, valueOf(compiler, soleResult(compiler, given) ?? given)) === 'object';
  };
  return cases !== undefined && compiler.ts.isArrayLiteralExpression(cases) && cases.elements.every(isObject);
}

/** The parts of a call that are types, or nothing if the call holds a choice of the user's. */
function plainArguments(compiler: Compiler, call: TS.CallExpression): readonly TS.Expression[] | undefined {
  const name = descriptorFunctionOf(compiler, call) ?? '';
  const [first, options] = call.arguments;
  if (name === 'union' && first && options && compiler.ts.isObjectLiteralExpression(options)) {
    const hasOnlyTag = choicesIn(options).every((option) => option.name?.getText() === 'tag');
    const holdsClass = !holdsOnlyObjects(compiler, first) && listedClasses(compiler, first).length > 0;
    return (hasOnlyTag && !holdsClass) || isTaggedByMembers(compiler, first, options) ? [first] : undefined;
  }
  if (call.arguments.length > (PLAIN_ARITY.get(name) ?? -1)) return undefined;
  return isOneOf(name, 'literal', 'enum', 'template') ? [] : call.arguments;
}

/** Whether a descriptor says only what a TypeScript type can say, so that nothing is lost if it is written anew. */
export function isPlainDescriptor(compiler: Compiler, expression: TS.Expression, seen = new Set<TS.Node>()): boolean {
  const { ts } = compiler;
  const node = withoutCasts(compiler, expression);
  if (seen.has(node) || ts.isStringLiteral(node)) return true;
  seen.add(node);
  const isPlain = (part: TS.Expression): boolean => isPlainDescriptor(compiler, part, seen);
  const result = soleResult(compiler, node);
  if (result) return isPlain(result);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlain);
  if (ts.isCallExpression(node)) return plainArguments(compiler, node)?.every(isPlain) ?? false;
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((entry) => ts.isPropertyAssignment(entry) && isPlain(entry.initializer));
  const constant = constantAt(compiler, node);
  const isDescriptor = constant && descriptorFunctionOf(compiler, constant.initializer!);
  if (!isDescriptor && typeOfValue(compiler, node).getProperty('prototype')) return true;
  return constant !== undefined && isPlain(constant.initializer!);
}
