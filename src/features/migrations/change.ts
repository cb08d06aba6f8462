// A patch or a partial is a change and no saved document, so inside one, JSON without a version is of today's.
import type { Call, CallState } from '../../runtime/call';

interface Changing extends CallState {
  isChange: boolean;
}

export function isChange(call: Call): boolean {
  return call.stateOf<Changing>('change')?.isChange === true;
}

/** Runs `read`, for which all is a change. */
export function asChange(call: Call, read: () => unknown): unknown {
  const state = call.stateOf<Changing>('change') ?? call.keep<Changing>({ name: 'change', isChange: false });
  const outer = state.isChange;
  state.isChange = true;
  const value = read();
  state.isChange = outer;
  return value;
}
