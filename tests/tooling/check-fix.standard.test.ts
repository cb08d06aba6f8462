import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { defineConverter, deserialize, serialize, some, tryDeserialize } from 'jsonwright';
import { before as plugin } from 'jsonwright/transformer';
import { Fixture } from './reader-fixture';

jest.setTimeout(120_000);

const STRICT = "import { JsonSerializable } from 'jsonwright';\n";

const MODEL = {
  'parts.ts': `import { JsonName, JsonSerializable, JsonUnion, JsonValue } from 'jsonwright';
import type { Order } from './order';
export enum Size { Small, Large }
export const enum Mode { Fast = 'fast', Slow = 'slow' }
export type Id = string & { readonly __brand: 'Id' };
export interface Tree { label: string; children: readonly Tree[]; order?: Order }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Buyer = Customer;
@JsonSerializable() export class Customer { name!: string; last?: Order | null; }
@JsonSerializable() export class Page<T> { items!: T[]; private first?: T; total = 0; peek() { return this.first; } }
export class DatePage extends Page<Date> {}
@JsonSerializable() export class Sku { constructor(readonly code: string) {} }
export class Label { @JsonValue() text!: string; }
@JsonSerializable() @JsonUnion(() => [Card, Cash, Gift]) export abstract class Payment {}
@JsonName('card') export class Card extends Payment { digits!: string; }
export class Cash extends Payment {}
export class Gift extends Payment { value!: number; }
export namespace Shop { @JsonSerializable() export class Till { at!: Date; } }
`,
  'order.ts': `import { JsonIgnore, JsonSerializable, type Option } from 'jsonwright';
import type { Buyer, Card, Cash, DatePage, Gift, Id, Json, Label, Mode, Page, Shop, Size, Sku, Tree } from './parts';
class Stamped { created!: Date; }
@JsonSerializable()
export class Order extends Stamped {
  id!: Id;
  buyer!: Buyer;
  size!: Size;
  mode!: Mode;
  tree!: Tree;
  extra!: Json;
  page!: Page<Date>;
  dates!: DatePage;
  skus!: ReadonlySet<Sku>;
  label!: Label;
  payment!: Card | Cash | Gift;
  refund!: Card | Gift;
  till!: Shop.Till;
  note!: Option<string>;
  counts!: Map<string, bigint>;
  span!: readonly [number, number?];
  event!: { kind: 'sent'; at: Date } | { kind: 'lost' };
  'odd "key' !: Partial<Record<"it's", Uint8Array>>;
  declare hint?: string | Date;
  @JsonIgnore() secret = 'hidden';
  onChange = () => 1;
  private stored = 0;
  get weight(): number { return this.stored; }
  set weight(value: number) { this.stored = value; }
}
`,
};

const DAY = '2024-01-10T00:00:00.000Z';
const ORDER = {
  created: DAY,
  id: 'a',
  buyer: { name: 'Ada', last: null },
  size: 'Large',
  mode: 'fast',
  tree: { label: 'root', children: [{ label: 'leaf', children: [] }] },
  extra: { a: [1, null, { b: true }] },
  page: { items: [DAY], first: DAY, total: 1 },
  dates: { items: [DAY], total: 1 },
  skus: [{ code: 'x' }],
  label: 'fragile',
  payment: { type: 'Cash' },
  refund: { type: 'Gift', value: 2 },
  till: { at: DAY },
  note: 'hello',
  counts: { a: 1 },
  span: [1],
  event: { kind: 'sent', at: DAY },
  'odd "key': { "it's": 'AQI=' },
  hint: 'soon',
  stored: 3,
  weight: 3,
};

describe.each([
  ['standard decorators', { noUnusedLocals: true, exactOptionalPropertyTypes: true }],
  [
    "the settings of Nest's template",
    { experimentalDecorators: true, emitDecoratorMetadata: true, isolatedModules: true, strict: false },
  ],
])('--fix with %s', (_title, options) => {
  let fixture: Fixture;
  let load: (name: string) => any;
  beforeAll(() => {
    fixture = new Fixture(MODEL, options).fix();
    load = fixture.build();
  });

  test('gives a model that compiles, reads real instances and writes the same JSON', () => {
    const order: any = deserialize(JSON.stringify(ORDER), load('order').Order);
    const parts = load('parts');
    expect(order.created).toEqual(new Date(DAY));
    expect(order.buyer).toBeInstanceOf(parts.Customer);
    expect([order.page.items, order.page.peek(), order.dates.items]).toEqual([
      [order.created],
      order.created,
      [order.created],
    ]);
    expect(order.payment).toBeInstanceOf(parts.Cash);
    expect([order.size, order.note, order.counts.get('a')]).toEqual([1, some('hello'), 1n]);
    expect(JSON.parse(serialize(order))).toEqual(ORDER);
  });

  test('agrees with the plug-in', () => {
    const { Order } = new Fixture(MODEL, options).build(plugin())('order');
    expect(JSON.parse(serialize(deserialize(JSON.stringify(ORDER), Order)))).toEqual(ORDER);
  });

  test('checks every member', () => {
    const accepted = Object.keys(ORDER).filter(
      (key) => tryDeserialize(JSON.stringify({ ...ORDER, [key]: [[false]] }), load('order').Order).ok,
    );
    expect(accepted).toEqual(['extra']);
    expect(tryDeserialize(JSON.stringify({ ...ORDER, refund: { type: 'Cash' } }), load('order').Order).ok).toBe(false);
  });

  test('changes nothing the second time', () => {
    const before = Object.keys(MODEL).map((name) => fixture.read(name));
    expect(fixture.run('check', '--fix')).toEqual({ code: 0, lines: ['Checked 11 classes: no findings.'] });
    expect(Object.keys(MODEL).map((name) => fixture.read(name))).toEqual(before);
  });
});

describe('the text that --fix writes', () => {
  test('reads as a person would write it, and keeps the comments', () => {
    const fixture = new Fixture({
      'team.ts': `${STRICT}@JsonSerializable() export class Team { size = 0; }\nexport type Id = string & { __brand: 1 };`,
      'user.ts': `// Users.
import { JsonIgnore, JsonName, JsonSerializable } from 'jsonwright'; // ours
import type { Id, Team } from './team';

interface Address {
  city: string;
}

/** A user. */
@JsonSerializable()
export class User {
  /** The name. */
  @JsonName('first')
  name!: string; // trailing
  id!: Id;
  friends?: User[];
  team!: Team | null;
  home!: Address;
  retries = 3;
  @JsonIgnore() password = '';

  constructor(readonly joined: Date) {}
} // end
`,
    }).fix();
    expect(fixture.read('user.ts')).toBe(`// Users.
import { JsonIgnore, JsonName, JsonSerializable, type Descriptor, JsonConstructor, JsonType, annotate, t } from 'jsonwright'; // ours
import { type Id, Team } from './team';

interface Address {
  city: string;
}

const addressType = t.object({ city: String }, { name: 'Address' });

/** A user. */
@JsonSerializable()
@JsonConstructor('joined')
export class User {
  /** The name. */
  @JsonName('first')
  @JsonType(String)
  name!: string; // trailing
  @JsonType(t.string() as Descriptor<Id>) id!: Id;
  @JsonType(t.optional(() => [User])) friends?: User[];
  @JsonType(t.nullable(() => Team)) team!: Team | null;
  @JsonType(addressType) home!: Address;
  @JsonType(Number) retries = 3;
  @JsonIgnore() password = '';

  constructor(readonly joined: Date) {}
} // end

annotate(User, { joined: [JsonType(Date)] });
`);
  });

  test('follows the quotes, tabs, line ends, semicolons and byte order mark of the file', () => {
    const lines = (...texts: string[]) => `\uFEFF${texts.join('\r\n')}\r\n`;
    const head = ['import {', '\tJsonSerializable // ours', '} from "jsonwright"', '@JsonSerializable()'];
    const fixture = new Fixture({
      'a.ts': lines(...head, 'class A {', '\tconstructor(public kind: "a") {}', '}'),
    }).fix();
    expect(fixture.read('a.ts')).toBe(
      lines(
        ...['import {', '\tJsonConstructor,', '\tJsonType,', '\tannotate,', '\tt,', ...head.slice(1)],
        ...['@JsonConstructor("kind")', 'class A {', '\tconstructor(public kind: "a") {}', '}', ''],
        'annotate(A, { kind: [JsonType(t.literal("a"))] })',
      ),
    );
  });

  test('avoids the names that the file uses for other things', () => {
    const fixture = new Fixture({
      'a.ts': `${STRICT}export const t = 1, String = 2;\n@JsonSerializable() export class A { name?: string }`,
    }).fix();
    expect(fixture.read('a.ts')).toContain('@JsonType(jsonT.optional(jsonT.string())) name');
    expect(tryDeserialize('{"name":1}', fixture.build()('a').A).ok).toBe(false);
  });

  test('uses a namespace import, and adds imports to a file that has none', () => {
    const fixture = new Fixture({
      'a.ts': `import * as json from 'jsonwright';\n@json.JsonSerializable() export class A { at?: Date }`,
      'b.ts': `'use strict';\nimport { A } from './a';\nexport class B extends A { more!: { n: number }[] }`,
    }).fix();
    expect(fixture.read('a.ts')).toContain('@json.JsonType(json.t.optional(Date)) at');
    expect(fixture.read('b.ts')).toContain("from './a';\nimport { JsonType, t } from 'jsonwright';\nexport");
  });

  test('spells a new import as NodeNext demands', () => {
    const fixture = new Fixture(
      {
        'package.json': '{ "type": "module" }',
        'deep/b.ts': `${STRICT}@JsonSerializable() export default class B { n = 1 }`,
        'types.ts': "import type B from './deep/b.js';\nexport type Ref = B;",
        'a.ts': `${STRICT}import type { Ref } from '#types';\n@JsonSerializable() export class A { b!: Ref }`,
      },
      {
        module: 'nodenext',
        moduleResolution: 'nodenext',
        verbatimModuleSyntax: true,
        paths: { '#types': ['./types.ts'] },
      },
    ).fix();
    expect(fixture.read('a.ts')).toContain("import B from './deep/b.js';");
    expect(() => fixture.build()).not.toThrow();
  });
});

describe('an import that has brought only types', () => {
  const pet = `${STRICT}@JsonSerializable() export class Pet { name = '' }`;

  test('is not trusted with a value if it is an alias that nothing resolves at run time', () => {
    const owner = `${STRICT}import { Pet } from '@/pet';\n@JsonSerializable() export class Owner { pet!: Pet }`;
    const options = { paths: { '@/*': ['./*'] } };
    const { Owner } = new Fixture({ 'pet.ts': pet, 'a.ts': owner }, options).fix().build()('a');
    expect(serialize(deserialize('{"pet":{"name":"Rex"}}', Owner))).toBe('{"pet":{"name":"Rex"}}');
    const main = "import { Pet } from '@/pet';\nnew Pet();";
    const resolving = new Fixture({ 'pet.ts': pet, 'a.ts': owner, 'main.ts': main }, options).fix();
    expect(resolving.read('a.ts')).toContain('@JsonType(() => Pet) pet');
  });

  test('is not trusted with a value if it would load a subclass before its parent', () => {
    const fixture = new Fixture({
      'pet.ts': pet,
      'index.ts': "export * from './a';\nexport * from './heir';\nexport * from './pet';",
      'heir.ts': "import { Owner } from './a';\nexport class Heir extends Owner {}",
      'a.ts': `${STRICT}import type { Pet } from './index';\n@JsonSerializable() export class Owner { pet!: Pet }`,
    }).fix();
    const load = fixture.build();
    expect((deserialize('{"pet":{}}', load('a').Owner) as any).pet).toBeInstanceOf(load('pet').Pet);
  });
});

describe('classes in unusual places', () => {
  const source = `${STRICT}
@JsonSerializable() export class Base { id = 0 }
export const Held = class extends Base { at!: Date; next?: InstanceType<typeof Base> };
export default class extends Base { constructor(public at: Date) { super(); } }
export function make() {
  interface Link { to?: Link; item: Local }
  @JsonSerializable() class Local { at!: Date; link?: Link }
  return Local;
}
@JsonSerializable() export class Early { at!: Date; late?: Late }
@JsonSerializable() export class Late { at!: Date }`;

  test.each([{}, { experimentalDecorators: true, emitDecoratorMetadata: true }])('are typed with %j', (options) => {
    const module = new Fixture({ 'a.ts': source }, options).fix().build()('a');
    const Local = module.make();
    for (const type of [module.Held, module.default, Local, module.Early])
      expect((deserialize(`{"at":"${DAY}"}`, type) as any).at).toEqual(new Date(DAY));
    const local: any = deserialize(JSON.stringify({ at: DAY, link: { item: { at: DAY } } }), Local);
    expect(local.link.item).toBeInstanceOf(Local);
  });
});

test('--fix types a #private field, a getter that the constructor takes, and the classes of packages', () => {
  const fixture = new Fixture({
    'a.ts': `import { JsonFlatten, JsonInclude, JsonSerializable } from 'jsonwright';
      import type Decimal from 'decimal.js';
      import type { Temporal } from '@js-temporal/polyfill';
      @JsonSerializable() export class A {
        @JsonInclude() #seen?: Date;
        #id: bigint;
        @JsonInclude() get id() { return this.#id; }
        accessor tags: string[] = [];
        @JsonFlatten() place?: { city: string };
        price!: Decimal;
        day!: Temporal.PlainDate;
        constructor(id: bigint) { this.#id = id; }
        seen() { return this.#seen; }
      }`,
  });
  const load = fixture.fix().build();
  const { Decimal, Temporal } = { ...fixture.require('decimal.js'), ...fixture.require('@js-temporal/polyfill') };
  const converters = [
    defineConverter({ for: Decimal, wire: String, read: (text) => new Decimal(text), write: String }),
    defineConverter({
      for: Temporal.PlainDate,
      wire: String,
      read: (text) => Temporal.PlainDate.from(text),
      write: String,
    }),
  ];
  const json = { seen: DAY, id: 7, tags: ['a'], city: 'Rome', price: '1.5', day: '2024-01-10' };
  const value: any = deserialize(JSON.stringify(json), load('a').A, { converters });
  expect([value.seen(), value.id, value.price.toFixed(2), value.day.year]).toEqual([new Date(DAY), 7n, '1.50', 2024]);
  expect(JSON.parse(serialize(value, { converters }))).toEqual(json);
});

describe('after a type has changed', () => {
  const source = (address: string, members: string) =>
    `${STRICT}interface Address { ${address} }\n@JsonSerializable()\nexport class A {\n  ${members}\n}\n`;

  test('--fix writes its own descriptors anew, and uses those that still hold', () => {
    const fixture = new Fixture({ 'a.ts': source('city: string', 'home!: Address;\n  n!: string;') }).fix();
    fixture.write({
      'a.ts': fixture.read('a.ts').replace('city: string', 'zip: number').replace('n!: string', 'n!: Date'),
    });
    fixture.fix().write({ 'a.ts': fixture.read('a.ts').replace('n!: Date;', 'n!: Date;\n  work?: Address;') });
    const text = fixture.fix().read('a.ts');
    expect(text.match(/const .*/g)).toEqual(["const addressType = t.object({ zip: Number }, { name: 'Address' });"]);
    expect(text).toContain('@JsonType(Date) n!: Date;\n  @JsonType(t.optional(addressType)) work');
  });

  test("--fix adds absence around a descriptor of the user's, and a parameter to @JsonConstructor", () => {
    const fixture = new Fixture({
      'a.ts': `import { JsonConstructor, JsonConverter, JsonType, defineConverter, t } from 'jsonwright';
const upper = defineConverter({ wire: String, read: (text) => text.toUpperCase(), write: (text: string) => text });
@JsonConstructor('id') export class A {
  @JsonType(t.uuid()) id?: string;
  @JsonType(t.optional(t.int())) n?: number | null;
  @JsonConverter(upper) code?: string;
  constructor(id: string | undefined, n: number | null | undefined) { this.id = id; this.n = n; }
}`,
    }).fix();
    expect(fixture.read('a.ts')).toContain(`@JsonConstructor('id', 'n') export class A {
  @JsonType(t.optional(t.uuid())) id?: string;
  @JsonType(t.nullish(t.int())) n?: number | null;
  @JsonConverter(upper) @JsonType(t.optional(String)) code?: string;`);
    const { A } = fixture.build()('a');
    expect(deserialize('{}', A)).toEqual({});
    expect(deserialize('{"n":null,"code":"a"}', A)).toEqual({ n: null, code: 'A' });
  });
});

describe('saving', () => {
  const source = `${STRICT}@JsonSerializable() export class A { at!: Date }`;

  test('keeps UTF-16, the mode of a file and a link to it', () => {
    const fixture = new Fixture({ 'a.ts': Buffer.from(`\uFEFF${source}`, 'utf16le'), 'b.txt': source });
    chmodSync(fixture.path('a.ts'), 0o640);
    symlinkSync(fixture.path('b.txt'), fixture.path('b.ts'));
    fixture.fix();
    expect(readFileSync(fixture.path('a.ts'), 'utf16le')).toMatch(/^\uFEFFimport[^]*@JsonType\(Date\)/);
    expect(statSync(fixture.path('a.ts')).mode & 0o777).toBe(0o640);
    expect(lstatSync(fixture.path('b.ts')).isSymbolicLink()).toBe(true);
    expect(fixture.read('b.txt')).toContain('@JsonType(Date)');
  });

  test('changes no file if one cannot be written faithfully', () => {
    const fixture = new Fixture({ 'a.ts': source, 'b.ts': Buffer.from(`// café\n${source}`, 'latin1') });
    const { code, lines } = fixture.run('check', '--fix');
    expect([code, lines]).toEqual([2, [expect.stringMatching(/Cannot write .*b\.ts: .*UTF-8.* No file was changed/)]]);
    expect(fixture.read('a.ts')).toBe(source);
    expect(readdirSync(fixture.folder).sort()).toEqual(['a.ts', 'b.ts', 'tsconfig.json']);
  });
});
