// What a dry run has in place of the user's code.
import type { Call } from './call';
import type { Registry, TypeConverter } from './converter';
import type { Class } from '../types/model';

/** Takes the place of an instance. It is unequal to the value that was written, as an instance of another case is. */
export class StandIn {}

const classes = new WeakMap<StandIn, Class>();

export function standInFor(type: Class): StandIn {
  const standIn = new StandIn();
  classes.set(standIn, type);
  return standIn;
}

/** Nothing if it stands for what a converter would give. */
export function classOfStandIn(standIn: StandIn): Class | undefined {
  return classes.get(standIn);
}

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

/** A registry, which may be the twin of `dry-run.ts`. */
interface Twin extends Registry {
  readonly isDry?: boolean;
}

/** Whether the converters of this registry may run none of the user's code. */
export function isDryRun({ isDry }: Twin): boolean {
  return isDry === true;
}
