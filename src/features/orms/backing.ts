// ORMs turn properties into accessors and keep the values in fields of their own. Those fields must not be written, or
// they would carry an ignored value out under another key.
import { BEHAVIOUR, type Candidate } from '../../contracts/discover';
import type { Draft } from '../../contracts/feature';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Feature } from '../../converters/feature';
import { setupError } from '../../errors/json-error';
import { type JsonObject, isPlainObject } from '../../json/value';
import type { Annotations } from '../../metadata/annotations';
import { isInstanceOf, lineage } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { Class } from '../../types/model';
import { usesToJson } from '../to-json/uses';

/** Leaves out a field such as `__owner__` or `__has_owner__` that belongs to an annotated accessor, here `owner`. */
export const backingFields: Feature = {
  candidates(candidates, { annotations: { members } }) {
    const backsAccessor = ({ property: field, annotations }: Candidate): boolean =>
      field.startsWith('__') &&
      !annotations.included &&
      candidates.some(
        ({ accessor, property }) => accessor && members.has(property) && field.endsWith(`_${property}__`),
      );
    return candidates.map((candidate) =>
      backsAccessor(candidate) ? { ...candidate, annotations: BEHAVIOUR } : candidate,
    );
  },
};

interface WrappingContract extends ObjectContract {
  /** The accessors that a base class with a `toJSON` may keep in a record of its own. */
  readonly wrappedKeys?: readonly string[] | undefined;
}

/** The settable accessors of an annotated class that passes over the `toJSON` of a base without annotations. */
function wrappedKeysOf(
  type: Class,
  { annotated, options }: Annotations,
  candidates: readonly Candidate[],
): string[] | undefined {
  if (!annotated || options?.toJSON === 'use' || !lineage(type).some(usesToJson)) return undefined;
  const keys = candidates.filter(({ accessor, canSet }) => accessor && canSet).map(({ property }) => property);
  return keys.length > 0 ? keys : undefined;
}

/** Refuses an instance that would be written with the record that holds its accessors' values. */
function refuseBackingRecord({ type, label, members, wrappedKeys }: WrappingContract, instance: JsonObject): void {
  for (const { property, storage } of members) {
    const record = !storage.isAccessor && !annotationsOf(type).members.has(property) && instance[property];
    if (!isPlainObject(record) || !wrappedKeys!.some((key) => Object.hasOwn(record, key))) continue;
    throw setupError(
      `${label}.${property} is where a base class keeps the values, and annotations do not reach into it. Add @JsonObject({ toJSON: 'use' }).`,
    );
  }
}

export const backingRecords: Feature = {
  contract(contract: Draft<WrappingContract>, { candidates }) {
    const wrappedKeys = contract.annotations && wrappedKeysOf(contract.type, contract.annotations, candidates);
    if (wrappedKeys) contract.wrappedKeys = wrappedKeys;
  },

  plan(plan) {
    const contract: WrappingContract = plan.contract;
    if (!contract.wrappedKeys) return;
    const refuse = (owner: object): void => {
      if (isInstanceOf(owner, contract.type)) refuseBackingRecord(contract, owner as JsonObject);
    };
    plan.onWrite = [...plan.onWrite, refuse];
  },
};
