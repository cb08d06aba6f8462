// What a dry run has in place of the user's code.
import type { Class } from '../types/model';
import type { Call } from './call';
import type { Registry } from './converter';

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
  /** The case at hand has written the JSON. Its converters are taken to read that, and are not run. */
  readonly isOwnCase: boolean;
}

/** A registry, which may be the twin that `features/choosing/dry-run.ts` makes. */
interface Twin extends Registry {
  readonly isDry?: boolean;
}

/** Whether the converters of this registry may run none of the user's constructors, setters or hooks. */
export function isDryRun({ isDry }: Twin): boolean {
  return isDry === true;
}
