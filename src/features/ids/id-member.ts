import { type DescriptorOf, descriptorOf, labelOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import { setupError } from '../../errors/json-error';
import type { MemberAnnotations } from '../../metadata/annotations';

interface IdAnnotations extends MemberAnnotations {
  isId?: boolean;
}

export function isId({ annotations }: { readonly annotations: IdAnnotations }): boolean {
  return annotations.isId === true;
}

/** The member with `@JsonId` of the class that a `t.ref` points at. */
export function idMemberOf({ to }: DescriptorOf<'ref'>, resolver: Contracts): Member {
  const target = descriptorOf(to);
  const contract = target.kind === 'class' ? resolver.object(target, { reading: false }) : undefined;
  const member = contract?.members.find(isId);
  if (!member) throw setupError(`t.ref needs a class with a @JsonId member, and ${labelOf(target)} has none.`);
  return member;
}

/** Ids that are objects, such as a database's, are equal when their JSON is. */
export function idKey(id: unknown): unknown {
  return typeof id === 'object' && id !== null
    ? JSON.stringify(id, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part))
    : id;
}
