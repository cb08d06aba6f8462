import type { Annotations } from '../metadata/annotations';
import type { ObjectContract as PublicObjectContract } from '../types/model';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Member } from './member';

/** How new instances come to be. */
export interface Creation {
  /** How many arguments `create` takes; absent without `@JsonConstructor`. */
  readonly argumentCount?: number | undefined;
  /** `create` does more than pass its arguments to the constructor. */
  readonly hasFactory?: boolean;
  create(args: readonly unknown[]): object;
  /** Why instances cannot be read, if they cannot, and what to do about it. */
  readonly obstacle?: { readonly reason: string; readonly remedy: string } | undefined;
}

/** Advice that a feature gives in place of the usual one. */
export interface Remedies {
  readonly forOtherKind?: string;
  readonly forUnknownKey?: string;
  readonly forMissingKey?: string;
}

/** The contract of a class or a `t.object`: what a modifier sees, and what only the library needs. */
export interface ObjectContract extends PublicObjectContract {
  members: Member[];
  /** Names it in messages. */
  readonly label: string;
  /** It is a `t.object`. */
  readonly plain: boolean;
  /** Keys of members that are ignored, deselected or removed. They are neither unknown nor extension data. */
  readonly hiddenKeys: readonly string[];
  /** The properties that those keys belong to. */
  readonly hiddenProperties: readonly string[];
  /** Absent for a `t.object`. */
  readonly annotations?: Annotations;
  /** The setters without a getter. One may give the instance a field of its name, which is then the member. */
  readonly setters?: readonly string[];
  readonly strict?: boolean;
  readonly naming?: NamingPolicy | undefined;
  /** Every property that was considered, member or not. Absent where other properties do not matter. */
  readonly properties?: ReadonlySet<string> | undefined;
  /** It was built without an instance, so each instance may show fields that it lacks. */
  readonly open: boolean;
  readonly unknownKeys: 'ignore' | 'error';
  readonly coerce: boolean;
  readonly creation: Creation;
  /** It is no fault if it shows no members. */
  readonly mayBeEmpty: boolean;
  readonly remedies?: Remedies;
}

export interface ObjectRequest {
  /** Whether a spare instance may be built even though the constructor declares parameters. */
  readonly reading: boolean;
  /** The policy of the place where the object stands. It beats the call's. */
  readonly naming?: NamingPolicy | undefined;
  /** An instance with fields that the spare lacks. When reading, it is newly built. */
  readonly sample?: object | undefined;
}
