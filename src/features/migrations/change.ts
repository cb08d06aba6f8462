// A patch or a partial is a change and no saved document, so inside one, JSON without a version is of today's.
import type { Call } from '../../runtime/call';

/** No `CallState`, since it needs no events, and a call with such state takes slower paths. */
interface Changing extends Call {
  isChange?: boolean;
}

export function isChange(call: Changing): boolean {
  return call.isChange === true;
}

/** Runs `read`, for which all is a change. */
export function asChange(call: Changing, read: () => unknown): unknown {
  const outer = isChange(call);
  call.isChange = true;
  const value = read();
  call.isChange = outer;
  return value;
}
