import type { Call } from '../../runtime/call';
import type { ReferenceTable } from './table';

/** The `$id`s of a call that follows references. */
export function referencesOf(call: Call): ReferenceTable | undefined {
  return call.stateOf<ReferenceTable>('references');
}
