import type { Member, ObjectModel } from '../contracts/object-model';
import type { ObjectShape } from '../contracts/shape';
import type { UnionSettings } from '../contracts/union-contract';
import { type JsonObject, getOwn, setOwn } from '../json/value';
import type { Tag } from '../types/descriptor-options';
import type { Bound, Direction } from './bound';
import type { KeyTable } from './key-table';
import type { Run } from './run';

/** Where an object stands, as far as that changes its JSON. */
export interface Layout {
  /** It is a case of this union. */
  readonly union?: UnionSettings;
  /** It is that union's only case. */
  readonly onlyCase?: boolean;
  /** The tag that sits among its own fields. */
  readonly tag?: Tag | undefined;
  /** What a plain-object case holds under the tag's key. */
  readonly literal?: Tag | undefined;
  /** It is flattened into another object, under this prefix. */
  readonly prefix?: string;
  /** The shapes that it is flattened into. */
  readonly outer?: readonly ObjectShape[];
}

export interface Embedded extends Bound {
  plan(direction: Direction): Plan | undefined;
}

/** A member with its key and its converter. */
export interface Slot {
  readonly member: Member;
  /** Its place in the plan's `read`, or -1. */
  readonly index: number;
  readonly key: string;
  readonly bound: Bound;
  /** A flattened member's converter, which works on the parent's JSON. */
  readonly embedded: Embedded | undefined;
  /** `undefined` is a value of its type. */
  readonly optional: boolean;
  /** `owner[property]` and `json[key]` are all it takes: no accessor, and nothing of `Object.prototype` in the way. */
  readonly direct: boolean;
}

/** An object's contract, laid out for one place and bound to converters. */
export interface Plan {
  readonly model: ObjectModel;
  readonly layout: Layout;
  /** `'single'` is the value of the one field; `'whole'` is the same with no union around it. */
  readonly form: 'named' | 'positional' | 'single' | 'whole';
  readonly read: readonly Slot[];
  readonly written: readonly Slot[];
  readonly extension: Slot | undefined;
  readonly tagKey: string | undefined;
  /** Where each slot of `read` usually is. */
  readonly keys: readonly (string | number)[];
  readonly table: KeyTable;
}

export function getMember({ member, direct }: Slot, owner: object): unknown {
  if (direct) return (owner as JsonObject)[member.property];
  if (member.access) return member.access.get(owner);
  return member.accessor || !(member.property in Object.prototype)
    ? (owner as JsonObject)[member.property]
    : getOwn(owner, member.property);
}

/** A member's value, or `FAIL` if its getter throws. */
export function tryGetMember(slot: Slot, owner: object, run: Run): unknown {
  try {
    return getMember(slot, owner);
  } catch (error) {
    return run.threw(error, `getting ${slot.member.property}`);
  }
}

/** Whether a new instance has no default for a member. A getter that throws until it is set shows none. */
export function lacksDefault(slot: Slot, instance: object): boolean {
  try {
    return getMember(slot, instance) === undefined;
  } catch {
    return true;
  }
}

export function setMember({ member, direct }: Slot, owner: object, value: unknown): void {
  if (direct) (owner as JsonObject)[member.property] = value;
  else if (member.access) member.access.set!(owner, value);
  else setOwn(owner, member.property, value);
}
