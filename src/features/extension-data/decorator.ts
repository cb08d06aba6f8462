import { recording } from '../../decorators/members';
import type { JsonMemberDecorator } from '../../decorators/signatures';
import { bringing } from '../../metadata/features';
import { checkOptions, flag } from '../../types/option-rules';
import { extensionData } from './feature';

/** This member, a plain object or a `Map`, keeps unknown keys and writes them back: with `keepOrder`, all in their order. */
export function JsonExtensionData(options?: { readonly keepOrder?: boolean }): JsonMemberDecorator {
  return bringing(
    extensionData,
    recording('JsonExtensionData', {
      extensionData: checkOptions('@JsonExtensionData', options, { keepOrder: flag }),
    }),
  );
}
