import { isObject } from '../../json/value';
import { bringing } from '../../metadata/features';
import type { EnumLike, EnumOptions } from '../../types/descriptor-options';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { ENUM_RULES, anything, flag, rule } from '../../types/option-rules';
import { enums } from './feature';

/** A member of an enum. */
export function enumType<const E extends EnumLike>(
  members: E,
  options?: NoInfer<EnumOptions<E>>,
): Descriptor<E[keyof E]> {
  return bringing(
    enums,
    makeDescriptor('enum', { members }, options, {
      ...ENUM_RULES,
      names: rule('an object', isObject),
      flags: flag,
      fallback: anything,
    }),
  );
}
