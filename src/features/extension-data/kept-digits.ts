// Extension data holds plain numbers, but is there to be written back unchanged. So the digits that a double would
// spell otherwise are kept beside the object or list that holds the number, and written for as long as it holds it.
import type { Words } from '../../errors/issue';
import { isShortNumber, plainDigits } from '../../json/digits';
import { type Holder, type JsonObject, type Key, getOwn, hasTag, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { digitsOf } from '../../runtime/digits';

/** The digits of a number, or those of the numbers inside a container. */
export type Digits = string | Inside;
type Inside = Map<Key, Digits>;

/** By container, and by the owner of extension data, which may put the entries into another container. */
export const keptDigits = new WeakMap<object, Inside>();

/** The items that a list was read with. They tell whether its numbers still stand where they stood. */
const itemsAsRead = new WeakMap<Inside, readonly unknown[]>();

const NONE: Inside = new Map();

function partsOf(json: unknown): Holder | undefined {
  if (!Array.isArray(json) && !isPlainObject(json)) return undefined;
  const { $values } = json as JsonObject;
  return (Array.isArray($values) ? $values : json) as Holder;
}

function keysOf(parts: Holder): Iterable<Key> {
  return Array.isArray(parts) ? parts.keys() : Object.keys(parts);
}

function entryOf(data: object, key: string): unknown {
  return hasTag(data, 'Map') ? (data as Map<unknown, unknown>).get(key) : getOwn(data, key);
}

function inside(digits: Digits | undefined): Inside | undefined {
  return typeof digits === 'object' ? digits : undefined;
}

/** What is worth keeping of the value under `key`. `room` bounds the search; reading refuses what is deeper. */
export function digitsUnder(holder: Holder, key: Key, call: Call, room: number): Digits | undefined {
  const json = (holder as JsonObject)[key];
  if (typeof json === 'number') {
    const digits = digitsOf(json, holder, key, call);
    return digits === undefined || isShortNumber(digits) || digits === String(json) ? undefined : digits;
  }
  const parts = typeof json === 'object' && room > 0 && partsOf(json);
  return parts ? digitsAmong(parts, keysOf(parts), call, room - 1) : undefined;
}

export function digitsAmong(holder: Holder, keys: Iterable<Key>, call: Call, room: number): Inside | undefined {
  let found: Inside | undefined;
  for (const key of keys) {
    const digits = digitsUnder(holder, key, call, room);
    if (digits) (found ??= new Map()).set(key, digits);
  }
  return found;
}

/** Ties `digits` to the containers of the value that was read, so that they move with them. */
export function attachDigits(value: unknown, digits: Digits | undefined): void {
  const parts = partsOf(value);
  if (!parts || typeof digits !== 'object') return;
  keptDigits.set(parts, digits);
  if (Array.isArray(parts)) itemsAsRead.set(digits, [...(parts as unknown[])]);
  for (const key of keysOf(parts)) {
    const part = partsOf(getOwn(parts, key));
    if (digits.has(key)) attachDigits(part, digits.get(key));
    // A neighbour without digits must not take these, should it move into their place.
    else if (part && !keptDigits.has(part)) keptDigits.set(part, NONE);
  }
}

/** A container, and the digits that belong to it. */
interface Spelt<T> {
  readonly value: T;
  readonly digits: Inside | undefined;
}

/** Keeps the digits of `merged`, which is `before` with `keys` of `sent` merged into it. */
export function attachMergedDigits(
  merged: object,
  before: Spelt<object>,
  sent: Spelt<JsonObject>,
  keys: readonly string[],
): Inside | undefined {
  const earlier = keptDigits.get(before.value) ?? before.digits;
  if (!earlier && !sent.digits) return undefined;
  const digits: Inside = new Map(earlier);
  for (const key of keys) {
    const [value, old, json] = [entryOf(merged, key), entryOf(before.value, key), sent.value[key]];
    let own = sent.digits?.get(key);
    if (isPlainObject(value) && isPlainObject(old) && isPlainObject(json)) {
      const held = { value: old, digits: inside(digits.get(key)) };
      own = attachMergedDigits(value, held, { value: json, digits: inside(own) }, Object.keys(json));
    } else attachDigits(value, own);
    if (own) digits.set(key, own);
    else digits.delete(key);
  }
  keptDigits.set(merged, digits);
  return digits;
}

/** Stands for the digits of a double that several different numbers of one list were rounded to. */
const UNCERTAIN = '';

/** The digits for each place in `list`. Once its numbers have moved, they are known by value alone. */
function byPlace(list: readonly unknown[], digits: Inside): Inside {
  const read = itemsAsRead.get(digits);
  const isInPlace = (item: unknown, at: number): boolean => typeof item !== 'number' || Object.is(item, list[at]);
  if (!read || (read.length === list.length && read.every(isInPlace))) return digits;
  const byValue = new Map<number, string>();
  read.forEach((item, at) => {
    if (typeof item !== 'number') return;
    const spelling = (digits.get(at) as string | undefined) ?? String(item);
    const first = byValue.get(item) ?? spelling;
    byValue.set(item, plainDigits(first) === plainDigits(spelling) ? first : UNCERTAIN);
  });
  const moved: Inside = new Map();
  list.forEach((item, at) => {
    const own = typeof item === 'number' ? byValue.get(item) : read.length === list.length ? digits.get(at) : undefined;
    if (own !== undefined) moved.set(at, own);
  });
  return moved;
}

/**
 * `json`, which was written for `value`, with the kept digits in place of each number that has not changed; or `FAIL`.
 * A copy of a container has no digits of its own, and takes `inherited`, which are those of its place.
 */
export function withDigits(json: unknown, value: unknown, inherited: Digits | undefined, call: Call): unknown {
  if (typeof json === 'number' && typeof inherited === 'string') {
    if (inherited !== UNCERTAIN) return Object.is(json, Number(inherited)) ? call.verbatim(inherited, json) : json;
    if (call.text === undefined) return json;
    const text: Words = [
      `this list of extension data has changed, and several of its numbers round to ${json}.`,
      'Declare it as a member of [t.decimal()].',
    ];
    return call.fail('value', text);
  }
  const written = partsOf(json);
  const held = written && partsOf(value);
  // The JSON of any other value may hold containers of the caller's.
  if (!written || !held || written === held) return json;
  const own = keptDigits.get(held) ?? inside(inherited) ?? NONE;
  const digits = Array.isArray(held) ? byPlace(held, own) : own;
  for (const key of keysOf(written)) {
    const part = getOwn(written, key);
    if (typeof part !== 'object' && !digits.has(key)) continue;
    const spelt = withDigits(part, getOwn(held, key), digits.get(key), call);
    if (spelt === FAIL) return call.under(key, FAIL);
    if (spelt !== part) setOwn(written, key, spelt);
  }
  return json;
}
