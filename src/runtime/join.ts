// Where several plain cases fit, the keys of all of them are kept.
import { equal } from '../contracts/equal';
import { type JsonObject, getOwn, isPlainObject, setOwn } from '../json/value';
import { isOption } from '../types/option';
import { StandIn, classOfStandIn } from './dry-run';

function partsMatch(a: unknown, b: unknown): a is JsonObject {
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length;
  return isPlainObject(a) && isPlainObject(b) && !isOption(a);
}

/** `first` with the keys that only `second` has, at any depth. Neither is changed. */
export function joinKeys(first: unknown, second: unknown, done: Map<unknown, unknown> = new Map()): unknown {
  if (first === second || !partsMatch(first, second)) return first;
  if (done.has(first)) return done.get(first);
  done.set(first, first);
  let joined = first;
  for (const [key, other] of Object.entries(second as object)) {
    const own = getOwn(first, key);
    const part = own === undefined ? other : joinKeys(own, other, done);
    if (part === own) continue;
    if (joined === first) joined = (Array.isArray(first) ? [...first] : { ...first }) as JsonObject;
    setOwn(joined, key, part);
  }
  done.set(first, joined);
  return joined;
}

/** Whether two dry runs gave the same value wherever both gave one, so that it does not matter which case wins. */
export function agree(a: unknown, b: unknown): boolean {
  const isSameStandIn = a instanceof StandIn && b instanceof StandIn && classOfStandIn(a) === classOfStandIn(b);
  if (a === b || (isSameStandIn && classOfStandIn(a))) return true;
  if (!partsMatch(a, b)) return equal(a, b);
  return Object.entries(b as object).every(([key, part]) => !Object.hasOwn(a, key) || agree(a[key], part));
}
