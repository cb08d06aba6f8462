import { recording } from '../../decorators/members';
import type { JsonMemberDecorator } from '../../decorators/signatures';
import { bringing } from '../../metadata/features';
import { ids } from './feature';

/** The member identifies an instance, so that a `t.ref` can stand for it. */
export function JsonId(): JsonMemberDecorator {
  return bringing(ids, recording('JsonId', { isId: true }));
}
