import { setupError } from '../errors/json-error';
import { isPlainObject } from '../json/value';
import type { ClassAnnotations, JsonObjectOptions } from '../metadata/annotations';
import { createDecorator } from '../metadata/dialects';
import type { Type, UnionOptions } from '../types/model';
import {
  UNION_RULES,
  anything,
  checkOptions,
  choice,
  flag,
  listOf,
  naming,
  text,
  unknownKeys,
} from '../types/option-rules';
import type { JsonClassDecorator, JsonMethodDecorator } from './signatures';

function withOptions(
  title: string,
  options: JsonObjectOptions | undefined,
  marks: Partial<ClassAnnotations>,
): JsonClassDecorator {
  const checked = checkOptions(`@${title}`, options, {
    members: choice('all', 'decorated'),
    naming,
    unknownKeys,
    omitNulls: flag,
    coerce: flag,
    toJSON: choice('use', 'ignore'),
    description: text,
  });
  return createDecorator(title, {
    class: (type) => Object.assign(type, marks, { options: { ...type.options, ...checked } }),
  });
}

/**
 * Makes a class and its subclasses strict: every member is checked, and one whose type is unknown is a setup error. The
 * build plug-in, or `jsonwright check --fix`, supplies the types.
 * @example
 * \@JsonSerializable({ naming: 'snake_case' }) class Account { openedAt!: Date }
 */
export function JsonSerializable(options?: JsonObjectOptions): JsonClassDecorator {
  return withOptions('JsonSerializable', options, { isStrict: true });
}

/**
 * Sets options for a class and its subclasses, without making them strict.
 * @example
 * \@JsonObject({ members: 'decorated', naming: 'snake_case' }) class Account {}
 */
export function JsonObject(options?: JsonObjectOptions): JsonClassDecorator {
  return withOptions('JsonObject', options, { mayBeEmpty: true });
}

/**
 * Builds instances by passing these members, by property name, to the constructor or to a static method.
 * @example
 * \@JsonConstructor('from', 'to') class Range {}
 */
export function JsonConstructor(...members: string[]): JsonClassDecorator & JsonMethodDecorator;
/** Builds instances by passing one object of all the members. */
export function JsonConstructor(options: { readonly object: true }): JsonClassDecorator & JsonMethodDecorator;
export function JsonConstructor(...given: unknown[]): JsonClassDecorator & JsonMethodDecorator {
  const takesObject = given.length === 1 && isPlainObject(given[0]);
  if (takesObject)
    checkOptions('@JsonConstructor', { object: null, ...(given[0] as object) }, { object: choice(true) });
  else checkOptions('@JsonConstructor', { members: given }, { members: listOf('property names', 'string') });
  const members = takesObject ? undefined : (given as string[]);
  return createDecorator('JsonConstructor', {
    class: (type) => (type.construct = { members }),
    staticMethod: (type, method) => (type.construct = { members, method }),
  });
}

/**
 * Reads JSON of older versions. Step n turns the JSON of version n into that of n + 1, and the current version is
 * written under `key`.
 * @example
 * \@JsonMigrate('version', { 1: ({ name, ...rest }) => ({ ...rest, title: name }) }) class Note {}
 */
export function JsonMigrate(
  key: string,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- An old version has no type, and a step must reach into it.
  steps: Readonly<Record<number, (json: Record<string, any>) => object>>,
): JsonClassDecorator {
  checkOptions('@JsonMigrate', { key: key ?? null }, { key: text });
  const versions = Object.keys(Object(steps) as object).map(Number);
  const [oldest = NaN] = versions;
  if (
    !Number.isSafeInteger(oldest) ||
    versions.some((version, i) => version !== oldest + i || typeof steps[version] !== 'function')
  ) {
    throw setupError('@JsonMigrate takes a function for each old version, without a gap: { 1: step, 2: step }.');
  }
  const migration = { key, steps: { ...steps }, oldest, assumed: oldest, current: oldest + versions.length };
  return createDecorator('JsonMigrate', { class: (type) => (type.migration = migration) });
}

/**
 * Reading this base class gives one of its cases.
 * @example
 * \@JsonUnion(() => [Circle, Square], { tag: 'shape' }) abstract class Shape {}
 */
export function JsonUnion(cases: () => readonly Type[], options?: UnionOptions): JsonClassDecorator {
  if (typeof cases !== 'function') throw setupError('@JsonUnion takes a function: @JsonUnion(() => [A, B]).');
  const union = {
    cases,
    options: checkOptions('@JsonUnion', options, { ...UNION_RULES, fallback: anything, tagless: anything }),
  };
  return createDecorator('JsonUnion', { class: (type) => (type.union = union) });
}
