import type { DescriptorOf } from '../contracts/descriptors';
import { buildEnumContract } from '../features/enums/contract';
import { isChoice } from '../features/open-enums/choices';
import { nameSource, valuesInAnyCase } from './choices';
import type { Scope } from './scope';
import { type JsonSchema, anyOf } from './spelling';
import { templateSource } from './templates';

export type LeafDescriptor = DescriptorOf<
  'string' | 'number' | 'bigint' | 'literal' | 'any' | 'date' | 'bytes' | 'url' | 'enum' | 'template'
>;

const text = (pattern: string): JsonSchema => ({ type: 'string', pattern });
export const NUMBER_TEXT: JsonSchema = text('^-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+-]?[0-9]+)?$');
export const NON_FINITE: readonly string[] = ['NaN', 'Infinity', '-Infinity'];
const INTEGER_TEXT = text('^-?(0|[1-9][0-9]*)$');
const SAFE_INTEGER = { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

const DATES = {
  iso: { type: 'string', format: 'date-time' },
  date: { type: 'string', format: 'date' },
  'unix-seconds': { type: 'integer' },
  'unix-ms': { type: 'integer' },
  microsoft: text('^/Date\\(-?[0-9]+([+-][0-9]{4})?\\)/$'),
};

const BYTES = { base64: '^[A-Za-z0-9+/]*={0,2}$', base64url: '^[A-Za-z0-9_-]*={0,2}$', hex: '^([0-9a-fA-F]{2})*$' };

function numberSchema(
  descriptor: DescriptorOf<'number' | 'bigint'>,
  coerce: boolean,
  { direction, spelling }: Scope,
): JsonSchema {
  const { kind, as } = descriptor;
  const whole = kind === 'int' || kind === 'bigint';
  const only = 'values' in descriptor ? descriptor.values : undefined;
  const bare = only
    ? spelling.values(only.map(Number))
    : kind === 'int'
      ? SAFE_INTEGER
      : { type: whole ? 'integer' : 'number' };
  const quoted = only ? spelling.values(only.map(String)) : whole ? INTEGER_TEXT : NUMBER_TEXT;
  const readsBoth = direction === 'read' && (coerce || as === 'string' || kind === 'bigint' || kind === 'decimal');
  const forms = readsBoth ? [bare, quoted] : [as === 'string' ? quoted : bare];
  return anyOf('nonFinite' in descriptor && descriptor.nonFinite ? [...forms, spelling.values(NON_FINITE)] : forms);
}

function enumSchema(descriptor: DescriptorOf<'enum'>, scope: Scope): JsonSchema {
  const { direction, spelling } = scope;
  const inAnyCase = direction === 'read' && descriptor.caseInsensitive;
  const { read, written, byName } = buildEnumContract(descriptor);
  const values = [...(direction === 'read' ? read.keys() : written.values())];
  if (direction === 'read' && descriptor.fallback !== undefined) {
    return anyOf([...new Set(values.map((value) => typeof value))].map((type) => ({ type })));
  }
  if (!descriptor.flags) return inAnyCase ? valuesInAnyCase(values, scope) : spelling.values(values);
  const names = values.filter((value) => typeof value === 'string').map((name) => nameSource(name, inAnyCase));
  const list = text(`^(${names.join('|')})(, *(${names.join('|')}))*$`);
  if (direction === 'read') return anyOf([list, { type: 'integer' }]);
  // A part of a member that has several bits may have no name.
  const bits = [...written.keys()].map((member) => BigInt(member));
  const single = bits
    .filter((member) => member > 0n && !(member & (member - 1n)))
    .reduce((all, member) => all | member, 0n);
  const unnamed = bits.some((member) => member & ~single)
    ? [{ type: 'integer' }]
    : written.has(0)
      ? []
      : [spelling.values([0])];
  return byName ? anyOf([list, ...unnamed]) : { type: 'integer' };
}

/** The usual other spellings of these values, which `coerce` reads too. */
function coercedForms(values: readonly unknown[], { spelling }: Scope): JsonSchema[] {
  const others = values.flatMap((value): unknown[] => {
    if (typeof value === 'boolean') return [Number(value), String(value)];
    if (typeof value === 'number') return [String(value)];
    return Number.isSafeInteger(Number(value)) && String(Number(value)) === value ? [Number(value)] : [];
  });
  return others.length > 0 ? [spelling.values(others)] : [];
}

/** `coerce` adds the other spellings that are then read. */
export function leafSchema(descriptor: LeafDescriptor, coerce: boolean, scope: Scope): JsonSchema {
  const { spelling } = scope;
  const orCoerced = (schema: JsonSchema, ...others: JsonSchema[]): JsonSchema =>
    anyOf(coerce && scope.direction === 'read' ? [schema, ...others] : [schema]);
  switch (descriptor.kind) {
    case 'string':
      return orCoerced({ type: 'string' }, { type: 'number' });
    case 'boolean':
      return orCoerced({ type: 'boolean' }, spelling.values([0, 1]), text('^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$'));
    case 'number':
    case 'int':
    case 'bigint':
    case 'decimal':
      return numberSchema(descriptor, coerce, scope);
    case 'literal': {
      const { values } = descriptor;
      const inAnyCase =
        scope.direction === 'read' && scope.registry.settings.enums.caseInsensitive && isChoice(descriptor);
      return orCoerced(
        inAnyCase ? valuesInAnyCase(values, scope) : spelling.values(values),
        ...coercedForms(values, scope),
      );
    }
    case 'enum':
      return orCoerced(
        enumSchema(descriptor, scope),
        ...(descriptor.flags ? [INTEGER_TEXT] : coercedForms([...buildEnumContract(descriptor).read.keys()], scope)),
      );
    case 'date':
      return descriptor.format?.startsWith('unix')
        ? orCoerced(DATES[descriptor.format], INTEGER_TEXT)
        : DATES[descriptor.format ?? 'iso'];
    case 'timeSpan':
      return text('^-?([0-9]+\\.)?[0-9]{1,2}:[0-5][0-9](:[0-5][0-9](\\.[0-9]{1,7})?)?$');
    case 'uuid':
      return { type: 'string', format: 'uuid' };
    case 'uri':
      return { type: 'string', format: 'uri-reference' };
    case 'url':
      return { type: 'string', format: descriptor.base && scope.direction === 'read' ? 'uri-reference' : 'uri' };
    case 'bytes': {
      const { encoding = 'base64' } = descriptor;
      const note = spelling.isOpenApi
        ? encoding === 'base64' && { format: 'byte' }
        : { contentEncoding: encoding === 'hex' ? 'base16' : encoding };
      return { ...text(BYTES[encoding]), ...note };
    }
    case 'template':
      return text(templateSource(descriptor.parts));
    case 'never':
      return anyOf([]);
    case 'notNull':
      return { not: spelling.values([null]) };
    case 'any':
    case 'raw':
      return {};
  }
}
