// What the features that copy input, or take the caller's own, must tell a call that follows references.
import type { JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { referencesOf } from './state';

/** The `$id`s were taken out of a tree of our own. The caller's keeps them, but they are no part of its data. */
export function isTakenId(json: JsonObject, key: string, call: Call): boolean {
  const table = key === '$id' ? referencesOf(call) : undefined;
  return table !== undefined && (!table.isSparse || table.owners.has(json.$id));
}

/** An object in a copy counts as its original. The copy may be changed. */
export function noteCopy(original: JsonObject, copy: JsonObject, call: Call): void {
  const table = referencesOf(call);
  if (!table) return;
  const isIdentified = table.identified.has(original);
  if (isIdentified || !table.isSparse) delete copy.$id;
  if (isIdentified) table.identified.add(copy);
  if (isIdentified || '$id' in copy) table.entries.set(copy, table.listOf(original));
}
