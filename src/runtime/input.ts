// How converters look at their input. It is a tree that we parsed, or in `fromPlain` the caller's own value, of which
// only what the type reads is touched.
import { pathPastDepth, tooDeep } from '../json/limits';
import { type Holder, type JsonObject, type Key, getOwn, isObject } from '../json/value';
import { type Call, type CopyUse, FAIL, type Fail } from './call';
import { type TypeConverter, passes } from './converter';

export function isInputObject(json: unknown, { foreign }: Call): json is JsonObject {
  return foreign ? foreign.isObject(json) : isObject(json);
}

export function inputKeys(json: JsonObject, call: Call): string[] {
  return call.foreign ? call.foreign.keysOf(json, call) : Object.keys(json);
}

export function hasInputKey(json: Holder, key: Key, { foreign }: Call): boolean {
  return foreign ? foreign.hasKey(json, key) : Object.hasOwn(json, key);
}

/** The value under a key, `undefined` if there is none, or `FAIL` if a getter of the caller's throws. */
export function inputAt(json: Holder, key: Key, call: Call): unknown {
  return call.foreign ? call.foreign.valueAt(json, key, call) : getOwn(json, key);
}

/** Reads the value under a key that is known to be there. */
export function readAt(converter: TypeConverter, json: Holder, key: Key, call: Call, depth: number): unknown {
  const element = call.foreign ? inputAt(json, key, call) : (json as JsonObject)[key];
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

/** The input as JSON that the user's code may change. */
export function takeWhole(json: unknown, call: Call, depth: number, use: CopyUse = 'kept'): unknown {
  return call.foreign ? call.foreign.copyOf(json, call, depth, use) : withinDepth(json, call, depth);
}
