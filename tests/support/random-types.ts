// Draws a random type, and values of it, from every descriptor, union option and decorator.
import fc from 'fast-check';
import {
  type Descriptor,
  JsonAfterRead,
  JsonBeforeWrite,
  JsonConstructor,
  JsonConverter,
  JsonDescription,
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonInclude,
  JsonMigrate,
  JsonName,
  JsonObject,
  type JsonOptions,
  JsonOrder,
  JsonPath,
  JsonRequired,
  JsonSerializable,
  JsonType,
  JsonUnion,
  JsonValidate,
  JsonValue,
  JsonVersion,
  type Type,
  type UnionOptions,
  annotate,
  defineConverter,
  none,
  some,
  t,
} from 'jsonwright';
import { derived, linked, taggedFamily } from './random-models';

export interface Drawn {
  type: Type;
  value(): any;
  /** Whether `null` is among its JSON values. A wrapper around such a type could not tell the two apart. */
  hasNull?: boolean;
  /** Only these get a converter without a wire: setup errors and ambiguity behind one cannot be seen in advance. */
  isSimple?: boolean;
}

const NAMES = [
  'id',
  'firstName',
  'URLValue',
  'x',
  'items',
  'type',
  'value',
  'a b',
  'say "hi"',
  'toString',
  '__proto__',
];
export const POLICIES = [
  undefined,
  'camelCase',
  'PascalCase',
  'snake_case',
  'SCREAMING_SNAKE_CASE',
  'kebab-case',
] as const;
const NUMERIC = { Cat: 0, Dog: 1, GoldFish: 5 };
const FLAGS = { None: 0, Read: 1, Write: 2, Admin: 8 };
const COLOURS = { Red: 'red', DarkBlue: 'dark-blue' };

export const define = (target: object, key: string, value: unknown) =>
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });

export class Dice {
  /** Writing checks the setup of such a class only when it meets an instance. */
  hasObjectConstructor = false;
  private classes = 0;
  /** Once a choice by shape is drawn, no more converters are: a writer cannot tell what JSON those would take. */
  private choosesByShape = false;

  constructor(
    private readonly g: fc.GeneratorValue,
    private readonly avoided: readonly string[] = [],
  ) {}

  int(min: number, max: number): number {
    return this.g((a, b) => fc.noBias(fc.integer({ min: a, max: b })), min, max);
  }

  chance(oneIn: number): boolean {
    return this.int(1, oneIn) === oneIn;
  }

  pick<T>(choices: readonly T[]): T {
    const allowed = choices.filter((choice) => !this.avoided.includes(choice as string));
    return allowed[this.int(0, allowed.length - 1)];
  }

  many<T>(min: number, max: number, draw: (index: number) => T): T[] {
    return Array.from({ length: this.int(min, max) }, (_, index) => draw(index));
  }

  text(): string {
    return this.pick([
      '',
      'a',
      'Ada',
      '12',
      'true',
      'null',
      '"\\\n',
      '</script>',
      '\0raw',
      'żółć 😀',
      '\ud800',
      '__proto__',
    ]);
  }

  options(): JsonOptions {
    return {
      naming: this.chance(2) ? this.pick(POLICIES) : undefined,
      caseSensitive: this.chance(4),
      unknownKeys: this.chance(3) ? 'error' : 'ignore',
      duplicateKeys: this.chance(4) ? 'error' : 'last',
      omitNulls: this.chance(3),
      omitDefaults: this.chance(3),
      coerce: this.chance(5),
      references: this.chance(5) ? (this.chance(2) ? 'preserve' : 'objects') : 'error',
      indent: this.chance(4) ? 2 : undefined,
      escapeHtml: this.chance(4),
      groups: ['admin'],
      version: 2,
    };
  }

  type(depth: number): Drawn {
    if (depth <= 0 || this.chance(5)) return this.leaf();
    const kinds = [
      this.container,
      this.container,
      this.wrapper,
      this.object,
      this.class,
      this.class,
      this.union,
      this.union,
      this.oneOf,
      (inner: number) => this.pick([derived, linked, taggedFamily, taggedFamily])(this, inner),
      (inner: number) => this.pick([derived, linked, taggedFamily, taggedFamily])(this, inner),
    ];
    const drawn = this.pick(kinds).call(this, depth - 1);
    // Now and then the same value stands in two places, which gives references: 'preserve' a $ref to write.
    let last: unknown;
    return { ...drawn, value: () => (last = last !== undefined && this.chance(3) ? last : drawn.value()) };
  }

  private leaf(): Drawn {
    const as = this.pick(['number', 'string'] as const);
    const day = () => this.int(-700_000, 2_900_000) * 86_400_000;
    const time = () => new Date(day() + this.int(0, 86_399_999));
    const leaves: (() => Drawn)[] = [
      () => ({ type: String, value: () => this.text() }),
      () => ({ type: Boolean, value: () => this.chance(2) }),
      () => ({ type: t.number({ as }), value: () => this.pick([0, 1.5, -7, 1e21, 5e-324, 0.1 + 0.2]) }),
      () => ({ type: t.number({ nonFinite: true }), value: () => this.pick([1, NaN, Infinity, -Infinity]) }),
      () => ({ type: t.int({ as }), value: () => this.pick([0, -1, 42, Number.MAX_SAFE_INTEGER]) }),
      () => ({ type: t.bigint({ as }), value: () => this.pick([0n, -5n, 9_007_199_254_740_993n, 10n ** 40n]) }),
      () => ({
        type: t.decimal({ as }),
        value: () => this.pick(['10.50', '-0.000000001', '1e3', '79228162514264337593543950335']),
      }),
      () => ({ type: t.decimal({ scale: 2 }), value: () => this.pick(['6.00', '-0.10']) }),
      () => ({ type: t.literal('on', 3, false), value: () => this.pick(['on', 3, false]) }),
      () => ({ type: t.date({ format: this.pick(['iso', 'unix-ms', 'microsoft'] as const) }), value: time }),
      () => ({ type: t.date({ format: this.pick(['date', 'unix-seconds'] as const) }), value: () => new Date(day()) }),
      () => ({ type: t.timeSpan(), value: () => this.pick([0, 93_784_500, -1.0001, 86_400_000]) }),
      () => ({ type: t.uuid(), value: () => '6f9619ff-8b86-d011-b42d-00c04fc964ff' }),
      () => ({
        type: t.bytes({ encoding: this.pick(['base64', 'base64url', 'hex'] as const) }),
        value: () => Uint8Array.from(this.many(0, 5, () => this.int(0, 255))),
      }),
      () => ({ type: URL, value: () => new URL('https://example.com/a?b=1') }),
      () => ({ type: t.uri(), value: () => this.pick(['/about-us', 'HTTP://Example.com', '']) }),
      () => ({
        type: t.enum(NUMERIC, { as: this.pick(['name', 'value'] as const), naming: this.pick(POLICIES) }),
        value: () => this.pick([0, 1, 5]),
      }),
      () => ({
        type: t.enum(FLAGS, { flags: true, as: this.pick(['name', 'value'] as const) }),
        value: () => this.pick([0, 1, 3, 11]),
      }),
      () => ({ type: t.enum(COLOURS, { fallback: 'red' }), value: () => this.pick(['red', 'dark-blue']) }),
      () => ({ type: t.any(), value: () => this.pick([1, 'a', [null, { b: [] }], { c: null }]), hasNull: true }),
      () => ({ type: t.raw(), value: () => this.pick(['{"a":[1,2]}', '"x"', '7']), hasNull: true }),
    ];
    const leaf = this.pick(leaves)();
    return { ...leaf, isSimple: !/bigint|decimal|raw/.test((leaf.type as Descriptor).kind) };
  }

  private container(depth: number): Drawn {
    const item = this.type(depth);
    const items = () => this.many(0, 3, item.value);
    switch (this.int(0, this.choosesByShape ? 5 : 6)) {
      case 0:
        return { type: this.chance(2) ? [item.type] : t.array(() => item.type), value: items };
      case 1:
        return { type: t.set(item.type), value: () => new Set(items()) };
      case 2:
        return { type: t.oneOrMany(item.type), value: items, hasNull: item.hasNull };
      case 3: {
        const other = this.type(depth);
        return { type: t.tuple(item.type, other.type), value: () => [item.value(), other.value()] };
      }
      case 4:
        return {
          type: t.record(item.type),
          value: () => Object.fromEntries(items().map((value) => [this.text(), value])),
        };
      case 5: {
        const key = this.type(0);
        const format = this.chance(3) ? 'pairs' : undefined;
        return {
          type: t.map(key.type, item.type, { format }),
          value: () => new Map(this.many(0, 1, () => [key.value(), item.value()])),
        };
      }
      default: {
        const boxed = defineConverter({
          wire: t.tuple(item.type),
          read: ([boxed]) => ({ boxed }),
          write: (value: { boxed: any }) => [value.boxed] as [any],
        });
        return { type: boxed, value: () => ({ boxed: item.value() }) };
      }
    }
  }

  private wrapper(depth: number): Drawn {
    const inner = this.type(depth);
    if (inner.hasNull) return inner;
    const standIn = inner.value();
    return this.pick<Drawn>([
      { type: t.nullable(inner.type), value: () => (this.chance(3) ? null : inner.value()), hasNull: true },
      { type: t.option(inner.type), value: () => (this.chance(3) ? none : some(inner.value())), hasNull: true },
      { type: t.withDefault(inner.type, () => standIn), value: inner.value, hasNull: true },
    ]);
  }

  /** A case may have no keys, and then writes `undefined` as `null`. So its members are never `t.nullish`. */
  members(depth: number, least = 0, isCase = false): (Drawn & { name: string })[] {
    return [...new Set(this.many(least, 3, () => this.pick(NAMES)))].map((name) => {
      const drawn = this.type(depth);
      if (drawn.hasNull || !this.chance(5)) return { ...drawn, name };
      if (!isCase && this.chance(2))
        return {
          name,
          type: t.nullish(drawn.type),
          value: () => this.pick([() => undefined, () => null, drawn.value])(),
          hasNull: true,
        };
      return {
        name,
        type: t.optional(drawn.type),
        value: () => (this.chance(2) ? undefined : drawn.value()),
        hasNull: true,
      };
    });
  }

  private object(depth: number, tag?: [string, string]): Drawn {
    const members = this.members(depth, 0, !!tag).filter(({ name }) => name !== tag?.[0]);
    if (tag) members.push({ name: tag[0], type: t.literal(tag[1]), value: () => tag[1] });
    return {
      type: t.object(Object.fromEntries(members.map(({ name, type }) => [name, type]))),
      value: () =>
        Object.fromEntries(
          members.map(({ name, value }) => [name, value()]).filter(([, value]) => value !== undefined),
        ),
    };
  }

  private class(depth: number, base: any = class {}): Drawn & { type: any } {
    // A member under the tag's key would have to hold the tag. `taggedFamily` draws those.
    const members = this.members(depth, 0, base.isUnion).filter(({ name }) => name !== base.inlineTag);
    const sole = members.length === 1 && !members[0].hasNull && this.chance(3);
    const decorators: Record<string, any[]> = {};
    const initials = new Map<string, () => unknown>();
    const generic: Record<string, Type> = {};
    const keeps = !sole && this.chance(8);
    const isCase = base.isUnion;
    for (const member of members) {
      const own: any[] = [];
      if (!sole && this.chance(7)) {
        const nested = this.chance(2) ? this.class(depth - 1) : this.object(depth - 1);
        Object.assign(member, nested);
        own.push(JsonFlatten({ prefix: this.pick(['', 'in_']) }));
      } else if (this.chance(6)) {
        Object.assign(member, { type: this.pick([t.int(), t.nullable(t.int())]), value: () => this.pick([0, 95]) });
        initials.set(member.name, () => 95);
      }
      if (!isCase && !sole && own.length === 0 && this.chance(10)) define(generic, member.name, member.type);
      own.push(Object.hasOwn(generic, member.name) ? JsonInclude() : JsonType(member.type));
      const extras = [
        JsonName(this.pick(NAMES.filter((name) => name !== base.inlineTag)), 'alias'),
        JsonOrder(this.int(-1, 1)),
        JsonIgnore('null'),
        JsonIgnore('default'),
        JsonValidate(() => true),
        JsonGroups('admin'),
        JsonDescription('A member'),
        JsonVersion({ since: 1, until: 3 }),
        ...(member.hasNull ? [] : [JsonRequired()]),
      ];
      if (this.chance(3)) own.push(this.pick(extras));
      if (
        !this.avoided.includes('converters without a wire') &&
        !this.choosesByShape &&
        member.isSimple &&
        own.length === 1 &&
        !member.hasNull &&
        !Object.hasOwn(generic, member.name) &&
        this.chance(4)
      ) {
        own.push(
          JsonConverter(
            defineConverter({
              read: (json, ctx) => ctx.readDefault(json),
              write: (value, ctx) => ctx.writeDefault(value),
            }),
          ),
        );
      }
      if (sole) own.push(JsonValue());
      else if (!keeps && own.length === 1 && this.chance(5))
        own.push(JsonPath(this.pick(['data', 'meta']), ...this.many(0, 1, () => 'attributes'), member.name));
      define(decorators, member.name, own);
    }
    const passed = this.chance(3) ? members.filter(({ name }) => !initials.has(name)).map(({ name }) => name) : [];
    const takesObject = passed.length === 0 && members.length > 0 && this.chance(5);
    const type = class extends base {
      constructor(...args: unknown[]) {
        super();
        for (const { name } of members)
          define(this, name, passed.includes(name) ? args[passed.indexOf(name)] : initials.get(name)?.());
        Object.assign(this, { secret: 'initial', unreleased: 0 }, keeps && { rest: {} });
        for (const [name, value] of Object.entries((takesObject && args[0]) || {}))
          if (value !== undefined) define(this, name, value);
      }

      hook() {}
    };
    Object.defineProperties(type, {
      name: { value: `Model${this.classes++}` },
      length: { value: takesObject ? 1 : passed.length },
    });
    Object.assign(
      decorators,
      { secret: [JsonIgnore()], unreleased: [JsonVersion({ since: 3 })] },
      keeps && { rest: [JsonExtensionData({ keepOrder: this.chance(2) })] },
    );
    if (this.chance(4)) decorators.hook = [JsonAfterRead(), JsonBeforeWrite()];
    annotate(type, decorators, [
      ...(passed.length > 0 ? [JsonConstructor(...passed)] : []),
      ...(takesObject ? [this.objectConstructor()] : []),
      ...(!sole && this.chance(8) ? [this.migration()] : []),
      ...(this.chance(8) ? [JsonDescription('A model')] : []),
      ...(this.chance(4)
        ? [
            this.pick([JsonObject, JsonSerializable])({
              naming: this.pick(POLICIES),
              omitNulls: this.chance(2),
              members: this.pick(['all', 'decorated'] as const),
            }),
          ]
        : []),
      ...(isCase && this.chance(3) ? [JsonName(this.pick<any>([1, 2, true, 'some tag']))] : []),
    ]);
    return {
      type: Object.keys(generic).length > 0 ? t.generic(type, generic) : type,
      value: () => {
        const instance: any = new type();
        for (const { name, value } of members) define(instance, name, value());
        if (keeps && this.chance(2)) instance.rest = { later: [1, 'two'] };
        return instance;
      },
    };
  }

  objectConstructor() {
    this.hasObjectConstructor = true;
    return JsonConstructor({ object: true });
  }

  /** Its step drops every member, so a value reads back only if its version was written. */
  migration() {
    return JsonMigrate('rev', { 1: () => ({}) });
  }

  private union(depth: number): Drawn {
    const options: UnionOptions = {
      encoding: this.pick(['internal', 'adjacent', 'external', 'untagged'] as const),
      fields: this.pick(['named', 'named', 'positional'] as const),
      tag: this.pick(['kind', 'Case', 'type']),
      content: this.pick(['value', 'Fields']),
      unwrapFieldless: this.chance(3),
      unwrapSingleField: this.chance(3),
      unwrapSingleCase: this.chance(3),
      unwrapRecord: this.chance(3),
      tagNaming: this.pick(POLICIES),
      fieldNaming: this.pick(POLICIES),
      tagCaseInsensitive: this.chance(3),
    };
    this.choosesByShape ||= options.encoding === 'untagged';
    const base = Object.assign(class {}, { isUnion: true, inlineTag: options.encoding === 'internal' && options.tag });
    const decorated = this.chance(3);
    const cases = this.many(1, 3, (index) =>
      !decorated && this.chance(3) ? this.object(depth, [options.tag!, `plainCase${index}`]) : this.class(depth, base),
    );
    const types = cases.map(({ type }) => type);
    const fallback = options.encoding !== 'untagged' && this.chance(4) ? this.fallback(base, options) : undefined;
    if (fallback) cases.push(fallback);
    const all = { ...options, fallback: fallback?.type };
    const type = decorated ? annotate(base, {}, [JsonUnion(() => types, all)]) : t.union(types, all);
    const hasNull = options.unwrapSingleCase || options.encoding === 'untagged';
    return decorated && this.chance(4)
      ? { ...cases[0], hasNull }
      : { type, value: () => this.pick(cases).value(), hasNull };
  }

  private fallback(base: any, { tag, content }: UnionOptions): Drawn {
    class Unknown extends base {}
    if (this.chance(2)) return { type: Unknown, value: () => new Unknown() };
    annotate(Unknown, { rest: [JsonExtensionData()] });
    return {
      type: Unknown,
      value: () => Object.assign(new Unknown(), { rest: { [tag!]: 'later', [content!]: [1, { a: 2 }] } }),
    };
  }

  /** Its cases are of different JSON kinds or are classes, so that a value belongs to one only. */
  private oneOf(depth: number): Drawn {
    this.choosesByShape = true;
    const list = this.type(depth);
    const cases: Drawn[] = [
      { type: Date, value: () => new Date(0) },
      { type: String, value: () => this.text() },
      { type: t.int(), value: () => this.int(0, 9) },
      { type: [list.type], value: () => this.many(0, 2, list.value) },
      this.class(depth),
      this.class(depth),
    ].filter((_, index) => index === 1 || this.chance(2));
    return { type: t.oneOf(...cases.map(({ type }) => type)), value: () => this.pick(cases).value(), hasNull: true };
  }

  /** A copy of `json` with one part replaced, dropped, added or renamed. */
  mutate(json: any): any {
    const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
    if (keys.length === 0 || this.chance(6))
      return this.pick([null, 'wrong', 3, 1.5, true, [], {}, [null], { stray: 1 }]);
    const key = this.pick(keys);
    const entries = Object.entries(json).flatMap(([name, value]): [string, unknown][] => {
      if (name !== key) return [[name, value]];
      const change = this.int(0, 7);
      if (change > 2) return [[name, this.mutate(value)]];
      return [
        [],
        [[name.toUpperCase(), value]],
        [
          [name, value],
          ['stray', value],
        ],
      ][change] as [string, unknown][];
    });
    return Array.isArray(json) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
}
