import { ANY } from '../contracts/descriptors';
import type { Path } from '../errors/issue';
import { type UnionScope, impliedCaseOf, nestedScope } from '../features/unions/cases';
import { type UnionCase, type UnionContract, tagIdentity } from '../features/unions/contract';
import { isPlainObject } from '../json/value';
import { type Option, byShapeJson } from './choice';
import { type Fields, groupByKey, isDirect, knownLength } from './fields';
import { objectJson } from './objects';
import { caseConverterOf, planOf, untaggedShapeOf } from './plans';
import type { Reading } from './reading';
import { REPEATED, choiceOf } from './scalars';
import { untypedJson } from './untyped';

/** A union at one place of a form. */
interface Place {
  readonly union: UnionContract;
  readonly scope: UnionScope;
  readonly reading: Reading;
}

function caseFor(tag: unknown, { union: { options }, scope }: Place): UnionCase | undefined {
  return scope.cases.find(({ tags }) => tags.some((own) => tagIdentity(own, options) === tagIdentity(tag, options)));
}

function tagOf(text: unknown, place: Place): unknown {
  return typeof text === 'string' ? choiceOf(text, (tag) => caseFor(tag, place) !== undefined) : text;
}

function caseJson(fields: Fields, item: UnionCase | undefined, path: Path, { union, scope, reading }: Place): unknown {
  if (!item) return untypedJson(fields, path, reading);
  if (item.nested) return unionJson(fields, item.nested.union, nestedScope(item, scope), path, reading);
  const { converters, object } = caseConverterOf(item, union, scope, reading.registry);
  const converter = converters.find((each) => each.read);
  return converter
    ? reading.json(fields, converter.wire ?? ANY, path)
    : objectJson(fields, planOf(object), path, reading);
}

/** The fields under `name`, with the key as it was sent. */
function fieldsUnder(fields: Fields, name: string, { reading }: Place): [string, Fields] {
  const isName = (key: string): boolean =>
    reading.settings.caseSensitive ? key === name : key.toLowerCase() === name.toLowerCase();
  const groups = [...groupByKey(fields, (steps) => knownLength(steps, isName) || 1)].filter(([key]) => isName(key));
  return [groups[0]?.[0] ?? name, groups.flatMap(([, inner]) => inner)];
}

function externalJson(fields: Fields, path: Path, place: Place): unknown {
  return Object.fromEntries(
    [...groupByKey(fields)].map(([key, inner]) => [
      key,
      caseJson(inner, caseFor(tagOf(key, place), place), [...path, key], place),
    ]),
  );
}

function adjacentJson(fields: Fields, item: UnionCase, path: Path, place: Place): unknown {
  const [key, content] = fieldsUnder(fields, place.union.options.content, place);
  const others = fields.filter(({ steps }) => steps[0]?.name !== key);
  const rest = others.length > 0 ? untypedJson(others, path, place.reading) : {};
  const isEmpty = content.length === 0 && place.union.options.fields !== 'named';
  return isPlainObject(rest) && !isEmpty ? { ...rest, [key]: caseJson(content, item, [...path, key], place) } : rest;
}

function taggedJson(fields: Fields, path: Path, place: Place): unknown {
  const { union, scope, reading } = place;
  const { encoding, fields: form, tag: name } = union.options;
  const isPositional = encoding === 'internal' && form === 'positional';
  const [key, sent] =
    isPositional && fields.every(isDirect)
      ? ['0', fields.slice(0, 1)]
      : fieldsUnder(fields, isPositional ? '0' : name, place);
  if (sent.length > 1) return reading.refuse('duplicate_key', [...path, key], REPEATED);
  const tag = sent[0] && isDirect(sent[0]) ? tagOf(sent[0].value, place) : undefined;
  const item = tag === undefined ? impliedCaseOf(union, scope) : (caseFor(tag, place) ?? union.fallback);
  if (!item) return fields.length > 0 ? untypedJson(fields, path, reading) : {};
  const json = encoding === 'adjacent' ? adjacentJson(fields, item, path, place) : caseJson(fields, item, path, place);
  if (tag === undefined) return json;
  if (Array.isArray(json)) return [tag, ...(json as unknown[]).slice(1)];
  return isPlainObject(json) ? { ...json, [key]: tag } : json;
}

export function untaggedOptions(fields: Fields, path: Path, place: Place): Option[] {
  const { union, scope, reading } = place;
  const shape = untaggedShapeOf(union, scope, reading.registry);
  return scope.cases.map((item, index) => ({
    converter: caseConverterOf(item, union, scope, reading.registry).converter,
    shape: shape.cases[index]!,
    json: () => caseJson(fields, item, path, place),
  }));
}

export function unionJson(
  fields: Fields,
  union: UnionContract,
  scope: UnionScope,
  path: Path,
  reading: Reading,
): unknown {
  const place: Place = { union, scope, reading };
  const { encoding, unwrapFieldless, unwrapSingleCase } = union.options;
  const [only] = scope.cases;
  const converterOf = (item: UnionCase): ReturnType<typeof caseConverterOf> =>
    caseConverterOf(item, union, scope, reading.registry);
  if (unwrapSingleCase && only && converterOf(only).plan()?.isWhole) return caseJson(fields, only, path, place);
  if (unwrapFieldless && fields.length === 1 && isDirect(fields[0]!)) {
    const tag = tagOf(fields[0]!.value, place);
    if (encoding !== 'untagged' || caseFor(tag, place)) return tag;
  }
  if (encoding === 'untagged')
    return byShapeJson(fields, scope.within ?? union, untaggedOptions(fields, path, place), path, reading);
  if (encoding !== 'external') return taggedJson(fields, path, place);
  return fields.some(isDirect) ? untypedJson(fields, path, reading) : externalJson(fields, path, place);
}
