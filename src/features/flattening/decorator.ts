import { recording } from '../../decorators/members';
import type { JsonMemberDecorator } from '../../decorators/signatures';
import { bringing } from '../../metadata/features';
import { checkOptions, text } from '../../types/option-rules';
import { flattening } from './feature';

/** The members of this nested object sit in its parent, each key after `prefix`. */
export function JsonFlatten(options?: { readonly prefix?: string }): JsonMemberDecorator {
  return bringing(
    flattening,
    recording('JsonFlatten', { flatten: checkOptions('@JsonFlatten', options, { prefix: text }) }),
  );
}
