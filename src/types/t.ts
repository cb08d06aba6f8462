import { MAX_DIGITS } from '../json/limits';
import { isObject } from '../json/value';
import type { DateOptions, EnumLike, EnumOptions, MapOptions, Tag } from './descriptor-options';
import type { Class, Descriptor, Infer, Kind, Type, UnionOptions } from './model';
import type { Option } from './option';
import {
  DATE_RULES,
  ENUM_RULES,
  MAP_RULES,
  type Rules,
  UNION_RULES,
  anything,
  callable,
  checkOptions,
  choice,
  flag,
  rule,
} from './option-rules';

type Members = Readonly<Record<string, Type>>;
type OptionalKeys<M> = { [K in keyof M]: undefined extends Infer<M[K]> ? K : never }[keyof M];
type Merged<T> = { [K in keyof T]: T[K] } & {};
type InferMembers<M> = Merged<
  { -readonly [K in Exclude<keyof M, OptionalKeys<M>>]: Infer<M[K]> } & {
    -readonly [K in OptionalKeys<M>]?: Infer<M[K]>;
  }
>;

type Spelt = {
  /** `'string'` writes the digits in quotes. */
  readonly as?: 'number' | 'string';
};

const SPELT_RULES: Rules = { as: choice('number', 'string') };

const PART_RULES: Rules = { members: rule('an object of types', isObject), of: callable, create: callable };

/** Spelt out, since these are often made inside a call, where copying the parts would show. */
function listOf<T>(kind: Kind, item: Type): Descriptor<T> {
  return Object.freeze({ kind, item });
}

/** Parts that are no types, and so are not checked at first use. */
function checked(kind: Kind, parts: Record<string, unknown>): object {
  for (const [name, part] of Object.entries(parts)) checkOptions(`t.${kind}`, { [name]: part ?? null }, PART_RULES);
  return parts;
}

const bare = new Map<Kind, Descriptor<never>>();

function make<T>(kind: Kind, parts?: object, options?: object, rules: Rules = {}): Descriptor<T> {
  if (options !== undefined) return Object.freeze({ kind, ...parts, ...checkOptions(`t.${kind}`, options, rules) });
  if (parts) return Object.freeze({ kind, ...parts });
  // One descriptor for all uses, so that they share one converter.
  return bare.get(kind) ?? bare.set(kind, Object.freeze({ kind })).get(kind)!;
}

/**
 * The type descriptors. `docs/types.md` shows the JSON of each.
 * @example
 * t.optional(t.array(() => User))
 */
export const t = {
  /** A string. */
  string: (): Descriptor<string> => make('string'),

  /** `true` or `false`. */
  boolean: (): Descriptor<boolean> => make('boolean'),

  /** Exactly one of `values`. */
  literal: <const V extends readonly (Tag | null)[]>(...values: V): Descriptor<V[number]> =>
    make('literal', { values }),

  /** Any JSON value. With `bigIntegers`, an integer past 2^53 reads as a `bigint`. */
  any: (options?: { readonly bigIntegers?: boolean }): Descriptor<unknown> =>
    make('any', undefined, options, { bigIntegers: flag }),

  /** A finite number. `nonFinite` also allows `"NaN"`, `"Infinity"` and `"-Infinity"`. `keepPoint` writes 2 as `2.0`. */
  number: (options?: Spelt & { readonly nonFinite?: boolean; readonly keepPoint?: boolean }): Descriptor<number> =>
    make('number', undefined, options, { ...SPELT_RULES, nonFinite: flag, keepPoint: flag }),

  /** An integer that a `number` holds exactly. */
  int: (options?: Spelt): Descriptor<number> => make('int', undefined, options, SPELT_RULES),

  /** An integer, digit for digit. */
  bigint: (options?: Spelt): Descriptor<bigint> => make('bigint', undefined, options, SPELT_RULES),

  /** A number as the string of its exact digits. `scale` fixes how many follow the point. */
  decimal: (options?: Spelt & { readonly scale?: number }): Descriptor<string> =>
    make('decimal', undefined, options, {
      ...SPELT_RULES,
      scale: rule('a count of digits', (n) => Number.isInteger(n) && Number(n) >= 0 && Number(n) < MAX_DIGITS),
    }),

  /** A `Date`; ISO 8601 by default. */
  date: (options?: DateOptions): Descriptor<Date> => make('date', undefined, options, DATE_RULES),

  /** Milliseconds, written as a .NET `TimeSpan`: `"1.02:03:04.5000000"`. */
  timeSpan: (): Descriptor<number> => make('timeSpan'),

  /** A UUID in 8-4-4-4-12 form, kept as typed. */
  uuid: (): Descriptor<string> => make('uuid'),

  /** A `Uint8Array`; base64 by default. */
  bytes: (options?: { readonly encoding?: 'base64' | 'base64url' | 'hex' }): Descriptor<Uint8Array> =>
    make('bytes', undefined, options, { encoding: choice('base64', 'base64url', 'hex') }),

  /** A `URL`. With `base`, a relative one is read too. */
  url: (options?: { readonly base?: string | URL }): Descriptor<URL> =>
    make('url', undefined, options, { base: rule('an absolute URL', (base) => URL.canParse(String(base))) }),

  /** Any URI reference, as a string kept as typed. */
  uri: (): Descriptor<string> => make('uri'),

  /** A member of an enum. */
  enum: <const E extends EnumLike>(members: E, options?: NoInfer<EnumOptions<E>>): Descriptor<E[keyof E]> =>
    make('enum', { members }, options, {
      ...ENUM_RULES,
      names: rule('an object', isObject),
      flags: flag,
      fallback: anything,
    }),

  /** An array. `[T]` is short for it. */
  array: <const T extends Type>(item: T): Descriptor<Infer<T>[]> => listOf('array', item),

  /** A `Set`, as an array. */
  set: <const T extends Type>(item: T): Descriptor<Set<Infer<T>>> => listOf('set', item),

  /** An array of exactly these items. */
  tuple: <const T extends readonly Type[]>(...items: T): Descriptor<{ -readonly [K in keyof T]: Infer<T[K]> }> =>
    make('tuple', { items }),

  /** An array that is also read from a lone item. */
  oneOrMany: <const T extends Type>(item: T): Descriptor<Infer<T>[]> => listOf('oneOrMany', item),

  /** A plain object with any keys. */
  record: <const T extends Type>(item: T): Descriptor<Record<string, Infer<T>>> => listOf('record', item),

  /** A `Map`, as an object if its keys are written as primitives, otherwise as `[[key, value]]`. */
  map: <const K extends Type, const V extends Type>(
    key: K,
    item: V,
    options?: MapOptions,
  ): Descriptor<Map<Infer<K>, Infer<V>>> => make('map', { key, item }, options, MAP_RULES),

  /** A plain object with these members. */
  object: <const M extends Members>(members: M): Descriptor<InferMembers<M>> =>
    make('object', checked('object', { members })),

  /**
   * A generic class with the types of some members filled in.
   * @example
   * t.generic(Page<User>, { items: [User] })
   */
  generic: <C extends Class>(of: C, members: { readonly [K in keyof Infer<C>]?: Type }): Descriptor<Infer<C>> =>
    make('generic', checked('generic', { of, members })),

  /** `T` or `null`. The key must still be there. */
  nullable: <const T extends Type>(inner: T): Descriptor<Infer<T> | null> => make('nullable', { inner }),

  /** `T`, or a missing key. */
  optional: <const T extends Type>(inner: T): Descriptor<Infer<T> | undefined> => make('optional', { inner }),

  /** `T`, `null`, or a missing key. */
  nullish: <const T extends Type>(inner: T): Descriptor<Infer<T> | null | undefined> =>
    make('optional', { inner: make('nullable', { inner }) }),

  /** An `Option<T>`, as `T` or `null`. */
  option: <const T extends Type>(inner: T): Descriptor<Option<Infer<T>>> => make('option', { inner }),

  /** `T`, with `create()` standing in for `null` and for a missing key. */
  withDefault: <const T extends Type>(inner: T, create: () => NoInfer<Infer<T>>): Descriptor<Infer<T>> =>
    make('withDefault', { inner, ...checked('withDefault', { create }) }),

  /** An instance that stands elsewhere in the document, as the value of its `@JsonId`. */
  ref: <const T extends Class | (() => unknown)>(to: T): Descriptor<Infer<T>> => make('ref', { to }),

  /** JSON text, kept and written verbatim. */
  raw: (): Descriptor<string> => make('raw'),

  /** One of several classes or `t.object`s, told apart by a tag. */
  union: <const C extends readonly Type[], const F extends Type = never>(
    cases: C | (() => C),
    options?: UnionOptions<F>,
  ): Descriptor<Infer<C[number] | NoInfer<F>>> =>
    make('union', { cases }, options, { ...UNION_RULES, fallback: anything, tagless: anything }),
  /** One of several types, told apart by shape. */
  oneOf: <const C extends readonly Type[]>(...cases: C): Descriptor<Infer<C[number]>> => make('oneOf', { cases }),
} as const;
