import { recording } from '../../decorators/members';
import type { JsonMemberDecorator } from '../../decorators/signatures';
import { setupError } from '../../errors/json-error';
import { bringing } from '../../metadata/features';
import { checkOptions, listOf } from '../../types/option-rules';
import { NO_INDEX } from './below';
import { paths } from './feature';

/**
 * The member stands at a nested path. No naming policy applies to the keys.
 * @example
 * \@JsonPath('attributes', 'title') title!: string;
 */
export function JsonPath(key: string, ...deeper: string[]): JsonMemberDecorator {
  if ([key, ...deeper].some((step) => typeof step === 'number')) throw setupError(NO_INDEX);
  return bringing(
    paths,
    recording('JsonPath', checkOptions('@JsonPath', { path: [key, ...deeper] }, { path: listOf('keys', 'string') })),
  );
}
