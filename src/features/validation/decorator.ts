import type { JsonMemberDecorator } from '../../decorators/signatures';
import { setupError } from '../../errors/json-error';
import { createDecorator } from '../../metadata/dialects';
import { bringing } from '../../metadata/features';
import type { CheckAnnotations, StandardValidator } from './annotations';
import { validation } from './feature';

/**
 * Checks a member's value, when read and when written, with a synchronous Standard Schema or a function.
 * @example
 * \@JsonValidate((age: number) => age >= 0 || 'must not be negative') age = 0;
 */
export function JsonValidate<Value>(
  check: StandardValidator | ((value: Value) => boolean | string),
): JsonMemberDecorator {
  if (typeof check !== 'function' && !check?.['~standard']) {
    throw setupError('@JsonValidate takes a Standard Schema or a function.');
  }
  return bringing(
    validation,
    createDecorator('JsonValidate', {
      member: (member: CheckAnnotations) =>
        Object.assign(member, { checks: [check, ...(member.checks ?? [])], included: true }),
    }),
  );
}
