// What the features that copy input, or take the caller's own, must tell a call that follows references.
import type { JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { referencesOf } from './state';

/** Whether a key of the caller's object is an `$id` that is no part of its data. */
export function isTakenId(json: JsonObject, key: string, call: Call): boolean {
  return referencesOf(call)?.hides(json, key) ?? false;
}

/** An object in a copy counts as its original. The copy may be changed. */
export function noteCopy(original: JsonObject, copy: JsonObject, call: Call): void {
  referencesOf(call)?.copied(original, copy);
}
