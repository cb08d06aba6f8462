// Types as plain data, which any release can build. The stored specs stand for a user's unchanged code, so add to this
// language, but never change what a word of it means.
import type * as jsonwright from 'jsonwright';
import type { Type, UnionDefaults } from 'jsonwright';

/** The exports of one release. An older one lacks some, which its specs do not use. */
export type Library = typeof jsonwright;

export type Literal = string | number | boolean | null;

/** A `t.object`, or the members of a class. */
export interface Members {
  readonly [key: string]: Spec;
}

export interface ClassTraits {
  /** Has `@JsonExtensionData` in the property `others`. */
  readonly extensionData?: true;
  /** Has a check across its fields, that no two hold the same value. */
  readonly distinct?: true;
}

/** `fallback` is a further class, and `tagless` is the name of a case. */
export type UnionSettings = UnionDefaults & { readonly fallback?: ClassSpec; readonly tagless?: string };

/** The name is also the tag. No two classes of a type have the same one. */
export type ClassSpec = readonly ['class', name: string, members: Members, traits?: ClassTraits];

/** A word that is not explained here is the descriptor of that name. */
export type Spec =
  | 'string'
  | 'number'
  | 'int'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'any'
  | 'never'
  // The whole type again.
  | 'self'
  // A `Boxed`, by a converter that writes it as `"#1"`, or as `{"a":1}`.
  | 'boxedAsText'
  | 'boxedAsObject'
  | Members
  | ClassSpec
  | readonly ['literal', ...Literal[]]
  | readonly ['optional' | 'nullable' | 'array' | 'set' | 'oneOrMany' | 'record', Spec]
  | readonly ['map', key: Spec, value: Spec]
  | readonly ['tuple', ...Spec[]]
  | readonly ['oneOf', ...Spec[]]
  | readonly ['union', UnionSettings, ...Spec[]]
  // A `t.object` with `rest`.
  | readonly ['open', Members, rest: Spec]
  | readonly ['withDefault', Spec, Literal]
  // A member of a class, with a check that refuses `0`, `''` and `false`.
  | readonly ['truthy', Spec];

export type Word = Extract<Spec, string>;

export class Boxed {
  constructor(readonly held: number) {}
}

export interface Built {
  readonly type: Type;
  readonly classes: ReadonlyMap<string, new () => object>;
}

export const isMembers = (spec: Spec): spec is Members => typeof spec === 'object' && !Array.isArray(spec);

export function mapValues<From, To>(object: Readonly<Record<string, From>>, map: (value: From) => To) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
}

function isDistinct(instance: object): boolean {
  const values = Object.values(instance);
  return new Set(values).size === values.length;
}

/** Makes the descriptors and classes of `root` with one release's API. */
export function build(root: Spec, library: Library): Built {
  const { JsonExtensionData, JsonName, JsonType, JsonValidate, annotate, defineConverter, t } = library;
  const classes = new Map<string, new () => object>();

  function decoratorsOf(member: Spec) {
    const isChecked = Array.isArray(member) && member[0] === 'truthy';
    return [JsonType(typeOf(member)), ...(isChecked ? [JsonValidate((value) => Boolean(value))] : [])];
  }

  function classOf([, name, members, traits = {}]: ClassSpec): Type {
    const created = Object.defineProperty(class {}, 'name', { value: name });
    classes.set(name, created);
    return annotate(
      created,
      { ...mapValues(members, decoratorsOf), ...(traits.extensionData && { others: [JsonExtensionData()] }) },
      [JsonName(name), ...(traits.distinct ? [JsonValidate(isDistinct)] : [])],
    );
  }

  function unionOf({ fallback, tagless, ...layout }: UnionSettings, cases: Spec[]): Type {
    return t.union(cases.map(typeOf), {
      ...layout,
      ...(fallback && { fallback: classOf(fallback) }),
      ...(tagless && { tagless: classes.get(tagless) }),
    });
  }

  function typeOfWord(word: Word): Type {
    switch (word) {
      case 'self':
        return () => type;
      case 'boxedAsText':
        return defineConverter({
          wire: String,
          read: (text) => {
            if (!/^#\d+$/.test(text)) throw new Error('Not a boxed number.');
            return new Boxed(Number(text.slice(1)));
          },
          write: ({ held }: Boxed) => `#${held}`,
          for: Boxed,
        });
      case 'boxedAsObject':
        return defineConverter({
          wire: t.object({ a: Number }),
          read: ({ a }) => new Boxed(a),
          write: ({ held }: Boxed) => ({ a: held }),
          for: Boxed,
        });
      default:
        return t[word]();
    }
  }

  function typeOf(spec: Spec): Type {
    if (typeof spec === 'string') return typeOfWord(spec);
    if (isMembers(spec)) return t.object(mapValues(spec, typeOf));
    switch (spec[0]) {
      case 'class':
        return classOf(spec);
      case 'literal':
        return t.literal(...(spec.slice(1) as Literal[]));
      case 'map':
        return t.map(typeOf(spec[1]), typeOf(spec[2]));
      case 'tuple':
        return t.tuple(...(spec.slice(1) as Spec[]).map(typeOf));
      case 'oneOf':
        return t.oneOf(...(spec.slice(1) as Spec[]).map(typeOf));
      case 'union':
        return unionOf(spec[1], spec.slice(2) as Spec[]);
      case 'open':
        return t.object(mapValues(spec[1], typeOf), { rest: typeOf(spec[2]) });
      case 'withDefault':
        return t.withDefault<Type>(typeOf(spec[1]), () => spec[2]);
      case 'truthy':
        return typeOf(spec[1]);
      default:
        return (t[spec[0]] as (inner: Type) => Type)(typeOf(spec[1]));
    }
  }

  const type = typeOf(root);
  return { type, classes };
}
