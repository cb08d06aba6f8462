// JavaScript lists an object's integer keys first, in ascending order. A map has an order of its own, and so has text.
import { isSameList } from '../../contracts/equal';
import { inOrder, isIndex } from '../../json/order';
import type { JsonObject } from '../../json/value';
import type { Call, Fail } from '../../runtime/call';

/** The keys of a parsed object as its text has them. Only an object with an integer key has the text scanned. */
export function inTextOrder(keys: string[] | Fail, json: JsonObject, call: Call): string[] | Fail {
  if (typeof keys === 'symbol' || keys.length < 2 || !isIndex(keys[0])) return keys;
  const wanted = new Set(keys);
  const spelt = call.spellings()?.keysOf(json) ?? [];
  return [...new Set([...spelt.filter((key) => wanted.has(key)), ...keys])];
}

/** `json`, to be printed with its keys in the order of `written`. */
export function inMapOrder(json: JsonObject, written: readonly string[], call: Call): JsonObject {
  const mayDiffer = call.text !== undefined && written.some((key) => key.charCodeAt(0) <= 57 && isIndex(key));
  return mayDiffer && !isSameList(Object.keys(json), written) ? inOrder(json, written, true) : json;
}
