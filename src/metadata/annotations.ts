import type { NamingPolicy, Tag } from '../types/descriptor-options';
import type { Class, Type } from '../types/model';

/** When `@JsonIgnore` applies. A function decides on each write. */
export type IgnoreCondition<Value = never, Owner = never, Context = never> =
  'always' | 'reading' | 'writing' | 'null' | 'default' | ((value: Value, owner: Owner, context: Context) => boolean);

/** Options of `@JsonSerializable` and `@JsonObject`. They beat the call's options for this class's own members. */
export interface JsonObjectOptions {
  /** `'decorated'` makes the class opt-in. */
  readonly members?: 'all' | 'decorated';
  readonly naming?: NamingPolicy;
  readonly unknownKeys?: 'ignore' | 'error';
  readonly omitNulls?: boolean;
  readonly coerce?: boolean;
  /** For a class with a `toJSON`: write what that gives, with the class's names and ignores, or write the members. */
  readonly toJSON?: 'use' | 'ignore';
  /** For the exported schema. */
  readonly description?: string;
}

export interface Access {
  get(owner: object): unknown;
  set?(owner: object, value: unknown): void;
  /** For a `#private` field: how many public fields are declared before it. Known once an instance was built. */
  position?: number;
}

/** A member as TypeScript declares it. The build plug-in supplies this. */
export interface Declaration {
  /** Without the member's own `?` and `| null`. Absent where the type has no JSON form and needs none. */
  readonly type?: Type | undefined;
  readonly optional?: boolean | undefined;
  readonly nullable?: boolean | undefined;
}

/** What the build plug-in found in the source of a strict class. */
export interface ClassSource {
  /** As it was before any minifier saw it. */
  readonly name: string;
  /** In the order of the source. */
  readonly members: ReadonlyMap<string, Declaration>;
  /** The members that the constructor takes. */
  readonly parameters: readonly string[] | undefined;
}

/** A feature records keys of its own beside these. Other releases read them too, so their names and values stay. */
export interface MemberAnnotations {
  declaration?: Declaration;
  /** Set by every decorator but `@JsonIgnore`. */
  included?: boolean;
  /** An empty list lifts a parent's `@JsonIgnore`. */
  ignore?: readonly IgnoreCondition[];
  names?: readonly string[];
  type?: Type;
  required?: boolean;
  order?: number;
  description?: string;
  /** The member was taken out of the class. It is never written, and its key is unknown. */
  isRemoved?: boolean;
  groups?: readonly string[];
  versions?: readonly { readonly since?: number; readonly until?: number }[];
  hooks?: readonly ('afterRead' | 'beforeWrite')[];
  /** The only way to reach a `#private` member. */
  access?: Access;
}

export interface ClassAnnotations {
  readonly members: Map<string, MemberAnnotations>;
  /** The names that `@JsonName` gives the class. */
  tags?: readonly Tag[];
  /** It has `@JsonSerializable`. */
  isStrict?: boolean;
  /** It has `@JsonObject`, so it may be empty. */
  mayBeEmpty?: boolean;
  source?: ClassSource | undefined;
  options?: JsonObjectOptions;
  /** The members passed to the constructor, or to the static `method`. */
  construct?: {
    /** Absent if it takes one object of all the members. */
    readonly members?: readonly string[] | undefined;
    readonly method?: string;
  };
}

/** A class's annotations with all that it inherits. */
export interface Annotations extends ClassAnnotations {
  /** Whether the class or an ancestor has any. */
  annotated: boolean;
  /** The class's name, or that of the class that it stands in for. */
  name: string;
  /** The class that `construct` stands on. */
  constructOwner?: Class;
}
