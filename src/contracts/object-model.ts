import type { Access, Check, IgnoreCondition } from '../metadata/annotations';
import type { AnyConverter, MemberContract, ObjectContract } from '../types/model';

/** A member's contract, with what only the library needs. All of that is optional, as a modifier may add members. */
export interface Member extends MemberContract {
  kind?: MemberContract['kind'];
  /** The type was inferred or is unknown, so `null` and a missing key pass. */
  lenient?: boolean;
  converter?: AnyConverter | undefined;
  /** For a `#private` or built-in member. */
  access?: Access | undefined;
  /** A getter or setter on the prototype. */
  accessor?: boolean;
  /** Its place among the arguments of `@JsonConstructor`. */
  argument?: number | undefined;
  checks?: readonly Check[] | undefined;
  flatten?: { readonly prefix?: string } | undefined;
  role?: 'extensionData' | 'soleValue' | undefined;
  ignore?: IgnoreCondition | false | undefined;
  /** What a fresh instance holds. Absent if that cannot be known before one is built from input. */
  initial?: { readonly value: unknown } | undefined;
  /** Makes the value that stands in for a missing key. */
  fill?: () => unknown;
  /** Whether it has a default shows only on the new instance: a missing key is an error if that holds `undefined`. */
  verified?: boolean;
  /** Values that are left out because they read back from a missing key. */
  omits?: (value: unknown) => boolean;
}

export interface ObjectModel extends ObjectContract {
  members: Member[];
  readonly label: string;
  /** A `t.object`. */
  readonly plain: boolean;
  /** Keys of members that are ignored, deselected or removed. They are neither unknown nor extension data. */
  readonly hiddenKeys: readonly string[];
  /** Every property that was considered, member or not. Absent where other properties do not matter. */
  readonly properties?: ReadonlySet<string> | undefined;
  /** No instance was seen, so undecorated fields are not known yet. */
  readonly open: boolean;
  readonly unknownKeys: 'ignore' | 'error';
  readonly coerce: boolean;
  readonly description?: string | undefined;
  /** How many arguments `create` takes; absent without `@JsonConstructor`. */
  readonly argumentCount?: number | undefined;
  /** `create` calls a static method, not the constructor. */
  readonly hasFactory?: boolean;
  create(args: readonly unknown[]): object;
  /** Why instances cannot be read, if they cannot. */
  readonly unreadable?: string | undefined;
}
