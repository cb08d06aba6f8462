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
  if (member) return member;
  const [hidden] = [...(contract?.annotations?.members ?? [])].find(([, annotations]) => isId({ annotations })) ?? [];
  if (hidden !== undefined) throw hiddenIdError(labelOf(target), hidden);
  throw setupError(`t.ref needs a class with a @JsonId member, and ${labelOf(target)} has none.`);
}

export function hiddenIdError(label: string, property: string): Error {
  return setupError(
    `t.ref stands for the id ${label}.${property}, which is ignored or left out by the options. Let the id be written, or leave the reference out too.`,
  );
}

/** Ids that are objects, such as a database's, are equal when their JSON is. */
export function idKey(id: unknown): unknown {
  return typeof id === 'object' && id !== null
    ? JSON.stringify(id, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part))
    : id;
}
