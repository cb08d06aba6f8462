// A type means at run time what it means to the compiler, through the plug-in and through --fix.
import { deserialize, serialize, t, tryDeserialize } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { before } from 'jsonwright/transformer';
import loader from '../../src/tooling/loader';
import { setupErrorOf } from '../support/modes';
import { Fixture } from './reader-fixture';

const DECLARATIONS = `import { JsonSerializable, JsonType, type Type, deserialize, serialize, t } from 'jsonwright';
import type { WithHidden } from './hidden';
interface Note { type: 'note'; text: string }
interface Picture { type: 'picture'; url: URL }
interface Other { type: string }
interface Empty {}
interface Blank {}
@JsonSerializable() export class Cat { name!: string }
@JsonSerializable() export class Dog { name!: string; born!: Date }
@JsonSerializable() export class Item { at!: Date }
@JsonSerializable() export class Page<T> { items!: T[] }
type Opened = { action: 'opened'; issue: { number: number }; repo: string } | { repo: string };
`;
const HIDDEN = `import { JsonSerializable } from 'jsonwright';
@JsonSerializable() class Hidden { a = 1 }
export interface WithHidden { id: number; hidden?: Hidden }`;

/** A type, JSON, and what is written back: `true` for the same, or else the path of the first issue. */
const ROWS: [type: string, json: unknown, outcome: true | string | { written: unknown }][] = [
  ...['brand', '__v', '_tag', '__typename'].flatMap((key): typeof ROWS => [
    [`{ name: string } & { ${key}: string }`, { name: 'a', [key]: 'b' }, true],
    [`{ name: string } & { ${key}: string }`, { name: 'a', [key]: 1 }, key],
  ]),
  ["{ name: string } & { __brand: 'User' }", { name: 'a' }, true],
  ['Opened', { action: 'opened', issue: { number: '1' }, repo: 'r' }, 'issue.number'],
  ['Opened', { action: 'shut', issue: { number: 1 }, repo: 'r' }, 'action'],
  ['Opened', { repo: 'r', more: 1 }, { written: { repo: 'r' } }],
  ['Note | Picture | Other', { type: 'picture', url: 'nowhere' }, 'url'],
  ['Note | Picture | Other', { type: 'picture' }, true],
  ['Note | Picture | Other', { type: 'video', url: 'nowhere' }, { written: { type: 'video' } }],
  ['Cat | Dog', { name: 'Rex', born: 'soon' }, 'born'],
  ['Cat[] | Dog[]', [{ name: 'Rex', born: 'soon' }], '0.born'],
  ['{ pet: Cat } | { pet: Dog }', { pet: { name: 'Rex', born: 'soon' } }, 'pet.born'],
  [
    '{ run: { id: number; log: string } } | { run?: { id: number }; more: 1 } | { other?: 1 }',
    { run: { id: 1, log: 2 } },
    'run.log',
  ],
  ['{ data: number; error?: never } | { error: string; data?: never }', { data: 1, error: 'x' }, 'error'],
  ['{ data: number; error?: undefined } | { error: string; data?: undefined }', { error: 'x' }, true],
  ['{ $ref: string } | { description?: string; old?: boolean }', { $ref: '#/a', description: 'd', old: true }, true],
  ['{ $ref: string } | { description?: string; old?: boolean }', { $ref: 5 }, '$ref'],
  ['{ a: string } | Record<string, number>', { a: 'x', b: 'y' }, 'b'],
  ['`${number}px`', 'wide', ''],
  ['Record<number, string>', { a: 'x' }, 'a'],
  ['{ id: number; [key: `x-${string}`]: string }', { id: 1, 'x-a': 'a', other: 1 }, { written: { id: 1, 'x-a': 'a' } }],
  ['{ id: number; [key: `x-${string}`]: string }', { id: 1, 'x-a': 1 }, 'x-a'],
  ['{ id: number; [key: string]: unknown }', { id: 1, ID: [null], ['__proto__']: 1 }, true],
  ['{ email: string; phone?: string } | { phone: string; email?: string }', { phone: '1' }, true],
  ['[string, ...string[]]', [], ''],
  ['string[] & { tag?: 1 }', ['a'], true],
  ['{ a: { x: Date }[] } & { a: { y: number }[] }', { a: [{ x: '2024-01-10T00:00:00.000Z', y: 1 }] }, true],
  ['{ id: number; run?: () => void; test?: RegExp }', { id: 1 }, true],
  ['{ id: number; run?: () => void; test?: RegExp }', { id: 1, test: {} }, 'test'],
  ['{ value: string | RegExp | (() => void) }', { value: 'a' }, true],
  ['WithHidden', { id: 1 }, true],
  ['false | { size: number }', { size: 'x' }, 'size'],
  ['{ any: {} }', { any: null }, 'any'],
  ['1n | 2n', 3, ''],
  ["(Note | Picture) & { type: 'note' }", 5, ''],
  ["(Note | Picture) & { type: 'note' }", { type: 'picture', text: 'a' }, 'type'],
  ['{ d: Note | Picture } & { d: Note }', { d: 5 }, 'd'],
  ['{ d?: Note | Picture } & { d: Note | Picture }', { d: { type: 'note', text: 'a' } }, true],
  ['{ d: Empty | Blank }', { d: { a: 1 } }, true],
  ["{ type: 'card'; id: string; status: 'a' | 'b' } | Other", { type: 'card', id: 'x' }, 'status'],
  ["{ status: 'a' | 'b'; type: 'card'; id: string } | Other", { type: 'card', id: 'x' }, 'status'],
  ["{ type: 'card'; status: 'a' } | { type: 'card'; id: string }", { type: 'card', id: 'x' }, true],
  ["['abs', number] | ['*', number, number]", ['*', 2, 'x'], '2'],
];

const FILES = {
  'hidden.ts': HIDDEN,
  'main.ts': `${DECLARATIONS}
export const types = [${ROWS.map(([type]) => `t.of<${type}>()`).join(',\n')}];
const ItemPage = Page<Item>;
const fetchAs = <const T extends Type>(text: string, type: T) => deserialize(text, type);
export const readers = [
  (text: string) => deserialize(text, Page<Item>),
  (text: string) => deserialize(text, ItemPage),
  (text: string) => fetchAs(text, Page<Item>),
  (text: string) => deserialize(\`{"in":[\${text}]}\`, t.object({ in: [Page<Item>] })).in[0]!,
];
export const write = (page: unknown) => serialize(page, { type: Page<Item> });
export const made = new ItemPage();
export const inCall = () => t.of<Note[]>();
export class Holder { @JsonType(t.of<Note>()) note!: Note }
export function local() {
  @JsonSerializable() class Inner { at!: Date }
  return deserialize('{"all":[{"at":"2024-01-10"}]}', t.of<{ all: Inner[] }>()).all[0] instanceof Inner;
}
`,
};

function throughLoader(): Fixture {
  const fixture = fixtureOf(FILES);
  const edited = Object.keys(FILES).map((name) => {
    let code = '';
    const callback = (error: unknown, text = '') => {
      if (error) throw error;
      code = text;
    };
    loader.call({ resourcePath: fixture.path(name), addDependency() {}, callback }, fixture.read(name));
    return [name, code];
  });
  const runtime = "declare module 'jsonwright/compiled';";
  return new Fixture({ ...Object.fromEntries(edited), 'runtime.d.ts': runtime }, { types: ['node'] });
}

const fixtureOf = (files: Record<string, string>) => new Fixture(files, { types: ['node'] });

describe.each<[string, () => any]>([
  ['the plug-in on a tree', () => fixtureOf(FILES).build(before())('main')],
  ['the plug-in on text', () => throughLoader().build()('main')],
  ['--fix', () => fixtureOf(FILES).fix().build()('main')],
])('%s', (_, build) => {
  let main: any;
  beforeAll(() => (main = build()), 60_000);

  test.each(ROWS.map((row, index) => [...row, index] as const))('%s on %j', (_type, json, outcome, index) => {
    const type = main.types[index];
    const result = tryDeserialize(JSON.stringify(json), type);
    const found = result.ok
      ? { written: JSON.parse(serialize(result.value, { type })) }
      : result.issues[0].path.join('.');
    expect(found).toEqual(outcome === true ? { written: json } : outcome);
  });

  test('Page<Item> is filled in wherever it is given as a type', () => {
    for (const read of main.readers) expect(read('{"items":[{"at":"2024-01-10"}]}').items[0].at).toBeInstanceOf(Date);
    expect(main.write({ items: [{ at: new Date(0), hash: 'x' }] })).toBe(
      '{"items":[{"at":"1970-01-01T00:00:00.000Z"}]}',
    );
    expect(main.made).toBeInstanceOf(main.Page);
  });

  test('t.of works in a decorator, and on a class inside a function', () => {
    expect(() => deserialize('{"note":{"type":"note"}}', main.Holder)).toThrow('$.note.text');
    expect(main.local()).toBe(true);
  });

  test('messages name an interface', () => {
    expect(() => deserialize('1', main.types[ROWS.findIndex(([type]) => type.startsWith('Note'))])).toThrow(
      /one of (Note|Picture), (Note|Picture), Other, found/,
    );
  });

  test('a converter still serves an optional RegExp', () => {
    const converters = [{ for: RegExp, wire: String, read: (source: string) => new RegExp(source) }];
    const type = main.types[ROWS.findIndex(([source]) => source.includes('test?'))];
    expect(deserialize('{"id":1,"test":"a+"}', type, { converters })).toEqual({ id: 1, test: /a+/ });
  });

  test('the schema forbids a key that is never allowed', () => {
    expect(JSON.stringify(toJsonSchema(main.types[ROWS.findIndex(([type]) => type.includes('never'))]))).toContain(
      '"error":{"not":{}}',
    );
  });
});

test('t.of without the plug-in or --fix is a setup error', () => {
  expect(setupErrorOf(() => t.of<string>())).toContain('jsonwright check --fix');
});

test.each([
  [
    'interface Config { server: { onError: () => void } }\nt.of<Config>();',
    'in Config.server.onError, () => void has no JSON form',
  ],
  ['interface Rule { test: RegExp }\nt.of<Rule[]>();', 'in Rule.test, RegExp has no JSON form'],
  ['export const read = <T,>() => t.of<T[]>();', 'T is a type parameter'],
  ['t.of();', 'it needs a type argument'],
  ['interface Nest<T> { a?: Nest<T[]>; b?: Nest<Set<T>> }\nt.of<Nest<1>>();', 'nests without end'],
])('%s fails in the build', (source, message) => {
  const fixture = new Fixture({ 'main.ts': `import { t } from 'jsonwright';\n${source}` });
  expect(fixture.run('check', '--fix').lines[0]).toContain(message);
  expect(() => fixture.build(before())).toThrow(message);
});

test.each([
  ["'a' | 'b'", 'string'],
  ['{ a: unknown }', '{ a: number }'],
  ['{ a: 1 }', '{ a: 1; [key: string]: number }'],
  ['Record<number, 1>', 'Record<string, 1>'],
  ['`a${string}`', '`a${number}`'],
  ['[1, ...2[]]', '[1, 2]'],
  ['1n', '1n | 2n'],
  ['Record<string, 1>', '{ a: 1 }'],
])('--fix follows a change between %s and %s', (...types) => {
  const sourceOf = (type: string) =>
    `import { t } from 'jsonwright';\ninterface Box { in: ${type} }\nexport const box = t.of<Box>();\n`;
  const fresh = types.map((type) => new Fixture({ 'main.ts': sourceOf(type) }).fix().read('main.ts'));
  for (const [from, to] of [
    [0, 1],
    [1, 0],
  ]) {
    const changed = new Fixture({
      'main.ts': fresh[from].replace(`{ in: ${types[from]} }`, () => `{ in: ${types[to]} }`),
    });
    expect(changed.fix().read('main.ts')).toBe(fresh[to]);
  }
});

test('check gets through many interfaces that all refer to each other', () => {
  const names = Array.from({ length: 30 }, (_, index) => `Part${index}`);
  const interfaces = names.map(
    (name) =>
      `interface ${name} { ${names.map((other) => `to${other}?: ${other}`).join('; ')}; any?: ${names.slice(0, 3).join(' | ')}; of${name}: 1 }`,
  );
  const source = `import { JsonSerializable } from 'jsonwright';\n${interfaces.join('\n')}\n@JsonSerializable() export class Root { part!: Part0 }`;
  const { Root } = new Fixture({ 'main.ts': source }).fix().build()('main');
  const text = '{"part":{"any":{"ofPart2":1},"ofPart0":1}}';
  expect(serialize(deserialize(text, Root))).toBe(text);
});
