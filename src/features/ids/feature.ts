import { secondFault } from '../../contracts/checks';
import { orUndefined } from '../../contracts/class-members';
import type { DescriptorOf } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { Feature } from '../../converters/feature';
import { getMember } from '../../converters/objects/access';
import { defineFeature } from '../../metadata/features';
import type { Call } from '../../runtime/call';
import { effectiveType, ownConverterOf } from '../converters/annotations';
import { hasKey } from '../paths/annotations';
import { idKey, idMemberOf, isId } from './id-member';
import { firmLinks } from './links';
import { refConverter } from './ref-converter';
import { linkLater } from './waiting-member';

/** Makes an instance that was read or written known under its id. */
function noteId(member: Member, instance: object, call: Call, isWritten: boolean): void {
  const id = orUndefined(() => getMember({ member }, instance));
  if (id !== undefined && id !== null) firmLinks(call)?.add(idKey(id), instance, isWritten);
}

/** `@JsonId`. */
export const ids = defineFeature<Feature>(['isId'], {
  check: (member, contract) => secondFault(member, contract, '@JsonId', isId),

  plan(plan) {
    const member = plan.contract.members.find(isId);
    if (!member) return;
    plan.onRead = [...plan.onRead, (instance, _json, _match, call) => noteId(member, instance, call, false)];
    plan.onWrite = [...plan.onWrite, (owner, call) => noteId(member, owner, call, true)];
  },
});

/** `t.ref`. It also takes part in each object that has a member with one. */
export const refs = defineFeature<Feature>(['t.ref'], {
  build: refConverter,

  writtenAs: (descriptor: DescriptorOf<'ref'>, resolver) => effectiveType(idMemberOf(descriptor, resolver)),

  slot(slot) {
    const { member } = slot;
    if (member.storage.argument === undefined && !ownConverterOf(member) && hasKey(member))
      slot.route = { ...slot.route, assigns: linkLater };
  },
});
