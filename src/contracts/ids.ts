import { setupError } from '../errors/json-error';
import type { Type } from '../types/model';
import { type AnyDescriptor, type DescriptorOf, descriptorOf, labelOf } from './descriptors';
import type { Member } from './member';
import type { ContractResolver } from './resolver';

/** The member with `@JsonId` of the class that a `t.ref` points at. */
export function idMemberOf({ to }: DescriptorOf<'ref'>, resolver: ContractResolver): Member {
  const target = descriptorOf(to);
  const contract = target.kind === 'class' ? resolver.object(target, { reading: false }) : undefined;
  const member = contract?.members.find(({ property }) => property === contract.idProperty);
  if (!member) throw setupError(`t.ref needs a class with a @JsonId member, and ${labelOf(target)} has none.`);
  return member;
}

/** Whether a `t.ref` is the type, or is among its items. One inside another object is that object's own affair. */
export function holdsRef(type: Type, seen?: Set<AnyDescriptor>): boolean {
  const descriptor = descriptorOf(type);
  if (descriptor.kind === 'ref') return true;
  if (descriptor.kind === 'class' || seen?.has(descriptor)) return false;
  const { inner, item, key, items = [] } = descriptor as { inner?: Type; item?: Type; key?: Type; items?: Type[] };
  const parts = descriptor.kind === 'oneOf' ? descriptor.cases : [inner, item, key, ...items];
  return parts.some((part) => part !== undefined && holdsRef(part, (seen ?? new Set<AnyDescriptor>()).add(descriptor)));
}
