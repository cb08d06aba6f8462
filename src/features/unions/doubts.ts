// A case can be read without trying the others unless they declare something that it would drop.
import { type AnyDescriptor, descriptorOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { ObjectContract } from '../../contracts/object-contract';
import { sameType } from '../../contracts/same-type';
import { type JsonObject, isObject } from '../../json/value';
import type { Type } from '../../types/model';
import { keepsOtherKeys } from '../rest-keys/rest';
import { isSelfWritten } from './by-shape';

/** The keys, in lower case, under which other cases may see more. `true` stands for any value there. */
export type Doubts = Map<string, Doubts | true>;

/** Two recursive types are compared down to here. */
const DEEPEST = 6;

function coreOf(type: Type): AnyDescriptor {
  const descriptor = descriptorOf(type);
  return descriptor.kind === 'optional' || descriptor.kind === 'nullable' ? coreOf(descriptor.inner) : descriptor;
}

/** Whether a type takes no container, and gives what it takes. */
export function isSingleValue(type: Type, resolver: Contracts): boolean {
  const descriptor = descriptorOf(type);
  return (
    isSelfWritten(descriptor) &&
    descriptor.kind !== 'any' &&
    !('nonFinite' in descriptor) &&
    resolver.converters(type).length === 0
  );
}

/** Whether it reads as a plain object with no key but those that were sent, so that it can add none to another's. */
export function addsNothing({ plain, members }: ObjectContract): boolean {
  return plain && members.every(({ presence }) => typeof presence.whenMissing !== 'function');
}

/** Adds what `other` declares beyond `own`. */
export function addDoubts(
  doubts: Doubts,
  own: ObjectContract,
  other: ObjectContract,
  resolver: Contracts,
  depth: number,
): Doubts {
  const beyond = (known: Doubts | true | undefined, ownType: Type, otherType: Type): Doubts | true | undefined => {
    const [a, b] = [coreOf(ownType), coreOf(otherType)];
    // A single value has no key to keep, and a type that takes only those finds none in an object.
    const isSettled = (type: AnyDescriptor): boolean => type.kind === 'object' || isSingleValue(type as Type, resolver);
    if (known === true || a === b) return known;
    if (resolver.converters(a as Type).length > 0 || resolver.converters(b as Type).length > 0) return true;
    if (a.kind === 'oneOf' && a.cases.some((type) => coreOf(type) === b)) return known;
    if (a.kind === 'object' && b.kind === 'oneOf')
      return b.cases.reduce<Doubts | true | undefined>((all, type) => beyond(all, ownType, type), known);
    if (a.kind === 'array' && b.kind === 'array') return beyond(known, a.item, b.item);
    if (a.kind !== 'object' || b.kind !== 'object')
      return (isSettled(a) && isSettled(b)) || sameType(a, b) ? known : true;
    const [inner, otherInner] = [a, b].map((each) => resolver.object(each, { reading: true }));
    if (keepsOtherKeys(b) || depth > DEEPEST || !addsNothing(otherInner!)) return sameType(a, b) ? known : true;
    const found = addDoubts(known ?? new Map<string, true>(), inner!, otherInner!, resolver, depth + 1);
    return found.size > 0 ? found : undefined;
  };
  for (const { name, property, type, aliases } of other.members) {
    const twin = own.members.find((member) => member.name === name && member.property === property && member.readable);
    for (const key of [name, property, ...aliases].map((each) => each.toLowerCase())) {
      const found = !twin || aliases.length > 0 || beyond(doubts.get(key), twin.type, type);
      if (found) doubts.set(key, found);
    }
  }
  return doubts;
}

/** Whether a value has any of the doubtful keys. */
export function isDoubtful(value: unknown, doubts: Doubts): boolean {
  if (Array.isArray(value)) return value.some((item) => isDoubtful(item, doubts));
  for (const key in isObject(value) ? value : {}) {
    const inner = doubts.get(key.toLowerCase());
    if (inner && (inner === true || isDoubtful((value as JsonObject)[key], inner))) return true;
  }
  return false;
}
