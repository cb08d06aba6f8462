// ORMs turn properties into accessors and keep the values in fields of their own. Those fields must not be written, or
// they would carry an ignored value out under another key.
import { setupError } from '../errors/json-error';
import { type JsonObject, isPlainObject } from '../json/value';
import { lineage } from '../metadata/identity';
import { type Annotations, annotationsOf } from '../metadata/read';
import type { Class } from '../types/model';
import { usesToJson } from './classes';
import type { ObjectContract } from './object-contract';

/** Whether a field such as `__owner__` or `__has_owner__` belongs to an annotated accessor, here `owner`. */
export function backsAccessor(
  field: string,
  accessors: ReadonlyMap<string, unknown>,
  { members }: Annotations,
): boolean {
  return (
    field.startsWith('__') && [...accessors.keys()].some((name) => members.has(name) && field.endsWith(`_${name}__`))
  );
}

/** The settable accessors of an annotated class that passes over the `toJSON` of a base without annotations. */
export function wrappedKeysOf(
  type: Class,
  { annotated, options }: Annotations,
  candidates: readonly { property: string; accessor: boolean; canSet: boolean }[],
): string[] | undefined {
  if (!annotated || options?.toJSON === 'use' || !lineage(type).some(usesToJson)) return undefined;
  const keys = candidates.filter(({ accessor, canSet }) => accessor && canSet).map(({ property }) => property);
  return keys.length > 0 ? keys : undefined;
}

/** Refuses an instance that would be written with the record that holds its accessors' values. */
export function refuseBackingRecord({ type, label, members, wrappedKeys }: ObjectContract, instance: JsonObject): void {
  for (const { property, storage } of members) {
    const record = !storage.isAccessor && !annotationsOf(type).members.has(property) && instance[property];
    if (!isPlainObject(record) || !wrappedKeys!.some((key) => Object.hasOwn(record, key))) continue;
    throw setupError(
      `${label}.${property} is where a base class keeps the values, and annotations do not reach into it. Add @JsonObject({ toJSON: 'use' }).`,
    );
  }
}
