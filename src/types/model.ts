// Types, converters, contracts and options refer to one another, so their interfaces share this file.
import type {
  DateOptions,
  EnumDefaults,
  EnumLike,
  EnumOptions,
  MapOptions,
  NamingPolicy,
  Tag,
  TemplatePart,
  UnionDefaults,
} from './descriptor-options';

/** Any class, also an abstract one or one with a private constructor. */
export type Class<T = unknown> = (abstract new (...args: never[]) => T) | (NewableFunction & { prototype: T });

/** A descriptor, a class, a converter, `String` and its kin, `[T]` for an array, or a thunk `() => T`. */
export type Type = Descriptor | Class | AnyConverter | BigIntConstructor | readonly Type[] | (() => unknown);

/** What the `t.*` functions return: inert data that describes values of type `T`. */
export interface Descriptor<T = unknown> {
  readonly kind: Kind;
  /** Never present; it carries `T` for `Infer`. */
  readonly '~value'?: readonly [T];
}

/** Options of `t.union` and `@JsonUnion`. */
export interface UnionOptions<Fallback extends Type = Type> extends UnionDefaults {
  /** The case for an unknown tag. With extension data, it writes back what it read. */
  readonly fallback?: Fallback;
  /** One of the cases, a class, that is written without its tag. An object without a tag reads as it. */
  readonly tagless?: Type;
  /** What messages call the union. */
  readonly name?: string;
}

/** Options of `t.object`. */
export interface ObjectOptions<Rest extends Type = Type> {
  /** What messages call it. */
  readonly name?: string;
  /** Keys that are no members are kept, and their values have this type. */
  readonly rest?: Rest;
  /** The same for only some keys: those that fit `Number` or a `t.template`. `rest` is then for the others. */
  readonly patterns?: readonly (readonly [key: Type, value: Type])[];
}

/** What each kind of descriptor holds. */
export type BuiltInDescriptor =
  | { readonly kind: 'string' | 'boolean' | 'uuid' | 'uri' | 'timeSpan' | 'raw' | 'never' | 'notNull' }
  | { readonly kind: 'template'; readonly parts: readonly TemplatePart[] }
  | { readonly kind: 'rest' | 'converted' | 'jsonText'; readonly item: Type }
  | { readonly kind: 'literal'; readonly values: readonly (Tag | null)[] }
  | { readonly kind: 'any'; readonly bigIntegers?: boolean }
  | {
      readonly kind: 'number' | 'int';
      readonly as?: 'number' | 'string';
      readonly nonFinite?: boolean;
      readonly keepPoint?: boolean;
    }
  | {
      readonly kind: 'bigint' | 'decimal';
      readonly as?: 'number' | 'string';
      readonly scale?: number;
      readonly values?: readonly bigint[];
    }
  | ({ readonly kind: 'date' } & DateOptions)
  | { readonly kind: 'bytes'; readonly encoding?: 'base64' | 'base64url' | 'hex' }
  | { readonly kind: 'url'; readonly base?: string | URL }
  | ({ readonly kind: 'enum'; readonly members: EnumLike } & EnumOptions)
  | { readonly kind: 'array' | 'set' | 'oneOrMany'; readonly item: Type }
  | { readonly kind: 'record'; readonly item: Type; readonly key?: Type }
  | { readonly kind: 'tuple'; readonly items: readonly Type[] }
  | ({ readonly kind: 'map'; readonly key: Type; readonly item: Type } & MapOptions)
  | ({ readonly kind: 'object'; readonly members: Readonly<Record<string, Type>> } & ObjectOptions)
  | { readonly kind: 'generic'; readonly of: Class; readonly members: Readonly<Record<string, Type>> }
  | { readonly kind: 'nullable' | 'optional' | 'option'; readonly inner: Type }
  | { readonly kind: 'withDefault'; readonly inner: Type; readonly create: () => unknown }
  | { readonly kind: 'ref'; readonly to: Type }
  | { readonly kind: 'oneOf'; readonly cases: readonly Type[] }
  | ({ readonly kind: 'union'; readonly cases: readonly Type[] | (() => readonly Type[]) } & UnionOptions);

/** The name of the `t.*` function that makes a descriptor. */
export type Kind = BuiltInDescriptor['kind'];

/**
 * The TypeScript type of the values that a type describes.
 * @example
 * const point = t.object({ x: Number, y: Number });
 * type Point = Infer<typeof point>;
 */
export type Infer<T> = T extends StringConstructor
  ? string
  : T extends NumberConstructor
    ? number
    : T extends BooleanConstructor
      ? boolean
      : T extends BigIntConstructor
        ? bigint
        : T extends ObjectConstructor
          ? unknown
          : T extends abstract new (...args: never[]) => infer Instance
            ? Instance
            : T extends () => infer Inner
              ? Infer<Inner>
              : T extends readonly (infer Item)[]
                ? Infer<Item>[]
                : T extends Descriptor<infer Value>
                  ? Value
                  : T extends { prototype: infer Instance }
                    ? Instance
                    : T extends Converter<infer Value, infer _Wire>
                      ? Value
                      : unknown;

/** Maps values of type `T` to and from `Wire`, their form on the JSON side. Make one with `defineConverter`. */
export interface Converter<T = unknown, Wire = unknown> {
  /** In the `converters` option: the class it serves, with its subclasses. Without it, it serves every type. */
  readonly for?: Class | BigIntConstructor;
  /** The JSON side; any JSON value by default. It is checked both ways, and gives the schema. */
  readonly wire?: Type;
  /** Whether `null` reaches `read` and `write`. */
  readonly handlesNull?: boolean;
  /** The JSON Schema of the JSON side, where `wire` does not say enough. */
  readonly schema?: Readonly<Record<string, unknown>>;
  read?(json: Wire, ctx: ConverterContext): T;
  write?(value: T, ctx: ConverterContext): Wire;
}

/** A converter of whatever types. */
export type AnyConverter = Converter<unknown, unknown>;

/** Makes a converter for the types it knows. It is asked once for each type. */
export type ConverterFactory = (type: Type, resolver: Resolver) => AnyConverter | undefined;

/** What a converter can ask of the call it runs in. */
export interface ConverterContext {
  /** The type being converted: on reading the declared one, on writing an instance's own class. */
  readonly type: Type;
  readonly options: JsonOptions;
  readonly resolver: Resolver;
  /** The call's `context` option. */
  readonly context: unknown;
  /** Reads a part. `key` says where the part stands, for error paths and exact digits. */
  read<const T extends Type>(json: unknown, type: T, key?: string | number): Infer<T>;
  /** Writes a part, by `type` or by its run-time type. Put the result into what `write` returns, unchanged. */
  write(value: unknown, type?: Type, key?: string | number): unknown;
  /** Reads with the next converter. */
  readDefault<T = unknown>(json: unknown): T;
  /** Writes with the next converter. */
  writeDefault(value: unknown): unknown;
  /** Applies the naming policy. */
  name(key: string): string;
}

/** One member of a class's contract. A modifier may change it. */
export interface MemberContract {
  readonly property: string;
  /** The key that is written. */
  name: string;
  /** Further keys that are read. */
  aliases: string[];
  /** As declared or inferred; `t.any()` if unknown. */
  type: Type;
  /** The kind of `type` inside any `t.optional`, `t.nullable`, `t.option` and `t.withDefault`. */
  readonly kind?: Contract['kind'];
  /** Whether it is read from JSON. */
  readable: boolean;
  /** Whether it is written to JSON. */
  writable: boolean;
  /** Whether a missing key is an error. */
  required: boolean;
  writeIf?(value: unknown, owner: unknown, context: unknown): boolean;
}

/** A function that runs on an instance, given the call's `context`. */
export type Hook = (instance: never, context: never) => void;

/** How a class or a `t.object` is read and written. */
export interface ObjectContract {
  readonly kind: 'object';
  /** The class; `Object` for a `t.object`. */
  readonly type: Class;
  members: MemberContract[];
  readonly hooks: { afterRead: Hook[]; beforeWrite: Hook[] };
}

/** A union's cases, each with the tags it is read by. The first tag is written. */
export interface UnionContract {
  readonly kind: 'union';
  readonly cases: readonly { readonly type: Type; readonly tags: readonly Tag[] }[];
  readonly options: UnionDefaults;
}

/** How a type is read and written, with the options applied. */
export type Contract =
  | ObjectContract
  | UnionContract
  | { readonly kind: 'converter'; readonly converter: AnyConverter }
  | Exclude<BuiltInDescriptor, { kind: 'object' | 'generic' | 'union' }>;

/** Edits a class's contract before it is checked and frozen. */
export type Modifier = (contract: ObjectContract) => void;

/** An entry of `modifiers` that says which contracts its modifier gets. */
export interface ModifierEntry {
  readonly modify: Modifier;
  /** It also gets the contracts of interfaces and `t.object`s, whose `type` is `Object`. */
  readonly objectTypes?: boolean;
}

/** Builds one contract for each type. */
export interface Resolver {
  resolve(type: Type): Contract;
}

/** The options of every call. `docs/reference/options.md` explains them. */
export interface JsonOptions {
  /** The declared type for writing; the value's own by default. */
  readonly type?: Type;
  readonly indent?: number | string;
  /** Escapes `< > & '`, U+2028 and U+2029, for use inside a page. */
  readonly escapeHtml?: boolean;
  readonly naming?: NamingPolicy;
  readonly caseSensitive?: boolean;
  readonly unknownKeys?: 'ignore' | 'error';
  readonly duplicateKeys?: 'last' | 'error';
  readonly omitNulls?: boolean;
  readonly omitDefaults?: boolean;
  /** Leaves out a member that holds `undefined`, even a required one. Reading is not affected. */
  readonly omitUndefined?: boolean;
  readonly includeGetters?: boolean;
  /** Accepts another kind of JSON value where nothing is lost, such as `"12"` for `12`. */
  readonly coerce?: boolean;
  /** A `number` takes an integer past 2^53, rounded, also in a strict class and under `t.of`. */
  readonly roundIntegers?: boolean;
  /** Makes a member of unknown type a setup error. */
  readonly requireTypes?: boolean;
  /** Makes every class strict, as `@JsonSerializable` does for one. */
  readonly strict?: boolean;
  readonly converters?: readonly (AnyConverter | ConverterFactory | (new () => AnyConverter))[];
  /** Edit contracts, as a contract resolver does in .NET. */
  readonly modifiers?: readonly (Modifier | ModifierEntry)[];
  /** Honours another library's decorators. Its value is opaque, and comes from `jsonwright/class-transformer`. */
  readonly bridge?: (...args: never[]) => unknown;
  readonly dates?: DateOptions;
  /** With `unknown: 'default'`, an unknown value of an enum or a union of literals counts as not sent. */
  readonly enums?: EnumDefaults & { readonly unknown?: 'error' | 'default' };
  readonly maps?: MapOptions;
  readonly unions?: UnionDefaults;
  /** `'preserve'` gives every object and list an `$id`; `'objects'` only instances and dictionaries. */
  readonly references?: 'error' | 'ignore' | 'preserve' | 'objects';
  /** Keeps to what .NET holds, and treats dictionaries as it does. Every preset sets it. */
  readonly dotnet?: boolean;
  readonly groups?: readonly string[];
  readonly version?: number;
  /** Reaches converters, hooks and `@JsonIgnore` conditions. */
  readonly context?: unknown;
  readonly syntax?: 'json' | 'jsonc' | 'lenient';
  /** A `TextDecoder` label, for bytes in a legacy code page. */
  readonly encoding?: string;
  readonly maxDepth?: number;
  /** Bytes or characters of one document, or of one item of a stream. */
  readonly maxLength?: number;
  readonly maxIssues?: number;
  /** With `false`, messages never quote a value of the input. */
  readonly quoteInput?: boolean;
  /** `populate` only: whether a nested object is replaced, merged, or merged with `null` removing a member (RFC 7396). */
  readonly merge?: 'replace' | 'deep' | 'patch';
  /** `'auto'` generates code for hot classes where that is allowed; `false` never tries. */
  readonly compile?: boolean | 'auto';
  /** Streams only: one JSON array, or JSON Lines. */
  readonly format?: 'array' | 'lines';
  /** `deserializeStream` only: the path of the array inside the document. */
  readonly at?: readonly (string | number)[];
}
