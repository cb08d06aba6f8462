import { isPlainObject } from '../json/value';
import type { Access, Annotations, MemberAnnotations } from '../metadata/annotations';
import { classOf } from '../metadata/identity';
import { optionType } from '../types/descriptors';
import type { Class, Type } from '../types/model';
import { isOption } from '../types/option';
import { accessorsOf } from './classes';
import { ANY } from './descriptors';

/** A property that may become a member. */
export interface Candidate {
  readonly property: string;
  readonly annotations: MemberAnnotations;
  readonly accessor: boolean;
  readonly holdsFunction: boolean;
  readonly canGet: boolean;
  readonly canSet: boolean;
  /** A type that stands in for a declared one, and goes before that of an initializer. */
  readonly hint?: Type | undefined;
  /** As in `Conversion`. */
  readonly isCustom?: boolean;
}

const NO_VALUE = ['Object', 'Function', 'Promise', 'Symbol'];

/** The type that a `design:type` stands for, if it says anything. */
export function reflectedType(reflected: unknown): Type | undefined {
  return typeof reflected === 'function' && !NO_VALUE.includes(reflected.name) ? (reflected as Class) : undefined;
}

export function initializerType(value: unknown): Type | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === 'object' && isOption(value)) return optionType(ANY);
  return isPlainObject(value) ? undefined : reflectedType(classOf(Object(value) as object));
}

/** Fields in declaration order: the instance's own, with decorated ones that it lacks put beside their neighbours. */
function orderFields(own: readonly string[], decorated: ReadonlyMap<string, MemberAnnotations>): string[] {
  const fields = own.slice();
  let previous = -1;
  decorated.forEach(({ access }, property) => {
    const index = fields.indexOf(property);
    if (index >= 0) previous = index;
    else {
      if (access?.position) previous = Math.max(previous, fields.indexOf(own[access.position - 1]!));
      fields.splice(++previous, 0, property);
    }
  });
  return fields;
}

/** The annotations of a field that is not data, such as one that holds a function. */
export const BEHAVIOUR: MemberAnnotations = { ignore: ['always'] };

/** Every property that could be a member, in the order of writing: fields, then accessors. */
export function discover(
  type: Class,
  annotations: Annotations,
  instances: readonly object[],
  also: readonly string[],
  spareKeys: readonly string[],
): Candidate[] {
  const ownKeys = instances.flatMap(Object.keys);
  const accessors = accessorsOf(type);
  for (const key of ownKeys) accessors.delete(key);

  const named = new Map<string, MemberAnnotations>();
  const add = (property: string, member: MemberAnnotations): void => {
    named.set(property, named.has(property) ? { ...named.get(property), ...member } : member);
  };
  // Without an instance, the arguments' order is the best guess at that of undecorated fields.
  if (instances.length === 0 && also.some((property) => !annotations.members.has(property))) {
    for (const property of also) add(property, {});
  }
  annotations.members.forEach((member, property) => member.hooks || add(property, member));
  for (const property of also) add(property, { included: true });

  const decoratedFields = new Map(named);
  accessors.forEach((_, property) => decoratedFields.delete(property));
  const own = [...new Set(ownKeys)].filter((key) => !accessors.has(key));
  return [...orderFields(own, decoratedFields), ...accessors.keys()].map((property) => {
    const recorded = named.get(property) ?? {};
    // A subclass may declare again what its derived parent left out.
    const member = recorded.isRemoved && spareKeys.includes(property) ? {} : recorded;
    const instance = instances.find((candidate) => Object.hasOwn(candidate, property));
    const descriptor = instance ? Object.getOwnPropertyDescriptor(instance, property) : accessors.get(property);
    const reach: PropertyDescriptor | Access = member.access ?? descriptor ?? { writable: true };
    const holdsFunction = typeof descriptor?.value === 'function';
    return {
      property,
      annotations: !member.included && holdsFunction ? BEHAVIOUR : member,
      holdsFunction,
      accessor: accessors.has(property),
      canGet: 'writable' in reach || reach.get !== undefined,
      canSet: 'writable' in reach ? reach.writable! : reach.set !== undefined,
    };
  });
}
