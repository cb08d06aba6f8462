// A plan is a contract made ready to run. These types refer to one another, so they share this file.
import type { ObjectDescriptor } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { Creation, ObjectContract } from '../../contracts/object-contract';
import type { Problem } from '../../errors/issue';
import type { Holder, JsonObject, Key } from '../../json/value';
import type { Call, Fail } from '../../runtime/call';
import type { Direction, Read, Registry, TypeConverter } from '../../runtime/converter';
import type { KeySets } from './key-sets';
import type { KeyTable } from './key-table';

/** Which key of an object each member is read from. */
export interface Match {
  /** By slot. The key may be absent from the object. */
  readonly keys: readonly Key[];
  readonly unknown?: readonly string[] | undefined;
  /** If the object is shared with other plans: the keys that none of them knows. They are only for hints. */
  readonly strangers?: readonly string[] | undefined;
  readonly problems?: Problem[] | undefined;
}

/** One JSON object or list while its members are read. */
export interface Reader {
  readonly plan: Plan;
  readonly json: Holder;
  readonly match: Match;
  readonly call: Call;
  readonly depth: number;
  problems: Problem[] | undefined;
}

/** Gives a member's value, or `HIDDEN_VALUE`. It may throw, as a getter may. */
export type ValueSource = (slot: Slot, owner: object) => unknown;

/** How a member gets between JSON and instance, as far as that is not by a key of its own and at once. */
export interface Route {
  /** The step that the member adds to the path of an issue. */
  keyOf?(slot: Slot, reader: Reader): Key | undefined;
  /** The value that was sent, as `converter` reads it, or `ABSENT`. */
  sent?(slot: Slot, reader: Reader, converter: TypeConverter): unknown;
  /** The same, in place of the rules for a missing key too. */
  read?(slot: Slot, reader: Reader): unknown;
  /** Reports that the member is missing. */
  refuse?(slot: Slot, reader: Reader): Fail;
  /** Whether it has taken over reading and assigning the member. */
  assigns?(slot: Slot, reader: Reader, instance: object): boolean;
  /** The JSON of the member's value. `depth` is that of its object. */
  write?(slot: Slot, value: unknown, owner: object, call: Call, depth: number): unknown;
  /** Puts that JSON into its object's. Gives `FAIL`, with the path from that object, if either step has failed. */
  put?(slot: Slot, json: unknown, result: JsonObject, call: Call): unknown;
}

/** A member with its key and its converter. */
export interface Slot {
  readonly member: Member;
  /** Its place in the plan's `read`, or -1. */
  readonly index: number;
  readonly key: string;
  readonly converter: TypeConverter;
  readonly route: Route | undefined;
  /** `undefined` is a value of its type. */
  readonly optional: boolean;
  /** `owner[property]` and `json[key]` are all it takes: no accessor, and nothing of `Object.prototype` in the way. */
  readonly direct: boolean;
}

/** What `rows.ts` needs of a slot. The rows are linked, so that a walk touches little memory. */
export interface Row {
  readonly key: string;
  readonly converter: TypeConverter;
  readonly passing: number;
  readonly literals: readonly unknown[] | undefined;
  readonly isRequired: boolean;
  readonly next: Row | undefined;
  /** For a member that holds a `t.object`: its plans, until a value has made `inner` needed. */
  pending: Plans | undefined;
  inner: Plan | undefined;
}

/** Hands `read` the JSON that the members are to be read from. */
export type ReadStep = (json: JsonObject, call: Call, depth: number, read: (json: JsonObject) => unknown) => unknown;
export type WriteObject = (plan: Plan, owner: object, source: ValueSource, call: Call, depth: number) => unknown;

/** An object's contract in one placement, with a key and a converter for each member. */
export interface Plan {
  readonly contract: ObjectContract;
  /** An object of keys, a list of the members' values, or the value of the one member. */
  readonly form: 'named' | 'positional' | 'single';
  readonly read: readonly Slot[];
  /** Those that are passed to the constructor, in the order of its parameters. */
  readonly arguments: readonly Slot[];
  readonly written: readonly Slot[];
  /** Keys that are written first, with these values, and that no member reads. */
  readonly constants: readonly (readonly [key: string, value: unknown])[];
  /** Where each slot of `read` usually is. */
  readonly keys: readonly Key[];
  readonly table: KeyTable;
  readonly keySets: KeySets;
  /** The keys of a plain object that writing knows of. */
  readonly properties: Set<string>;
  /** Tells the keys that no member has, and that are kept all the same. */
  readonly keepsKey: ((key: string, direction: Direction) => boolean) | undefined;
  /** Every member that is read is a direct slot without a route, and none is an argument. */
  readonly isSimple: boolean;
  /** The first, if the plan is bare enough for `rows.ts`. */
  readonly rows: Row | undefined;
  readonly creation: Creation;
  /** The class shows no members, but seems to hold state. */
  readonly losesState: boolean;
  /** If it was made to write instances with certain own fields: whether each holds a function, in their order. */
  readonly fields: ReadonlyMap<string, boolean> | undefined;
  /** What to say about a policy under which a key would be read, if the place has a `naming` of its own. */
  readonly namingAdvice: ((policy: string) => string) | undefined;

  // The steps of reading, in their order.
  /** Stands in for the reading of a named form. */
  readonly readWith: Read | undefined;
  /** Outermost first. */
  readonly aroundRead: readonly ReadStep[];
  /** Looks at an object that has an unknown key with a `$`, before any member is read. */
  readonly onMetadata: ((json: JsonObject, unknown: readonly string[], call: Call) => Fail | undefined) | undefined;
  /** Runs right after the constructor. */
  readonly onBuilt: ((instance: object) => void) | undefined;
  /** Deals with the keys that no member reads. There is no instance if an argument or the constructor has failed. */
  readonly readOthers: ((reader: Reader, instance: object | undefined) => void) | undefined;
  /** They run on a whole instance, before its hooks. */
  readonly onRead: readonly ((instance: object, json: Holder, match: Match, call: Call) => void)[];

  // The steps of writing, in their order.
  /** Stands in for `writeNamed`. */
  readonly writeWith: WriteObject | undefined;
  readonly onWrite: readonly ((owner: object, call: Call) => void)[];
  /** Adds keys that belong to no member. Gives `FAIL` on failure. */
  readonly writeOthers:
    ((result: JsonObject, owner: object, source: ValueSource, call: Call, depth: number) => unknown) | undefined;
  /** Puts the keys in order. It changes nothing while all keys are the plan's own and none is an integer. */
  readonly arrange: ((json: JsonObject, owner: object, call: Call) => JsonObject) | undefined;
}

/** Whether the plan knows only the declared members, and each new instance will show the others. */
export function awaitsInstance({ contract, form }: Plan): boolean {
  return contract.open && form === 'named';
}

/** The plans of a class or a `t.object` in one placement. Which one a value gets depends on that value alone. */
export interface Plans {
  readonly descriptor: ObjectDescriptor;
  readonly registry: Registry;
  /** The object is part of another's JSON, and the user declares no type for this very place. */
  readonly isImplied: boolean;
  /** The plan that the class alone gives. For writing there may be none. */
  declared(direction: 'read'): Plan;
  declared(direction: Direction): Plan | undefined;
  /** The plan that reads the other members of an instance that was just built from its arguments. */
  completedBy(instance: object): Plan;
  /** The plan that writes `value`, which may have fields that the class does not show. */
  forValue(value: object): Plan;
}
