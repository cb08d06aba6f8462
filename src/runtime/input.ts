// How converters look at their input. It is a tree that we parsed, or in `fromPlain` the caller's own value, of which
// only what the type reads is touched.
import { copyJson } from '../json/copy';
import { inheritsKey, isForeignObject, isPresent } from '../json/foreign';
import { pathPastDepth, tooDeep } from '../json/limits';
import { type Holder, type JsonObject, type Key, getOwn, isObject, isPlainObject } from '../json/value';
import { isNeverWritten } from '../metadata/read';
import { type Call, FAIL, type Fail } from './call';
import { type TypeConverter, passes } from './converter';

export function isInputObject(json: unknown, call: Call): json is JsonObject {
  return call.isForeign ? isForeignObject(json) : isObject(json);
}

export function inputKeys(json: JsonObject, call: Call): string[] {
  const keys = Object.keys(json);
  if (!call.isForeign) return keys;
  const hasClass = !isPlainObject(json);
  // The `$id`s were taken out of a tree of our own. The caller's keeps them.
  return keys.filter(
    (key) =>
      isPresent(json, key) &&
      !(hasClass && isNeverWritten(json, key, call.settings)) &&
      (key !== '$id' || !call.references?.hidesIdOf(json)),
  );
}

export function hasInputKey(json: Holder, key: Key, call: Call): boolean {
  return call.isForeign ? isPresent(json, key) || inheritsKey(json, key) : Object.hasOwn(json, key);
}

/** The value under a key, `undefined` if there is none, or `FAIL` if a getter of the caller's throws. */
export function inputAt(json: Holder, key: Key, call: Call): unknown {
  if (!call.isForeign) return getOwn(json, key);
  try {
    return Object.hasOwn(json, key) || inheritsKey(json, key) ? (json as JsonObject)[key] : undefined;
  } catch (error) {
    return call.threw(error, 'the getter');
  }
}

/** Reads the value under a key that is known to be there. */
export function readAt(converter: TypeConverter, json: Holder, key: Key, call: Call, depth: number): unknown {
  const element = call.isForeign ? inputAt(json, key, call) : (json as JsonObject)[key];
  return element === FAIL || passes(converter.passing, element)
    ? element
    : converter.read(element, call, depth, json, key);
}

/** Checks the depth of parsed JSON that no converter will walk. */
export function withinDepth(json: unknown, call: Call, depth: number): unknown {
  const path = call.mayBeTooDeep && pathPastDepth(json, call.maxDepth - depth);
  return path ? call.reject([{ code: 'limit', path, text: tooDeep(call.maxDepth) }]) : json;
}

/** The same for the value of a key that is not read. One of the caller's is not even fetched. */
export function skipKey(json: JsonObject, key: string, call: Call, depth: number): Fail | undefined {
  const value = call.mayBeTooDeep && json[key];
  return typeof value === 'object' && withinDepth(value, call, depth) === FAIL ? FAIL : undefined;
}

/** The input as JSON that the user's code may change. `isKept` says that it goes into the result as it is. */
export function takeWhole(json: unknown, call: Call, depth: number, isKept: boolean = true): unknown {
  if (!call.isForeign) return withinDepth(json, call, depth);
  try {
    return copyJson(json, call.maxDepth, depth, (original, copy) => {
      call.references?.noteCopy(original, copy);
      // A copy has no class, so nothing would keep an ignored member from being written later.
      if (isKept)
        for (const key of Object.keys(copy)) if (isNeverWritten(original, key, call.settings)) delete copy[key];
    });
  } catch (error) {
    return call.threw(error, 'a getter or toJSON');
  }
}
