import {
  JsonAfterRead,
  JsonBeforeWrite,
  JsonConstructor,
  JsonConverter,
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonObject,
  JsonOrder,
  JsonRequired,
  JsonType,
  JsonValidate,
  JsonValue,
  JsonVersion,
  type Modifier,
  type Option,
  annotate,
  defineConverter,
  none,
  some,
  t,
} from 'jsonwright';
import { make } from '../../support/modes';
import { type Sample, readingAs, sample } from '../sample';
import { MOMENT, NAMINGS, Point, point } from './models';

class Inferred {
  text = '';
  count = 0;
  flag = false;
  since = new Date(0);
  big = 0n;
  loose: unknown = null;
}

class Renamed extends Point {
  @JsonName('given_name', 'first') name = '';
  @JsonOrder(-1) @JsonRequired() id = 0;
  @JsonValidate((age) => Number(age) >= 0 || 'is negative') age = 0;
}

class Ignoring {
  @JsonIgnore() always = 'initial';
  @JsonIgnore('reading') reading = 'initial';
  @JsonIgnore('writing') writing = 'initial';
  @JsonIgnore('null') @JsonType(t.nullable(String)) ifNull: string | null = null;
  @JsonIgnore('default') ifDefault = 3;
  @JsonIgnore((value) => value === '') ifEmpty = '';
}

class Accessors {
  @JsonIgnore() held = 0;
  @JsonType(Number) get level() {
    return this.held;
  }
  set level(level: number) {
    this.held = level;
  }
  @JsonInclude() get double() {
    return this.held * 2;
  }
  get triple() {
    return this.held * 3;
  }
}

class Route {
  @JsonFlatten() @JsonType(Point) start!: Point;
  @JsonFlatten({ prefix: 'end_' }) @JsonType(t.optional(Point)) finish?: Point;
  @JsonFlatten({ prefix: 'via' }) @JsonType(t.object({ townName: String })) stop!: { townName: string };
}

class Open {
  known = 0;
  @JsonExtensionData() rest: Record<string, unknown> = {};
}
class OpenMap {
  @JsonExtensionData() rest = new Map<string, unknown>();
}

class OrderId {
  @JsonValue() @JsonType(BigInt) value = 0n;
}

class Selected {
  @JsonGroups('admin') salary = 0;
  @JsonGroups('public') nickname = '';
  @JsonVersion({ until: 2 }) older = '';
  @JsonVersion({ since: 2 }) newer = '';
}

@JsonObject({ members: 'decorated', naming: 'kebab-case', omitNulls: true, unknownKeys: 'error', coerce: true })
class OptIn {
  @JsonInclude() firstName = '';
  @JsonType(t.nullable(String)) lastName!: string | null;
  cache = 0;
}

@JsonConstructor('id', 'at')
class Frozen {
  @JsonType(BigInt) readonly id: bigint;
  @JsonType(Date) readonly at: Date;
  constructor(id: bigint, at: Date) {
    this.id = id;
    this.at = at;
    Object.freeze(this);
  }
}

class Built {
  @JsonType(String) code!: string;
  @JsonIgnore() byFactory = false;
  @JsonConstructor('code') static of(code: string) {
    return make(Built, { code, byFactory: true });
  }
}

class Hooked {
  @JsonIgnore() words: string[] = [];
  joined = '';
  @JsonBeforeWrite() join() {
    this.joined = this.words.join(' ');
  }
  @JsonAfterRead() split() {
    this.words = this.joined.split(' ');
  }
}

class Foreign {
  constructor(readonly at: Date) {}
}
annotate(Foreign, { at: [JsonName('when'), JsonType(Date)] }, [JsonConstructor('at')]);

class WithToJson {
  count = 0;
  toJSON() {
    return { count: this.count };
  }
}

class Money {
  constructor(readonly digits: string) {}
}
const money = defineConverter({
  for: Money,
  wire: t.decimal(),
  read: (digits) => new Money(digits),
  write: (value) => value.digits,
});

class Priced {
  @JsonConverter(money) price!: Money;
}

@JsonConverter(
  defineConverter({
    wire: String,
    read: (text): object => make(Sku, { parts: text.split('-') }),
    write: (sku): string => (sku as Sku).parts.join('-'),
  }),
)
class Sku {
  parts: string[] = [];
}

const prefixed: Modifier = ({ members }) => members.forEach((member) => (member.name = `x-${member.name}`));

/** Names at which the rules for splitting words differ. */
class Words {
  firstName = 0;
  URLValue = 0;
  parseHTML5Text = 0;
  sha512Hash = 0;
  already_snake = 0;
  _leading = 0;
  ID = 0;
  größeÄnderung = 0;
  @JsonName('Kept_AsIs') named = 0;
  @JsonType(t.object({ innerKey: t.record(Number) })) nestedObject: object = {};
}
const words = make(Words, {
  firstName: 1,
  URLValue: 2,
  parseHTML5Text: 3,
  sha512Hash: 4,
  already_snake: 5,
  _leading: 6,
  ID: 7,
  größeÄnderung: 8,
  named: 9,
  nestedObject: { innerKey: { dataKey: 10 } },
});

class Nulls {
  @JsonType(t.nullable(String)) bare!: string | null;
  @JsonType(t.nullable(String)) preset: string | null = 'initial';
  @JsonType(t.optional(t.nullable(String))) either?: string | null;
  @JsonType(t.option(Number)) maybe!: Option<number>;
  @JsonType(t.record(t.nullable(Number))) entries: Record<string, number | null> = {};
}
const nulls = [
  make(Nulls, { bare: null, preset: null, either: null, maybe: none, entries: { a: null } }),
  make(Nulls, { bare: 'a', maybe: some(0) }),
];

class Defaults {
  count = 3;
  since = new Date(5);
  @JsonType([String]) tags = ['a'];
  @JsonType(t.map(String, Number)) limits = new Map([['a', 1]]);
  @JsonType(t.withDefault(Number, () => 7)) retries = 7;
  @JsonRequired() version = 1;
}
const defaults = [
  new Defaults(),
  make(Defaults, { count: 0, since: MOMENT, tags: [], limits: new Map(), retries: 0, version: 2 }),
];

const routes = [
  make(Route, { start: point(1, 2), finish: point(3, 4), stop: { townName: 'Oslo' } }),
  make(Route, { start: point(5, 6), stop: { townName: 'Rio' } }),
];
const selected = make(Selected, { salary: 9, nickname: 'Ada', older: 'a', newer: 'b' });
const conditional = { ifNull: 'a', ifDefault: 4, ifEmpty: 'b' };

export const objects: Sample[] = [
  sample(
    'class: inferred types',
    Inferred,
    make(Inferred, { text: 'a', count: 1, flag: true, since: MOMENT, big: 2n ** 64n, loose: { a: [1] } }),
  ),
  sample('class: toJSON', WithToJson, make(WithToJson, { count: 2 })),
  sample(
    '@JsonName, @JsonOrder, @JsonRequired, @JsonValidate',
    Renamed,
    make(Renamed, { posX: 1, posY: 2, name: 'Ada', id: 7, age: 36 }),
  ),
  readingAs(
    make(Ignoring, conditional),
    sample(
      '@JsonIgnore: directions',
      Ignoring,
      make(Ignoring, { always: 'a', reading: 'b', writing: 'c', ...conditional }),
    ),
  ),
  sample('@JsonIgnore: conditions that hold', Ignoring, new Ignoring()),
  sample('@JsonInclude', Accessors, make(Accessors, { held: 2 }), { unknownKeys: 'error' }),
  sample('includeGetters', Accessors, make(Accessors, { held: 2 }), { includeGetters: true, unknownKeys: 'error' }),
  sample('@JsonFlatten', [Route], routes),
  sample(
    '@JsonExtensionData: object',
    Open,
    make(Open, { known: 1, rest: { big: 9007199254740993n, $type: 'a', 7: [{ b: null }] } }),
  ),
  sample(
    '@JsonExtensionData: Map',
    OpenMap,
    make(OpenMap, {
      rest: new Map<string, unknown>([
        ['b', 1],
        ['a', [true]],
      ]),
    }),
  ),
  sample(
    '@JsonValue',
    t.map(OrderId, OrderId),
    new Map([[make(OrderId, { value: 1n }), make(OrderId, { value: 2n ** 64n })]]),
  ),
  readingAs(
    make(Selected, { salary: 9, older: 'a' }),
    sample('@JsonGroups, @JsonVersion: admin, 1', Selected, selected, { groups: ['admin'], version: 1 }),
  ),
  readingAs(
    make(Selected, { nickname: 'Ada', newer: 'b' }),
    sample('@JsonGroups, @JsonVersion: public, 2', Selected, selected, { groups: ['public'], version: 2 }),
  ),
  sample('@JsonObject', OptIn, make(OptIn, { firstName: 'Ada', lastName: null })),
  sample('@JsonConstructor: class', Frozen, new Frozen(2n ** 64n, MOMENT)),
  sample('@JsonConstructor: static method', Built, Built.of('a')),
  readingAs(
    make(Hooked, { words: ['a', 'b'], joined: 'a b' }),
    sample('@JsonBeforeWrite, @JsonAfterRead', Hooked, make(Hooked, { words: ['a', 'b'] })),
  ),
  sample('annotate', Foreign, new Foreign(MOMENT)),
  sample('@JsonConverter: member', Priced, make(Priced, { price: new Money('10.50') })),
  sample('@JsonConverter: class', Sku, make(Sku, { parts: ['a', '1'] })),
  sample('converter: as a type', [money], [new Money('0.10')]),
  sample('converter: registered', [Money], [new Money('0.10')], { converters: [money] }),
  sample('modifier', Point, point(1, 2), { modifiers: [prefixed] }),
  ...NAMINGS.flatMap((naming) => [
    sample(`naming: ${naming}`, Words, words, { naming, caseSensitive: true }),
    sample(`naming: ${naming}, flattened`, [Route], routes, { naming }),
  ]),
  sample('naming: a function', Words, words, { naming: (name) => `m_${name}` }),
  sample('nulls', [Nulls], nulls),
  sample('omitNulls', [Nulls], nulls, { omitNulls: true }),
  sample(
    'omitNulls: t.object',
    t.object({ a: t.nullable(Number), b: t.option(Number) }),
    { a: null, b: none },
    { omitNulls: true },
  ),
  sample('omitDefaults', [Defaults], defaults, { omitDefaults: true }),
  sample('omitDefaults: t.object', [t.object({ a: t.withDefault(Number, () => 7) })], [{ a: 7 }, { a: 0 }], {
    omitDefaults: true,
  }),
  sample('omitNulls and omitDefaults', t.tuple([Nulls], [Defaults]), [nulls, defaults], {
    omitNulls: true,
    omitDefaults: true,
  }),
];
