import { recording } from '../../decorators/members';
import type { JsonMemberDecorator } from '../../decorators/signatures';
import { bringing } from '../../metadata/features';
import { soleValues } from './feature';

/** The class is written as this member alone. */
export function JsonValue(): JsonMemberDecorator {
  return bringing(soleValues, recording('JsonValue', { soleValue: true }));
}
