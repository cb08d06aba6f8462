// A value may be read or written only to see whether its type fits, and the result may then be dropped.
import type { Call, CallState } from './call';

export interface Trials extends CallState {
  penalty: number;
  memo: { readonly replaying: boolean } | undefined;
  needsReplay: boolean;
  readonly weights: Map<object, number>;
}

export function choiceIn(call: Call): Trials | undefined {
  return call.stateOf<Trials>('choice');
}

export function isChoosing(call: Call): boolean {
  return choiceIn(call)?.memo !== undefined;
}

/** Whether the case at hand may yet lose. */
export function isTrial(call: Call): boolean {
  return choiceIn(call)?.memo?.replaying === false;
}

/** Whether this is a trial. If it is, the caller leaves its work for when the winner is run again. */
export function putOffInTrial(call: Call): boolean {
  return isTrial(call) && (choiceIn(call)!.needsReplay = true);
}

export function wasPutOff(call: Call): boolean {
  return choiceIn(call)?.needsReplay === true;
}

/** Runs a `read` whose second choices do not count against the case. */
export function withoutPenalty(call: Call, read: () => unknown): unknown {
  const choice = choiceIn(call);
  const before = choice?.penalty ?? 0;
  const value = read();
  if (choice) choice.penalty = before;
  return value;
}
