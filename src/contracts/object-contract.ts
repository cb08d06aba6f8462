import type { Migration } from '../metadata/annotations';
import type { NamingPolicy } from '../types/descriptor-options';
import type { ObjectContract as PublicObjectContract } from '../types/model';
import type { Member } from './member';

/** How new instances come to be. */
export interface Creation {
  /** How many arguments `create` takes; absent without `@JsonConstructor`. */
  readonly argumentCount?: number | undefined;
  /** `create` calls a static method, not the constructor. */
  readonly hasFactory?: boolean;
  create(args: readonly unknown[]): object;
  /** Why instances cannot be read, if they cannot. */
  readonly obstacle?: string | undefined;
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
  /** It has no annotations, and an instance has a `toJSON` method or field. */
  readonly usesToJson?: boolean;
  /** It has the class option `toJSON: 'use'`. */
  readonly filtersToJson?: boolean;
  /** The accessors that a base class with a `toJSON` may keep in a record of its own. See `backing.ts`. */
  readonly wrappedKeys?: readonly string[] | undefined;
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
  readonly description?: string | undefined;
  readonly creation: Creation;
  /** The property with `@JsonId`. */
  readonly idProperty?: string | undefined;
  readonly migration?: Migration | undefined;
  /** It has members from `partial`. */
  readonly isPartial?: boolean;
  /** Its extension data has `keepOrder`. */
  readonly keepsOrder?: boolean | undefined;
}
