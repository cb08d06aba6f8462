import { orUndefined } from '../../contracts/class-members';
import type { ObjectDescriptor } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import type { UnionSettings } from '../../contracts/union-contract';
import { type JsonObject, getOwn, setOwn } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Direction, TypeConverter } from '../../runtime/converter';
import type { Tag } from '../../types/descriptor-options';
import type { KeySets } from './key-sets';
import type { KeyTable } from './key-table';

/** Where an object stands, as far as that changes its JSON. */
export interface Placement {
  /** It is a case of this union. */
  readonly union?: UnionSettings;
  /** It is that union's only case. */
  readonly onlyCase?: boolean;
  /** The tag that sits among its own fields. */
  readonly tag?: Tag | undefined;
  /** What the case holds under the tag's key. */
  readonly literal?: Tag | undefined;
  /** The member of a class that holds it. It has no slot, since it is written as the tag. */
  readonly tagMember?: Member | undefined;
  /** Keys that are no members' and yet not unknown: the tags of the unions that `populate`'s target is a case of. */
  readonly otherTags?: readonly string[];
  /** It is flattened into another object, under this prefix. */
  readonly prefix?: string;
  /** The types that it is flattened into. */
  readonly outer?: readonly ObjectDescriptor[];
}

/** The converter of a flattened member. It works on its parent's JSON. */
export interface FlattenedConverter extends TypeConverter {
  readonly descriptor: ObjectDescriptor;
  plan(direction: Direction): Plan | undefined;
}

/** A member with its key and its converter. */
export interface Slot {
  /** From a bridge: these stand in for `converter`, and see the whole object. */
  readonly readBy?: (json: object, key: string | number, call: Call, depth: number) => unknown;
  readonly writeBy?: (value: unknown, owner: object, call: Call, depth: number) => unknown;
  readonly member: Member;
  /** Its place in the plan's `read`, or -1. */
  readonly index: number;
  readonly key: string;
  readonly converter: TypeConverter;
  readonly flattened: FlattenedConverter | undefined;
  /** It holds a `t.ref`, so it is read once all that it may point at has been. */
  readonly isLinked: boolean;
  /** It is extension data without a type for its values, whose numbers are written back as they were spelt. */
  readonly keepsDigits: boolean;
  /** `undefined` is a value of its type. */
  readonly optional: boolean;
  /** `owner[property]` and `json[key]` are all it takes: no accessor, and nothing of `Object.prototype` in the way. */
  readonly direct: boolean;
}

/** An object's contract in one placement, with a key and a converter for each member. */
export interface Plan {
  readonly contract: ObjectContract;
  readonly placement: Placement;
  /** `'single'` is the value of the one field; `'whole'` is the same with no union around it. */
  readonly form: 'named' | 'positional' | 'single' | 'whole';
  readonly read: readonly Slot[];
  /** Those of `read` that are passed to the constructor, in the order of its parameters. */
  readonly arguments: readonly Slot[];
  readonly written: readonly Slot[];
  readonly extension: Slot | undefined;
  readonly tagKey: string | undefined;
  /** Where each slot of `read` usually is. */
  readonly keys: readonly (string | number)[];
  readonly table: KeyTable;
  readonly keySets: KeySets;
  /** Every member that is read is a direct slot under a key of its own, and none is an argument. */
  readonly isSimple: boolean;
  /** The class shows no members, but seems to hold state. */
  readonly losesState?: boolean;
  /** If it was made to write instances with certain own fields: whether each holds a function, in their order. */
  readonly fields?: ReadonlyMap<string, boolean>;
}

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

/** Whether the JSON is that of the one field, with no container around it. */
export function isUnwrapped({ form }: Plan): boolean {
  return form === 'single' || form === 'whole';
}

/** Whether the plan knows only the declared members, and each new instance will show the others. */
export function awaitsInstance({ contract, form }: Plan): boolean {
  return contract.open && form === 'named';
}
