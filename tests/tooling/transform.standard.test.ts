import { SourceMap } from 'node:module';
import { deserialize, serialize, tryDeserialize } from 'jsonwright';
import { factory } from 'jsonwright/transformer';
import loader from '../../src/tooling/loader';
import { Fixture, ts } from './reader-fixture';

const IMPORTS = `import { JsonAfterRead, JsonConstructor, JsonIgnore, JsonInclude, JsonName, JsonSerializable, JsonType, serialize } from 'jsonwright';\n`;

function load(fixture: Fixture, name: string): { code: string; map: any; dependencies: string[] } {
  const result = { code: '', map: undefined as unknown, dependencies: [] as string[] };
  const callback = (error: Error | null, code?: string, map?: unknown) => {
    if (error) throw error;
    Object.assign(result, { code, map });
  };
  const addDependency = (path: string) => void result.dependencies.push(path);
  loader.call({ resourcePath: fixture.path(name), addDependency, callback }, fixture.read(name));
  return result;
}

type Files = Record<string, string>;

/** Each builds a project and gives the exports of its main.ts. The edited text must also pass the type check. */
const FRONTS = {
  text(files: Files, options?: object): any {
    const fixture = new Fixture(files, options);
    const edited = Object.fromEntries(Object.keys(files).map((name) => [name, load(fixture, name).code]));
    const runtime = "declare module 'jsonwright/compiled';";
    return new Fixture({ ...edited, 'runtime.d.ts': runtime }, options).build()('main');
  },
  tree: (files: Files, options?: object): any =>
    new Fixture(files, options).build(factory({ configSet: { compilerModule: ts } }))('main'),
};

describe.each(Object.entries(FRONTS))('editing the %s', (_, build) => {
  describe('with standard decorators', () => {
    let main: any;
    beforeAll(() => {
      main = build({
        'shorthand.ts': `${IMPORTS}export const Secret = JsonIgnore(); export const Named = (name: string) => JsonName(name);`,
        'short.ts': `import { Named, Secret } from './shorthand';
          export class Short { @Named('b') a = 1; @Secret hidden = 2; }`,
        'main.ts': `${IMPORTS}
          export { Short } from './short';
          export const seen: string[] = [];
          const foreign = (_: unknown, { name }: { name: unknown }) => void seen.push(String(name));

          @JsonSerializable() export class Vault {
            @JsonInclude() #since = new Date(0);
            @JsonName('n') accessor count = 0;
            @foreign @JsonName('l') label = '';
            @JsonAfterRead() #opened() { this.label += this.#since.getTime(); }
          }
          @JsonSerializable() export class Range {
            private constructor(readonly from: Date) {}
            @JsonConstructor('from') static of(from: Date) { return new Range(from); }
          }
          @JsonSerializable() export class Early {
            @JsonIgnore() password = 'x';
            static written = serialize(new Early());
          }
          interface Tree { children: Tree[] }
          @JsonSerializable() export class Terse {
            first = 1
            @JsonName('2') ['second'] = 2
            'a"b\\\\c'?: Tree
            last = 3 }
          export class Loose { @JsonType(Date) at!: Date; other?: Date }
          export function named(this: { key: string }) { return class { @JsonName(this.key) a = 1 }; }`,
      });
    });

    test('reaches #private members, accessors and private hooks', () => {
      const vault = deserialize('{"since":"1970-01-01T00:00:01Z","n":2,"l":"at "}', main.Vault);
      expect(serialize(vault)).toBe('{"since":"1970-01-01T00:00:01.000Z","l":"at 1000","n":2}');
      expect(tryDeserialize('{"n":null}', main.Vault).ok).toBe(false);
    });

    test("leaves another library's decorator to the compiler", () => expect(main.seen).toEqual(['label']));

    test('calls a static factory', () =>
      expect(deserialize('{"from":"1970-01-01T00:00:00Z"}', main.Range)).toEqual({ from: new Date(0) }));

    test('annotates a class before its static fields use it', () => expect(main.Early.written).toBe('{}'));

    test('keeps code without semicolons, and odd names, as they are', () => {
      const json = '{"2":5,"first":4,"a\\"b\\\\c":{"children":[{"children":[]}]},"last":6}';
      expect(JSON.parse(serialize(deserialize(json, main.Terse)))).toEqual(JSON.parse(json));
      expect(tryDeserialize(json.replace('[]', '1'), main.Terse).ok).toBe(false);
    });

    test('gives no types to a class that is not strict', () =>
      expect(deserialize('{"at":"1970-01-01T00:00:00Z","other":"x"}', main.Loose)).toEqual({
        at: new Date(0),
        other: 'x',
      }));

    test("turns a user's shorthand into calls too", () => {
      expect(serialize(new main.Short())).toBe('{"b":1}');
      expect(String(main.Short)).not.toContain('__esDecorate');
    });

    test('leaves a decorator that uses this where it stands', () =>
      expect(serialize(new (main.named.call({ key: 'k' }))())).toBe('{"k":1}'));
  });

  test('keeps legacy decorators and their metadata, also for an old target', () => {
    const source = `${IMPORTS}import type { Part } from './part';
      @JsonSerializable() export class Whole { @JsonName('n') count!: number; parts!: Part[] | null; }`;
    const { Whole } = build(
      { 'main.ts': source, 'part.ts': `${IMPORTS}@JsonSerializable() export class Part { at!: Date }` },
      { experimentalDecorators: true, emitDecoratorMetadata: true, target: 'es2020', strict: false },
    );
    expect(Reflect.getMetadata('design:type', Whole.prototype, 'count')).toBe(Number);
    expect(deserialize('{"n":1,"parts":[{"at":"1970-01-01T00:00:00Z"}]}', Whole)).toEqual({
      count: 1,
      parts: [{ at: new Date(0) }],
    });
    expect(tryDeserialize('{"n":1,"parts":null}', Whole).ok).toBe(true);
  });

  test('fails with the place and the remedy of each fault', () => {
    const source = `${IMPORTS}@JsonSerializable() export class Job {\n  id!: symbol;\n}`;
    expect(() => build({ 'main.ts': source })).toThrow(/main\.ts:3:3: Job\.id: .*@JsonIgnore/);
  });
});

describe('the loader', () => {
  const source = `'use client';\n${IMPORTS}import type { Id } from './id';
@JsonSerializable()
export class Row {
  @JsonName('key')
  id!: Id;
}
export const view = <b>{Row.name}</b>;`;
  const fixture = new Fixture(
    {
      'row.tsx': source,
      'id.ts': 'export type Id = string;',
      'error.ts': 'export class Fault extends Error {}',
      'static.ts': `${IMPORTS}export class Totals { @JsonIgnore() static count = 0; }`,
    },
    { jsx: 'preserve' },
  );

  test('keeps a directive first, and each line of code where it was', () => {
    const lines = load(fixture, 'row.tsx').code.split('\n');
    expect(lines[0]).toBe("'use client';");
    expect(lines.slice(8)).toEqual(['export const view = <b>{Row.name}</b>;']);
  });

  test("maps a decorator that it moved to the user's line", () => {
    const { code, map } = load(fixture, 'row.tsx');
    const lines = code.split("JsonName('key')")[0].split('\n');
    expect(new SourceMap(map).findEntry(lines.length - 1, lines.at(-1)!.length)).toMatchObject({
      originalLine: 5,
      originalColumn: 3,
    });
  });

  test('names the files that it depends on, and follows their changes', () => {
    expect(load(fixture, 'row.tsx').dependencies).toEqual([fixture.path('id.ts'), fixture.path('tsconfig.json')]);
    fixture.write({ 'id.ts': 'export type Id = bigint;' });
    expect(load(fixture, 'row.tsx').code).toContain('.bigint()');
  });

  test('leaves other classes alone', () => expect(load(fixture, 'error.ts').code).toBe(fixture.read('error.ts')));

  test('refuses a decorator that cannot stand where it does', () =>
    expect(() => load(fixture, 'static.ts')).toThrow(/static\.ts:2:\d+: A jsonwright decorator cannot stand on count/));
});
