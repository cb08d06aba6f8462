import { setupError } from '../errors/json-error';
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
export function JsonConstructor(...members: string[]): JsonClassDecorator & JsonMethodDecorator {
  checkOptions('@JsonConstructor', { members }, { members: listOf('property names', 'string') });
  return createDecorator('JsonConstructor', {
    class: (type) => (type.construct = { members }),
    staticMethod: (type, method) => (type.construct = { members, method }),
  });
}

/**
 * Reading this base class gives one of its cases.
 * @example
 * \@JsonUnion(() => [Circle, Square], { tag: 'shape' }) abstract class Shape {}
 */
export function JsonUnion(cases: () => readonly Type[], options?: UnionOptions): JsonClassDecorator {
  if (typeof cases !== 'function') throw setupError('@JsonUnion takes a function: @JsonUnion(() => [A, B]).');
  const union = { cases, options: checkOptions('@JsonUnion', options, { ...UNION_RULES, fallback: anything }) };
  return createDecorator('JsonUnion', { class: (type) => (type.union = union) });
}
