// A check sees the value, and a schema describes the JSON. So a constraint is taken over only where the two are alike.
import { ANY, descriptorOf } from '../contracts/descriptors';
import type { Member } from '../contracts/member';
import { ownConverterOf } from '../features/converters/annotations';
import { converterOrderOf } from '../features/converters/order';
import { checksOf, transformingChecksOf } from '../features/validation/annotations';
import { isPlainObject } from '../json/value';
import type { AnyConverter, Type } from '../types/model';
import { schemaOfCheck } from './checks';
import type { Scope } from './scope';
import type { JsonSchema, Spelling } from './spelling';

type Kind = 'string' | 'number' | 'array';

const KINDS = new Map<unknown, Kind>([
  ['string', 'string'],
  ['uri', 'string'],
  ['number', 'number'],
  ['int', 'number'],
  ['integer', 'number'],
  ['array', 'array'],
]);
const PLAIN_TYPES: Record<Kind, Type> = { string: String, number: Number, array: [ANY] };
const BOUNDS: Record<Kind, readonly string[]> = {
  string: ['minLength', 'maxLength'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  array: ['minItems', 'maxItems'],
};
/** Validators refuse a schema with a format that they do not know. */
const FORMATS: readonly unknown[] = ['email', 'uuid', 'uri', 'date', 'ipv4', 'ipv6'];

function typesOf({ type }: JsonSchema): unknown[] {
  return [type].flat();
}

function kindOf(schema: JsonSchema): Kind | undefined {
  const types = typesOf(schema).filter((type) => type !== 'null');
  return types.length === 1 ? KINDS.get(types[0]) : undefined;
}

function takesNull(schema: JsonSchema): boolean {
  return typesOf(schema).includes('null') || schema.nullable === true;
}

/** The one choice of a schema that is not `null`, or the schema itself. */
function besidesNull(schema: JsonSchema): JsonSchema {
  const choices = Array.isArray(schema.anyOf)
    ? schema.anyOf.filter((choice?: JsonSchema) => choice?.type !== 'null')
    : [];
  return choices.length === 1 && isPlainObject(choices[0]) ? besidesNull(choices[0]) : schema;
}

/** Validators compile a pattern with the `u` flag, which refuses some that work without it. */
function isPattern(pattern: unknown): boolean {
  try {
    return typeof pattern === 'string' && new RegExp(pattern, 'u').unicode;
  } catch {
    return false;
  }
}

/** Adds a keyword. One that is there already must hold as well. */
function demand(schema: JsonSchema, keyword: string, value: unknown): JsonSchema {
  if (!(keyword in schema) || schema[keyword] === value) return { ...schema, [keyword]: value };
  return { ...schema, allOf: [...((schema.allOf ?? []) as JsonSchema[]), { [keyword]: value }] };
}

function withKeywords(own: JsonSchema, check: JsonSchema, kind: Kind, spelling: Spelling): JsonSchema {
  let schema = own;
  for (const keyword of BOUNDS[kind]) {
    const limit = check[keyword];
    if (Number.isFinite(limit)) schema = spelling.bounded(schema, keyword, limit as number);
  }
  if (kind === 'number' && typesOf(check).includes('integer'))
    schema = { ...schema, type: Array.isArray(schema.type) ? ['integer', 'null'] : 'integer' };
  // Validators divide in binary, and would refuse 0.07 as a multiple of 0.01.
  if (kind === 'number' && Number.isInteger(check.multipleOf)) schema = demand(schema, 'multipleOf', check.multipleOf);
  if (kind === 'string' && isPattern(check.pattern)) schema = demand(schema, 'pattern', check.pattern);
  if (kind === 'string' && FORMATS.includes(check.format)) schema = { format: check.format, ...schema };
  const values: unknown = 'const' in check ? [check.const] : check.enum;
  if (kind !== 'array' && Array.isArray(values))
    schema = { ...schema, enum: [...new Set([...(values as unknown[]), ...(takesNull(own) ? [null] : [])])] };
  const more = Array.isArray(check.allOf) ? check.allOf.filter(isPlainObject) : [];
  return more.reduce<JsonSchema>((sum, part) => withKeywords(sum, part, kind, spelling), schema);
}

/** Changes those choices of `schema` that are of this kind, and not fixed values already. */
function mapChoices(schema: JsonSchema, kind: Kind, change: (choice: JsonSchema) => JsonSchema): JsonSchema {
  if (Array.isArray(schema.anyOf))
    return { ...schema, anyOf: (schema.anyOf as JsonSchema[]).map((choice) => mapChoices(choice, kind, change)) };
  return kindOf(schema) === kind && !('enum' in schema) ? change(schema) : schema;
}

function narrow(own: JsonSchema, whole: JsonSchema, type: Type, scope: Scope, first?: AnyConverter): JsonSchema {
  const { resolver } = scope.registry;
  const { wrappers, declared, general, core } = converterOrderOf(type, resolver, { first });
  const check = besidesNull(whole);
  const kind = kindOf(check);
  if (!kind || declared.length + general.length > 0 || wrappers.some(({ kind }) => kind === 'option')) return own;
  const descriptor = descriptorOf(core);
  if (descriptor.kind === 'any' && Object.keys(own).length === 0) {
    // A value without a type is its own JSON, so the check may say what kind it is.
    const plain = PLAIN_TYPES[kind];
    if (resolver.converters(plain).length > 0) return own;
    const schema = narrow({ type: kind, ...(kind === 'array' && { items: {} }) }, check, plain, scope);
    return check !== whole || takesNull(check) || wrappers.length > 0 ? scope.spelling.nullable(schema) : schema;
  }
  if (descriptor.kind !== 'any' && KINDS.get(descriptor.kind) !== kind) return own;
  return mapChoices(own, kind, (choice) => {
    const schema = withKeywords(choice, check, kind, scope.spelling);
    if (descriptor.kind !== 'array' || !isPlainObject(check.items) || 'prefixItems' in check) return schema;
    return { ...schema, items: narrow(schema.items as JsonSchema, check.items, descriptor.item, scope) };
  });
}

/** The schema of a member's type, with the constraints of its `@JsonValidate` checks. */
export function withConstraints(own: JsonSchema, member: Member, scope: Scope): JsonSchema {
  const checks = checksOf(member) ?? [];
  // The checks after a transform see its output, which says nothing of the JSON that is read.
  const last =
    scope.direction === 'read' ? checks.findIndex((check) => transformingChecksOf(member).includes(check)) : -1;
  return (last < 0 ? checks : checks.slice(0, last + 1))
    .map(schemaOfCheck)
    .filter((check) => check !== undefined)
    .reduce((schema, check) => narrow(schema, check, member.type, scope, ownConverterOf(member)), own);
}
