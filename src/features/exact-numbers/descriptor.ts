import { MAX_DIGITS } from '../../json/limits';
import { bringing } from '../../metadata/features';
import { SPELT_RULES, type Spelt, makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { rule } from '../../types/option-rules';
import { decimals } from './decimal';
import { rawTexts } from './raw';

/** A number as the string of its exact digits. `scale` fixes how many follow the point. */
export function decimalType(options?: Spelt & { readonly scale?: number }): Descriptor<string> {
  return bringing(
    decimals,
    makeDescriptor('decimal', undefined, options, {
      ...SPELT_RULES,
      scale: rule('a count of digits', (n) => Number.isInteger(n) && Number(n) >= 0 && Number(n) < MAX_DIGITS),
    }),
  );
}

/** JSON text, kept and written verbatim. */
export function rawType(): Descriptor<string> {
  return bringing(rawTexts, makeDescriptor('raw'));
}
