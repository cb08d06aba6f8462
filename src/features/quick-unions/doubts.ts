// A case can be read without trying the others unless they declare something that it would drop.
import { type AnyDescriptor, descriptorOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { ObjectContract } from '../../contracts/object-contract';
import { sameType } from '../../contracts/same-type';
import type { JsonObject } from '../../json/value';
import type { Type } from '../../types/model';
import { keepsOtherKeys } from '../rest-keys/rest';

/** The keys, in lower case, under which other cases may see more. `true` stands for any value there. */
export type Doubts = Map<string, Doubts | true>;

/** Their values are their JSON, so it does not matter which of two such cases reads it. */
export function isSelfWritten(descriptor: AnyDescriptor): boolean {
  return (
    /^(string|number|int|boolean|literal|uuid|uri|template|never)$/.test(descriptor.kind) &&
    !('as' in descriptor || 'nonFinite' in descriptor)
  );
}

/** Two recursive types are compared down to here. */
const DEEPEST = 6;

function coreOf(type: Type): AnyDescriptor {
  const descriptor = descriptorOf(type);
  return descriptor.kind === 'optional' || descriptor.kind === 'nullable' ? coreOf(descriptor.inner) : descriptor;
}

/** Adds what `other` declares beyond `own`. */
export function addDoubts(
  doubts: Doubts,
  own: ObjectContract,
  other: ObjectContract,
  resolver: Contracts,
  depth: number = 0,
): Doubts {
  const beyond = (known: Doubts | undefined, ownType: Type, otherType: Type): Doubts | true | undefined => {
    const [a, b] = [coreOf(ownType), coreOf(otherType)];
    // A single value has no key to keep, and a type that takes only those finds none in an object.
    const isSettled = isSelfWritten(a)
      ? isSelfWritten(b) || b.kind === 'object'
      : isSelfWritten(b) && a.kind === 'object';
    if (a === b || isSettled) return known;
    if (a.kind === 'oneOf' && a.cases.some((type) => coreOf(type) === b)) return known;
    if (b.kind === 'oneOf' && a.kind === 'object')
      return b.cases.reduce<Doubts | true | undefined>(
        (all, type) => all === true || beyond(all, ownType, type),
        known,
      );
    if (a.kind === 'array' && b.kind === 'array') return beyond(known, a.item, b.item);
    if (a.kind !== 'object' || b.kind !== 'object' || keepsOtherKeys(b) || depth > DEEPEST)
      return sameType(a, b) ? known : true;
    const [inner, otherInner] = [a, b].map((each) => resolver.object(each, { reading: true }));
    const found = addDoubts(known ?? new Map<string, true>(), inner!, otherInner!, resolver, depth + 1);
    return found.size > 0 ? found : undefined;
  };
  for (const { name, property, type, aliases } of other.members) {
    const twin = own.members.find((member) => member.name === name && member.property === property && member.readable);
    for (const key of [name, property, ...aliases].map((each) => each.toLowerCase())) {
      const known = doubts.get(key);
      const found = known === true || !twin || aliases.length > 0 || beyond(known, twin.type, type);
      if (found) doubts.set(key, found);
    }
  }
  return doubts;
}

/** Whether a value has any of the doubtful keys. */
export function isDoubtful(value: unknown, doubts: Doubts | true | undefined): boolean {
  if (typeof doubts !== 'object') return doubts === true;
  if (Array.isArray(value)) return value.some((item) => isDoubtful(item, doubts));
  if (typeof value === 'object')
    for (const key in value) if (isDoubtful((value as JsonObject)[key], doubts.get(key.toLowerCase()))) return true;
  return false;
}
