import type { JsonClassDecorator, JsonMemberDecorator } from '../../decorators/signatures';
import { setupError } from '../../errors/json-error';
import type { ClassAnnotations, MemberAnnotations } from '../../metadata/annotations';
import { createDecorator } from '../../metadata/dialects';
import { bringing } from '../../metadata/features';
import { stack } from '../../metadata/stacking';
import { isConverter } from '../../types/is-converter';
import type { AnyConverter } from '../../types/model';
import type { ConverterAnnotations } from './annotations';
import { userConverters } from './feature';

/**
 * Converts a member, or every value of a class, with a converter or a class that implements `Converter`. Several read
 * from the top one down, and write from the bottom one up.
 */
export function JsonConverter(
  converter: AnyConverter | (new () => AnyConverter),
): JsonMemberDecorator & JsonClassDecorator {
  if (typeof converter !== 'function' && !isConverter(converter)) {
    throw setupError('@JsonConverter takes a converter. Define it before the class that uses it.');
  }
  return bringing(
    userConverters,
    createDecorator('JsonConverter', {
      member: (member: MemberAnnotations & ConverterAnnotations) =>
        Object.assign(member, { converters: stack([converter], member.converters), included: true }),
      class: (type: ClassAnnotations & ConverterAnnotations) => (type.converters = stack([converter], type.converters)),
    }),
  );
}
