import type { Access, Check } from '../metadata/annotations';
import type { AnyConverter, MemberContract, Type } from '../types/model';

/** How a member stands in its object's JSON, if not under a key of its own. */
export type Role = 'flattened' | 'extensionData' | 'soleValue';

/** How the value gets into and out of an instance. */
export interface Storage {
  /** For a `#private` member, or one of an `Error`. */
  readonly access?: Access | undefined;
  /** It is a getter or setter on the prototype. */
  readonly isAccessor?: boolean;
  /** Its place among the arguments of `@JsonConstructor`. */
  readonly argument?: number | undefined;
}

/** What happens to the value besides the conversion of its type. */
export interface Conversion {
  /** The type was inferred or is unknown, so `null` and a missing key pass. */
  readonly isInferred?: boolean;
  readonly converter?: AnyConverter | undefined;
  readonly checks?: readonly Check[] | undefined;
  /** It is read as under the `coerce` option. */
  readonly coerces?: boolean;
  /** From a bridge: makes another `Slot` of the usual one, given the `Registry`. */
  adapt?(slot: object, registry: object): object;
}

/** What the class says about the member being absent. `presence.ts` draws the conclusions. */
export interface Defaults {
  /** What a new instance holds. Absent if that cannot be known before one is built from input. */
  readonly initial?: { readonly value: unknown } | undefined;
  /** Whether every new instance gets an equal value. Asking may build another one. */
  readonly isRepeatable?: () => boolean;
  /** It has `@JsonRequired`. */
  readonly isDemanded?: boolean | undefined;
  /** It has `@JsonIgnore('null')`. */
  readonly omitsNull?: boolean;
  /** It has `@JsonIgnore('default')`. */
  readonly omitsDefault?: boolean;
}

export interface Presence {
  /** What a missing key gives. `'errorIfUnset'` looks at the new instance; a function makes the value. */
  readonly whenMissing: 'nothing' | 'error' | 'errorIfUnset' | (() => unknown);
  /** Tells the values that are left out, because they read back from a missing key. */
  readonly omits?: ((value: unknown) => boolean) | undefined;
}

/** A member's contract: what a modifier sees, and what only the library needs. */
export interface Member extends MemberContract {
  kind?: MemberContract['kind'];
  readonly role: Role | undefined;
  /** Goes before each key of a flattened member. */
  readonly prefix: string;
  /** The keys of `@JsonPath` after the first, which is the member's name. */
  readonly below: readonly string[] | undefined;
  readonly description: string | undefined;
  readonly storage: Storage;
  conversion: Conversion;
  defaults: Defaults;
  presence: Presence;
}

/** Fills in what is not given. All members get their fields in one order, which keeps the engine's lookups fast. */
export function newMember(given: Partial<Member> & Pick<Member, 'property' | 'name' | 'type'>): Member {
  return {
    property: given.property,
    name: given.name,
    aliases: given.aliases ?? [],
    type: given.type,
    kind: undefined,
    readable: given.readable ?? true,
    writable: given.writable ?? true,
    required: given.required ?? false,
    writeIf: given.writeIf,
    role: given.role,
    prefix: given.prefix ?? '',
    below: given.below,
    description: given.description,
    storage: given.storage ?? {},
    conversion: given.conversion ?? {},
    defaults: given.defaults ?? {},
    presence: { whenMissing: 'nothing' },
  };
}

/** The type that decides the member's JSON. */
export function effectiveType({ conversion, type }: Member): Type {
  return conversion.converter ?? type;
}

/** Whether the member is the whole of its object, or the rest of it, and so is never missing. */
export function takesAllOrRest({ role }: Member): boolean {
  return role === 'soleValue' || role === 'extensionData';
}
