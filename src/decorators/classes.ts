import { isPlainObject } from '../json/value';
import type { ClassAnnotations, JsonObjectOptions } from '../metadata/annotations';
import { createDecorator } from '../metadata/dialects';
import { checkOptions, choice, flag, listOf, naming, text, unknownKeys } from '../types/option-rules';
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
