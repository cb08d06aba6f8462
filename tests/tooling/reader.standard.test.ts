import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { Projects } from '../../src/tooling/project';
import { type FileReading, type Style, readFile } from '../../src/tooling/reader';
import { Fixture, ts } from './reader-fixture';

jest.setTimeout(120_000);

const STRICT = "import { JsonSerializable } from 'jsonwright';\n";

function readingOf(fixture: Fixture, style: Style = 'fix', projects = new Projects(ts), text?: string): FileReading {
  const { program, sourceFile } = projects.open(fixture.path('a.ts'), text);
  return readFile(ts, program, sourceFile, style);
}

function typesOf({ classes }: FileReading): Record<string, string | undefined> {
  return Object.fromEntries(
    classes.flatMap(({ name, members }) => members.map(({ key, type }) => [`${name}.${key}`, type])),
  );
}

const DECLARATIONS = `${STRICT}import { JsonConverter, JsonIgnore, JsonName, type Option } from 'jsonwright';
import type Decimal from 'decimal.js';
import type { Temporal } from '@js-temporal/polyfill';
import type { Hidden, Private, Child } from './b';
enum Color { Red, Blue, Green }
const enum Mode { Fast = 'fast', Slow = 'slow' }
interface List extends Array<string> {}
interface Nest<T> { next: Nest<T[]> }
class Loose { n = 1 }
@JsonConverter({}) class Converted {}
@JsonSerializable() export class User { name!: string; @JsonIgnore() password = ''; greet() {} }
@JsonSerializable() class Twin { name!: string }
@JsonSerializable() class Wider { name!: string; age?: number }
@JsonSerializable() class Renamed { @JsonName('n') name!: string }
`;

const DESCRIPTORS = [
  ['boolean', 'Boolean'],
  ['bigint', 'BigInt'],
  ['URL', 'URL'],
  ['Buffer', 'Buffer'],
  ['Float32Array', 'Float32Array'],
  ['unknown', 't.any()'],
  ["'b' | 'a' | 1 | true", "t.literal(true, 1, 'a', 'b')"],
  ["'auto' | (string & {})", 't.string() as Descriptor'],
  ['`id-${string}`', "t.template('id-', String) as Descriptor"],
  ['[string, ...number[]]', 't.tuple(String, t.rest(Number))'],
  ['{ a: string; [key: string]: string }', 't.object({ a: String }, { rest: String }) as Descriptor'],
  ['Color', 't.enum(Color)'],
  ['Color.Red | Color.Green', 't.enum({ Red: 0, Green: 2 }) as Descriptor'],
  ['Mode', "t.enum({ Fast: 'fast', Slow: 'slow' }) as Descriptor"],
  ['ReadonlyArray<Date | null>', '[t.nullable(Date)]'],
  ['List', '[String]'],
  ['[name: string, age: number]', 't.tuple(String, Number)'],
  ['Record<string, number[]>', 't.record([Number])'],
  ['ReadonlyMap<Color, Set<string>>', 't.map(t.enum(Color), t.set(String))'],
  ['Option<Date>', 't.option(Date)'],
  ['Readonly<User>', 'User'],
  ["User['name']", 'String'],
  ['{ a: string } & { b?: number }', 't.object({ a: String, b: t.optional(Number) })'],
  ["{ __proto__: 'it\\'s\\n' }", "t.object({ ['__proto__']: t.literal('it\\'s\\n') })"],
  ['string | Date | boolean', 't.oneOf(Boolean, Date, String)'],
  ['Wider | Twin', 't.oneOf(Twin, Wider)'],
  ['Renamed | Twin', 't.oneOf(Twin, Renamed)'],
  ['{ a: string } | { a?: string }', 't.oneOf(t.object({ a: String }), t.object({ a: t.optional(String) }))'],
  ['{ k: 1 } | { k: 2 }', "t.union([t.object({ k: t.literal(1) }), t.object({ k: t.literal(2) })], { tag: 'k' })"],
  ['Converted', 'Converted'],
  ['Decimal', 'Decimal'],
  ['Temporal.Instant', 'Temporal.Instant'],
  ['Private', 't.enum({ One: 1 }) as Descriptor'],
];

const PROBLEMS = [
  ['symbol', 'symbol has no JSON form'],
  ['{ run(): void }', 'in run, () => void has no JSON form'],
  ['Missing', 'cannot find the type Missing'],
  ['Loose[]', 'Put @JsonSerializable() on Loose'],
  ['Hidden', 'b.ts. Export it.'],
  ['Child', 'Declare both classes in one file'],
  ['number | bigint', 'have the same JSON'],
  ['User | Twin', 'User and Twin have the same JSON'],
  ['Partial<User>', 'the @JsonIgnore on its password would be passed over'],
  ['User & { more: 1 }', 'Declare a subclass'],
  ['Nest<string>', 'nests without end'],
];

describe('the type of a member', () => {
  let reading: FileReading;
  beforeAll(() => {
    const members = [...DESCRIPTORS, ...PROBLEMS].map(([type]) => `${JSON.stringify(type)}!: ${type};`);
    const fixture = new Fixture(
      {
        'a.ts': `${DECLARATIONS}@JsonSerializable() class A {\n${members.join('\n')}\n}`,
        'b.ts': `${STRICT}@JsonSerializable() class Secret { n = 1 }\nenum Inner { One = 1 }
          export type Hidden = Secret; export type Private = Inner; export type { Child } from './c';`,
        'c.ts': "import { User } from './a';\nexport class Child extends User {}",
      },
      { types: ['node'] },
    );
    reading = readingOf(fixture);
  });

  test.each(DESCRIPTORS)('%s becomes %s', (type, descriptor) => {
    expect(typesOf(reading)[`A.${type}`]).toBe(descriptor);
  });

  test.each(PROBLEMS)('%s is refused', (type, message) => {
    const { problems } = reading.classes.at(-1)!;
    expect(problems.find((problem) => problem.message.startsWith(`A.${type}: `))?.message).toContain(message);
  });
});

describe('the classes of a file', () => {
  test('are found through aliases, namespaces, re-exports and inheritance', () => {
    const fixture = new Fixture({
      'b.ts': `${STRICT}export { JsonSerializable as Model } from 'jsonwright';
        export const Snake = JsonSerializable({ naming: 'snake_case' }); @Snake export class Base {}`,
      'a.ts': `import * as json from 'jsonwright'; import { Base, Model, Snake } from './b';
        const { JsonSerializable: Taken } = json; const JsonSerializable = () => () => {};
        @json.JsonSerializable() class A {} @Model() class B {} @Snake class C {} @Taken() class D {}
        const E = class extends Base {}; function make() { class F extends E {} }
        class G { @json.JsonName('n') name = '' } @JsonSerializable() class Impostor {} class Plain {}`,
    });
    const found = readingOf(fixture).classes.map(({ name, isStrict }) => (isStrict ? name : name.toLowerCase()));
    expect(found.join('')).toBe('ABCDEFg');
  });

  test('give their members, absence and constructor, also without strictNullChecks', () => {
    const source = `import { JsonExtensionData, JsonIgnore, JsonInclude, JsonSerializable, JsonType } from 'jsonwright';
      @JsonSerializable() class A {
        a?: string; b: Date | null; @JsonType(String) c?: string; accessor d = 1; @JsonInclude() #e = true; #f = 1;
        get g() { return 1 } get h() { return '' } set h(_) {} @JsonIgnore() i: symbol; j = () => 1; static k = 1;
        @JsonExtensionData() rest = {};
        constructor(b: Date, private l = 1n) {}
      }
      @JsonSerializable() class B { at: Date; constructor(at: string) {} }`;
    const [first, second] = readingOf(new Fixture({ 'a.ts': source }, { strict: false })).classes;
    const summary = first.members.map(
      ({ key, optional, nullable, isExplicit, type }) =>
        `${key}${optional ? '?' : ''} ${isExplicit ? 'explicit' : type}${nullable ? ' | null' : ''}`,
    );
    expect(summary).toEqual([
      'a? String',
      'b Date | null',
      'c? explicit',
      'd Number',
      '#e Boolean',
      'h String',
      'rest undefined',
      'l BigInt',
    ]);
    expect([first.construct, second.construct]).toEqual([['b', 'l'], undefined]);
  });

  test('describe what they inherit from a generic class, a mixin or a class that is not strict', () => {
    const source = `${STRICT}@JsonSerializable() class Page<T> { items!: T[]; total!: number }
      class Dates extends Page<Date> {} class Again extends Dates {}
      const stamped = <B extends new (...args: any[]) => object>(base: B) => class extends base { at!: Date };
      class Entity { id!: string }
      @JsonSerializable() class Post extends stamped(Entity) {}`;
    expect(typesOf(readingOf(new Fixture({ 'a.ts': source })))).toEqual({
      'Page.items': 't.array(t.any()) as Descriptor',
      'Page.total': 'Number',
      'Dates.items': '[Date]',
      'Post.id': 'String',
      'Post.at': 'Date',
    });
  });

  test("use only generated names in the plug-in's style", () => {
    const fixture = new Fixture({
      'b.ts': `${STRICT}@JsonSerializable() export class B { n = 1 } export enum E { X }`,
      'a.ts': `${STRICT}import type { B, E } from './b'; const __jw_t = 0; @JsonSerializable() class A { m!: Map<E, B> }`,
    });
    const reading = readingOf(fixture, 'plugin');
    expect(typesOf(reading)).toEqual({ 'A.m': '__jw_t2.map(__jw_t2.enum({ X: 0 }), __jw_B)' });
    expect(reading.imports.map(({ specifier }) => specifier)).toEqual(['jsonwright/t', './b']);
  });
});

describe('a project that lives on', () => {
  const files = {
    'a.ts': `${STRICT}import type { Id } from './barrel'; import './unrelated'; @JsonSerializable() class A { id!: Id }`,
    'barrel.ts': "export type { Id } from './id';",
    'id.ts': "import type { Raw } from './raw'; export type Id = Raw;",
    'raw.ts': 'export type Raw = string;',
    'unrelated.ts': 'export {};',
  };

  test('names the files behind a type, and notices when they change, go or come', () => {
    const [fixture, projects] = [new Fixture(files), new Projects(ts)];
    const idType = () => typesOf(readingOf(fixture, 'fix', projects))['A.id'];
    const { dependencies } = readingOf(fixture, 'fix', projects);
    expect(dependencies.map((path) => basename(path)).sort()).toEqual(['barrel.ts', 'id.ts', 'raw.ts']);
    fixture.write({ 'raw.ts': 'export type Raw = number;' });
    expect(idType()).toBe('Number');
    rmSync(fixture.path('raw.ts'));
    expect(idType()).toBeUndefined();
    fixture.write({ 'raw.ts': 'export type Raw = Date;' });
    expect(idType()).toBe('Date');
  });

  test("takes a build tool's text in place of the file's, and parses no other file again", () => {
    const [fixture, projects] = [new Fixture(files), new Projects(ts)];
    const raw = projects.open(fixture.path('raw.ts')).sourceFile;
    const text = files['a.ts'].replace('id!: Id', 'ids!: Id[]');
    expect(typesOf(readingOf(fixture, 'fix', projects, text))).toEqual({ 'A.ids': '[String]' });
    expect(projects.open(fixture.path('raw.ts')).sourceFile === raw).toBe(true);
  });
});
