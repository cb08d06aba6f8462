// Getting and setting the value of a member.
import { orUndefined } from '../../contracts/class-members';
import { type JsonObject, getOwn, setOwn } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Slot } from './plan';

/** All that it takes to get or set a member. */
type MemberPlace = Pick<Slot, 'member'> & Partial<Slot>;

export function getMember({ member: { property, storage }, direct }: MemberPlace, owner: object): unknown {
  if (direct) return (owner as JsonObject)[property];
  if (storage.access) return storage.access.get(owner);
  return storage.isAccessor || !(property in Object.prototype)
    ? (owner as JsonObject)[property]
    : getOwn(owner, property);
}

/** A member's value, or `FAIL` if its getter throws. */
export function tryGetMember(slot: MemberPlace, owner: object, call: Call): unknown {
  try {
    return getMember(slot, owner);
  } catch (error) {
    return call.threw(error, `getting ${slot.member.property}`);
  }
}

/** Whether a new instance has no default for a member. A getter that throws until it is set shows none. */
export function lacksDefault(slot: Slot, instance: object): boolean {
  return orUndefined(() => getMember(slot, instance)) === undefined;
}

export function setMember({ member, direct }: MemberPlace, owner: object, value: unknown): void {
  if (direct) (owner as JsonObject)[member.property] = value;
  else if (member.storage.access) member.storage.access.set!(owner, value);
  else setOwn(owner, member.property, value);
}
