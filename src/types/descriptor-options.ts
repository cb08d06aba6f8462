/** How property names become JSON keys. Words are split as System.Text.Json splits them. */
export type NamingPolicy =
  'camelCase' | 'PascalCase' | 'snake_case' | 'SCREAMING_SNAKE_CASE' | 'kebab-case' | ((name: string) => string);

/** What tells a union's cases apart. */
export type Tag = string | number | boolean;

/** Options of `t.date`, and their defaults in the `dates` option. */
export interface DateOptions {
  readonly format?: 'iso' | 'date' | 'unix-seconds' | 'unix-ms' | 'microsoft';
  /** A time without an offset is UTC; `'required'` refuses it instead. */
  readonly offset?: 'required' | 'optional';
}

/** The options of `t.enum` that the `enums` option can set for all enums. */
export interface EnumDefaults {
  /** By default a numeric enum is written by name and a string enum by value. */
  readonly as?: 'name' | 'value';
  readonly naming?: NamingPolicy;
  /** Names match in any case. As an option of the call, it also reaches unions of literals. */
  readonly caseInsensitive?: boolean;
}

/** A TypeScript enum, or a constant object of the same form. */
export type EnumLike = Readonly<Record<string, string | number>>;

/** Options of `t.enum`. */
export interface EnumOptions<E extends EnumLike = EnumLike> extends EnumDefaults {
  /** JSON names by member. Of several, the first is written and all are read. */
  readonly names?: { readonly [K in keyof E]?: string | readonly string[] };
  /** Members are bits, and a combination is written `"Read, Write"`. */
  readonly flags?: boolean;
  /** The member that an undeclared name or value reads as. */
  readonly fallback?: E[keyof E];
}

/** Options of `t.map`, and their defaults in the `maps` option. */
export interface MapOptions {
  readonly format?: 'object' | 'pairs';
}

/** The options of a union that the `unions` option can set for all unions. See `docs/reference/unions.md`. */
export interface UnionDefaults {
  readonly encoding?: 'internal' | 'adjacent' | 'external' | 'untagged';
  readonly fields?: 'named' | 'positional';
  /** The tag's key; `'type'` by default. */
  readonly tag?: string;
  /** The key of the fields in the adjacent encoding; `'value'` by default. */
  readonly content?: string;
  /** A case without fields is its bare tag. */
  readonly unwrapFieldless?: boolean;
  /** A sole field stands in place of the fields. Not in the internal encoding. */
  readonly unwrapSingleField?: boolean;
  /** A union of one case with one field is that field's value. */
  readonly unwrapSingleCase?: boolean;
  /** The members of a sole field that is an object become the fields. Implies named fields. */
  readonly unwrapRecord?: boolean;
  readonly tagNaming?: NamingPolicy;
  readonly fieldNaming?: NamingPolicy;
  readonly tagCaseInsensitive?: boolean;
}

/** A part of a `t.template`: fixed text, or what may stand in a placeholder. `case` is as in `Uppercase<string>`. */
export type TemplatePart =
  | string
  | StringConstructor
  | NumberConstructor
  | BigIntConstructor
  | { readonly case: 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize' };
