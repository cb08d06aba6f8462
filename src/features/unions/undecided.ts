// What a dry run has in place of the user's code.
import type { Call } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';

/** Takes the place of an instance. It is unequal to the value that was written, as an instance of another case is. */
export class StandIn {}

/** A call that reads back what another wrote. */
export interface DryRunCall extends Call {
  /** What a user's converter accepts cannot be known. It is taken to accept its own JSON, and no other case's. */
  readonly isOwnCase: boolean;
}

/** Stands for a user's converter. */
export const undecided: TypeConverter = {
  passing: 0,
  read: (_json, call) => ((call as DryRunCall).isOwnCase ? new StandIn() : call.fail('value', 'undecided')),
  write: (value) => value,
};
