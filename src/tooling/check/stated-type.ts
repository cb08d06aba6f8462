// Takes apart a descriptor that stands in the source.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { type Compiler, perProgram, soleResult, typeOfValue, valueOf } from '../reader/compiler';
import type { Literal } from '../reader/form';
import { platformNameOf } from '../reader/platform';
import { descriptorFunctionOf } from '../reader/plain-descriptor';

export interface StatedType {
  /** What stands inside all constants, casts, thunks and wrappers. */
  readonly core: TS.Expression;
  /** The name of its `t.*` function, also for a shorthand. `'class'` for another class, and `'opaque'` for the rest. */
  readonly kind: string;
  readonly parts: readonly TS.Expression[];
  readonly optional: boolean;
  readonly nullable: boolean;
  /** It has a rule of its own for a missing key and `null`, or nothing is known of it. */
  readonly settlesAbsence: boolean;
}

const SHORTHANDS = new Map([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
  ['Date', 'date'],
  ['URL', 'url'],
  ['Uint8Array', 'bytes'],
  ['Object', 'any'],
]);

/** No descriptor wraps itself this often, unless it holds nothing but itself. */
const DEEPEST = 16;

function propertyType({ checker }: Compiler, type: TS.Type, name: string): TS.Type | undefined {
  const property = type.getProperty(name);
  return property && checker.getNonNullableType(checker.getTypeOfSymbol(property));
}

/** The type of the instances of the class that an expression names. */
export function instanceTypeAt(compiler: Compiler, expression: TS.Expression): TS.Type | undefined {
  const type = typeOfValue(compiler, expression);
  return propertyType(compiler, type, 'prototype') ?? type.getConstructSignatures()[0]?.getReturnType();
}

export function literalOf({ ts, checker }: Compiler, type: TS.Type): Literal | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
  return type.flags & ts.TypeFlags.Null ? null : undefined;
}

/** For an argument's type the checker may infer that of the whole call, so it is asked only if the text does not tell. */
export function literalAt(compiler: Compiler, expression: TS.Expression): Literal | undefined {
  return compiler.ts.isStringLiteral(expression)
    ? expression.text
    : literalOf(compiler, typeOfValue(compiler, expression));
}

/** A converter, or a descriptor that some function made, tells only the type of its values. */
function opaque(compiler: Compiler, core: TS.Expression): StatedType {
  const { ts, checker } = compiler;
  const type = checker.getTypeAtLocation(core);
  const value =
    propertyType(compiler, type, '~value')?.getNumberIndexType() ??
    propertyType(compiler, type, 'read')?.getCallSignatures()[0]?.getReturnType();
  const has = (flags: TS.TypeFlags): boolean =>
    (value?.isUnion() ? value.types : [value]).some((part) => part && part.flags & flags);
  const isDescriptor = type.getProperty('~value') !== undefined;
  return {
    core,
    kind: 'opaque',
    parts: [],
    optional: has(ts.TypeFlags.Undefined),
    nullable: has(ts.TypeFlags.Null),
    settlesAbsence: !value || (isDescriptor && has(ts.TypeFlags.Any | ts.TypeFlags.Unknown)),
  };
}

export const statedTypeOf = perProgram((compiler, expression: TS.Expression): StatedType =>
  takeApart(compiler, expression, 0),
);

function takeApart(compiler: Compiler, expression: TS.Expression, depth: number): StatedType {
  const { ts } = compiler;
  const core = valueOf(compiler, expression);
  const bare = { core, parts: [], optional: false, nullable: false, settlesAbsence: false };
  if (depth > DEEPEST) return opaque(compiler, core);
  const result = soleResult(compiler, core);
  if (result) return takeApart(compiler, result, depth + 1);
  if (ts.isArrayLiteralExpression(core)) return { ...bare, kind: 'array', parts: core.elements };
  const kind = descriptorFunctionOf(compiler, core);
  if (!kind) {
    const instance = instanceTypeAt(compiler, core);
    if (!instance) return opaque(compiler, core);
    const shorthand = SHORTHANDS.get(platformNameOf(compiler, instance) ?? '');
    return { ...bare, kind: shorthand ?? 'class' };
  }
  const parts = (core as TS.CallExpression).arguments;
  if (kind === 'of' || parts.some(ts.isSpreadElement)) return opaque(compiler, core);
  if (kind === 'jsonText' && parts[0]) return takeApart(compiler, parts[0], depth + 1);
  if (kind === 'never') return { ...bare, kind, optional: true };
  if (!parts[0] || !isOneOf(kind, 'optional', 'nullable', 'nullish', 'withDefault')) {
    const holdsNull = (part: TS.Expression): boolean =>
      kind === 'oneOf'
        ? takeApart(compiler, part, depth + 1).nullable
        : kind === 'literal' && literalAt(compiler, part) === null;
    return { ...bare, kind, parts, nullable: parts.some(holdsNull) };
  }
  const inner = takeApart(compiler, parts[0], depth + 1);
  return {
    ...inner,
    optional: inner.optional || kind === 'optional' || kind === 'nullish',
    nullable: inner.nullable || kind === 'nullable' || kind === 'nullish',
    settlesAbsence: inner.settlesAbsence || kind === 'withDefault',
  };
}
