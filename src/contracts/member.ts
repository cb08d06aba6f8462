import type { Access, MemberAnnotations } from '../metadata/annotations';
import type { MemberContract } from '../types/model';

/** How the value gets into and out of an instance. */
export interface Storage {
  /** For a member that is not reached by its name, such as a `#private` one. */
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
  /** A feature converts the value, so its type need not tell how. */
  readonly isCustom?: boolean | undefined;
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
  readonly annotations: MemberAnnotations;
  /** A feature gives it its place in the JSON, so it does not simply stand under its name. */
  isPlaced: boolean;
  /** It needs no key, so it has no rule for a missing one. */
  isNeverMissing: boolean;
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
    annotations: given.annotations ?? {},
    isPlaced: given.isPlaced ?? false,
    isNeverMissing: given.isNeverMissing ?? false,
    storage: given.storage ?? {},
    conversion: given.conversion ?? {},
    defaults: given.defaults ?? {},
    presence: { whenMissing: 'nothing' },
  };
}
