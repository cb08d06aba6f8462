import type { ClassAnnotations, JsonObjectOptions } from '../metadata/annotations';
import { createDecorator } from '../metadata/dialects';
import { checkOptions, choice, flag, naming, text, unknownKeys } from '../types/option-rules';
import type { JsonClassDecorator } from './signatures';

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
