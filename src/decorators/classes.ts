import { setupError } from '../errors/json-error';
import type { JsonObjectOptions } from '../metadata/annotations';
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

/**
 * Sets options for a class and its subclasses.
 * @example
 * \@JsonObject({ members: 'decorated', naming: 'snake_case' }) class Account {}
 */
export function JsonObject(options?: JsonObjectOptions): JsonClassDecorator {
  const checked = checkOptions('@JsonObject', options, {
    members: choice('all', 'decorated'),
    naming,
    unknownKeys,
    omitNulls: flag,
    coerce: flag,
    description: text,
  });
  return createDecorator('JsonObject', { class: (type) => (type.options = { ...type.options, ...checked }) });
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
