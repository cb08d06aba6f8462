// Extension data holds plain numbers, but is there to be written back unchanged. So the digits that a double would
// spell otherwise are kept beside it, and are written for as long as the same number stands in the same place.
import { isShortNumber } from '../../json/digits';
import { type Holder, type JsonObject, type Key, getOwn, isPlainObject, setOwn } from '../../json/value';
import type { Call } from '../../runtime/call';
import { digitsOf } from '../../runtime/digits';

/** The digits of a number, or those of the numbers inside a container. */
export type Digits = string | Map<Key, Digits>;

/** By the container of extension data, and by its owner, which may put the entries into another container. */
export const keptDigits = new WeakMap<object, Map<Key, Digits>>();

function partsOf(json: unknown): Holder | undefined {
  if (!Array.isArray(json) && !isPlainObject(json)) return undefined;
  const { $values } = json as JsonObject;
  return (Array.isArray($values) ? $values : json) as Holder;
}

/** What is worth keeping of the value under `key`. `room` bounds the search; reading refuses what is deeper. */
export function digitsUnder(holder: Holder, key: Key, call: Call, room: number): Digits | undefined {
  const json = (holder as JsonObject)[key];
  if (typeof json === 'number') {
    const digits = digitsOf(json, holder, key, call);
    return digits === undefined || isShortNumber(digits) || digits === String(json) ? undefined : digits;
  }
  const parts = typeof json === 'object' && room > 0 && partsOf(json);
  if (!parts) return undefined;
  let found: Map<Key, Digits> | undefined;
  for (const at of Array.isArray(parts) ? parts.keys() : Object.keys(parts)) {
    const digits = digitsUnder(parts, at, call, room - 1);
    if (digits) (found ??= new Map()).set(at, digits);
  }
  return found;
}

/** `json`, which was written for `value`, with the kept digits in place of each number that has not changed. */
export function withDigits(json: unknown, value: unknown, digits: Digits | undefined, call: Call): unknown {
  if (typeof digits === 'string') return Object.is(json, Number(digits)) ? call.verbatim(digits, json) : json;
  // The JSON of any other value may hold containers of the caller's.
  const [written, held] = [partsOf(json), partsOf(value)];
  if (!written || !held || written === held) return json;
  digits?.forEach((inner, key) => {
    if (Object.hasOwn(written, key))
      setOwn(written, key, withDigits(getOwn(written, key), getOwn(held, key), inner, call));
  });
  return json;
}
