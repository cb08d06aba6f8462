import type { JsonClassDecorator, JsonMemberDecorator } from '../../decorators/signatures';
import { setupError } from '../../errors/json-error';
import { createDecorator } from '../../metadata/dialects';
import { bringing } from '../../metadata/features';
import { checkOptions, flag } from '../../types/option-rules';
import type { Check, CheckAnnotations, CheckResult, ClassCheckAnnotations, StandardValidator } from './annotations';
import { validation } from './feature';

/**
 * Checks a member's value or a whole instance, when read and when written, with a synchronous Standard Schema or a
 * function.
 * @example
 * \@JsonValidate((age: number) => age >= 0 || 'must not be negative') age = 0;
 * @example
 * \@JsonValidate((trip: Trip) => trip.last >= trip.first || { path: 'last', message: 'must follow the first day' })
 * class Trip {}
 */
export function JsonValidate<Value>(
  check: StandardValidator | ((value: Value) => CheckResult),
): JsonMemberDecorator & JsonClassDecorator;
/**
 * With `transform: true`, reading keeps the schema's output.
 * @example
 * \@JsonValidate(z.string().trim().toLowerCase(), { transform: true }) email = '';
 */
export function JsonValidate(schema: StandardValidator, options: { readonly transform?: boolean }): JsonMemberDecorator;
export function JsonValidate(check: Check, options?: { readonly transform?: boolean }): JsonMemberDecorator {
  const isSchema = !!(check as Partial<StandardValidator> | undefined)?.['~standard'];
  if (!isSchema && typeof check !== 'function')
    throw setupError('@JsonValidate takes a Standard Schema or a function.');
  const { transform } = checkOptions('@JsonValidate', options, { transform: flag });
  if (transform && !isSchema)
    throw setupError(
      '@JsonValidate: only a Standard Schema has an output to keep. For a function, use @JsonConverter.',
    );
  return bringing(
    validation,
    createDecorator('JsonValidate', {
      member(member: CheckAnnotations) {
        Object.assign(member, { checks: [check, ...(member.checks ?? [])], included: true });
        if (transform) member.transformingChecks = [check, ...(member.transformingChecks ?? [])];
      },
      class(annotations: ClassCheckAnnotations) {
        if (transform) throw setupError('@JsonValidate: transform would replace the instance. Put it on a member.');
        annotations.classChecks = [check, ...(annotations.classChecks ?? [])];
      },
    }),
  );
}
