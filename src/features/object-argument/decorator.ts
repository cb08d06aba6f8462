import type { JsonClassDecorator, JsonMethodDecorator } from '../../decorators/signatures';
import { isPlainObject } from '../../json/value';
import { createDecorator } from '../../metadata/dialects';
import { bringing } from '../../metadata/features';
import { checkOptions, choice, listOf } from '../../types/option-rules';
import { objectArgument } from './feature';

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
  // The key is quoted because the build shortens the library's own `object`.
  if (takesObject)
    checkOptions('@JsonConstructor', { ['object']: null, ...(given[0] as object) }, { ['object']: choice(true) });
  else checkOptions('@JsonConstructor', { members: given }, { members: listOf('property names', 'string') });
  const members = takesObject ? undefined : (given as string[]);
  return bringing(
    objectArgument,
    createDecorator('JsonConstructor', {
      class: (type) => (type.construct = { members }),
      staticMethod: (type, method) => (type.construct = { members, method }),
    }),
  );
}
