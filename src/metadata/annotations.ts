import type { NamingPolicy, Tag } from '../types/descriptor-options';
import type { AnyConverter, Class, Type, UnionOptions } from '../types/model';

/** When `@JsonIgnore` applies. A function decides on each write. */
export type IgnoreCondition<Value = never, Owner = never, Context = never> =
  'always' | 'reading' | 'writing' | 'null' | 'default' | ((value: Value, owner: Owner, context: Context) => boolean);

/** The part of a Standard Schema (Zod, Valibot, ArkType…) that `@JsonValidate` uses. */
export type StandardValidator = {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
};

export type Check = StandardValidator | ((value: never) => boolean | string);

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

export type ConverterSource = AnyConverter | (new () => AnyConverter);

/** A member as TypeScript declares it. The build plug-in supplies this. */
export interface Declaration {
  /** Without the member's own `?` and `| null`. Absent where the type has no JSON form and needs none. */
  readonly type?: Type | undefined;
  readonly optional?: boolean | undefined;
  readonly nullable?: boolean | undefined;
  /** In a partial: a missing key leaves the member `undefined`, whatever else would fill it. */
  readonly isPartial?: boolean;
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

export interface MemberAnnotations {
  declaration?: Declaration;
  /** Set by every decorator but `@JsonIgnore`. */
  included?: boolean;
  /** An empty list lifts a parent's `@JsonIgnore`. */
  ignore?: readonly IgnoreCondition[];
  names?: readonly string[];
  type?: Type;
  /** From the top one down. */
  converters?: readonly ConverterSource[];
  required?: boolean;
  order?: number;
  flatten?: { readonly prefix?: string };
  extensionData?: { readonly keepOrder?: boolean };
  /** The keys of `@JsonPath`. */
  path?: readonly string[];
  isId?: boolean;
  description?: string;
  /** In a derived class: the type that the member's source class inferred. */
  inferred?: Type | undefined;
  /** In a derived class: the member was not picked. It is never written, and its key is unknown. */
  isRemoved?: boolean;
  soleValue?: boolean;
  checks?: readonly Check[];
  groups?: readonly string[];
  versions?: readonly { readonly since?: number; readonly until?: number }[];
  hooks?: readonly ('afterRead' | 'beforeWrite')[];
  /** From a bridge: changes the `Member` that was made from these annotations. */
  adapt?(member: object): void;
  /** The only way to reach a `#private` member. */
  access?: Access;
}

/** What `@JsonMigrate` records. */
export interface Migration {
  readonly key: string;
  readonly steps: Readonly<Record<number, (json: never) => unknown>>;
  readonly oldest: number;
  readonly current: number;
  /** The version of JSON that has none. */
  readonly assumed: number;
}

export interface ClassAnnotations {
  readonly members: Map<string, MemberAnnotations>;
  tags?: readonly Tag[];
  /** It has `@JsonSerializable`. */
  isStrict?: boolean;
  /** It has `@JsonObject`, so it may be empty. */
  mayBeEmpty?: boolean;
  source?: ClassSource | undefined;
  options?: JsonObjectOptions;
  converters?: readonly ConverterSource[];
  union?: { readonly cases: () => readonly Type[]; readonly options: UnionOptions };
  /** The members passed to the constructor, or to the static `method`. */
  construct?: {
    /** Absent if it takes one object of all the members. */
    readonly members?: readonly string[] | undefined;
    readonly method?: string;
  };
  migration?: Migration | undefined;
  /** The classes that `partial` or one of its kin made this one from, and which properties it kept. */
  derivedFrom?: { readonly sources: readonly Class[]; readonly keeps: (property: string) => boolean };
}
