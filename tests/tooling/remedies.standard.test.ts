// Each remedy for a strict class is followed, and what results must compile and work.
import { type JsonError, deserialize, serialize } from 'jsonwright';
import { before as plugin } from 'jsonwright/transformer';
import { Fixture } from './reader-fixture';

jest.setTimeout(240_000);

const BIG = '9007199254740993';

/** A member, what fails with it (JSON to read, or a value to write), words of the remedy, and the member that follows them. */
const CASES: [member: string, given: string | { a: unknown }, words: string, mended: string][] = [
  ['a!: string', '{"a":null}', 'Declare it `| null`', 'a!: string | null'],
  ['a!: string', '{}', 'declare it with `?`', 'a?: string'],
  ['a!: string', '{}', 'a default', "a = ''"],
  ['a!: { b: string }', '{"a":{}}', 'declare it with `?`', 'a!: { b?: string }'],
  ['a!: { b: Date }[]', '{"a":[{"b":null}]}', '`| null`', 'a!: { b: Date | null }[]'],
  ['@JsonType(t.int()) a!: number', '{"a":null}', '`| null`', '@JsonType(t.int()) a!: number | null'],
  ['a!: { b: string }', '{"a":[{"b":""}]}', '`T[]`', 'a!: { b: string }[]'],
  ['a!: number', `{"a":${BIG}}`, 'Declare it `bigint`', 'a!: bigint'],
  ['@JsonType(t.int()) a!: number', `{"a":${BIG}}`, '`bigint`, without t.int', 'a!: bigint'],
  ['a!: number', '{"a":1e400}', 't.decimal(), on a string', '@JsonType(t.decimal()) a!: string'],
  ['a!: number', '{"a":"NaN"}', 'nonFinite: true', '@JsonType(t.number({ nonFinite: true })) a!: number'],
  ['a!: string[]', '{"a":"x"}', 't.oneOrMany', '@JsonType(t.oneOrMany(String)) a!: string[]'],
  ['a!: URL', '{"a":"/x"}', 'declare it `string`', 'a!: string'],
  ['a!: URL', '{"a":"/x"}', 't.url({ base })', "@JsonType(t.url({ base: 'https://example.com' })) a!: URL"],
  ['a!: Date', '{"a":1}', "'unix-seconds'", "@JsonType(t.date({ format: 'unix-seconds' })) a!: Date"],
  ['a!: number[]', '{"a":"[1]"}', 't.jsonText(T)', '@JsonType(t.jsonText([Number])) a!: number[]'],
  ['a!: string', '{"A_":""}', '@JsonName', "@JsonName('A_') a!: string"],
  ['a!: string', { a: undefined }, 'declare it with `?`', 'a?: string'],
  ['a!: string', { a: null }, '`| null`', 'a!: string | null'],
];

function sourceOf(members: string[]) {
  const classes = members.map((member, index) => `@JsonSerializable() export class C${index} { ${member}; }`);
  return `import { JsonName, JsonSerializable, JsonType, t } from 'jsonwright';\n${classes.join('\n')}\n`;
}

function remedyOf(type: any, given: string | object): string | undefined {
  try {
    if (typeof given === 'string') deserialize(given, type);
    else serialize(Object.assign(new type(), given));
    return undefined;
  } catch (error) {
    return (error as JsonError).issues[0].remedy ?? (error as Error).message;
  }
}

const OPTIONS = { lib: ['es2022', 'esnext.decorators', 'dom'] };

describe('under the plug-in', () => {
  const build = (members: string[]) => new Fixture({ 'main.ts': sourceOf(members) }, OPTIONS).build(plugin())('main');
  let [before, after]: any[] = [];
  beforeAll(() => {
    [before, after] = [build(CASES.map(([member]) => member)), build(CASES.map(([, , , mended]) => mended))];
  });

  test.each(CASES.map((item, index) => [...item, index] as const))('%s, %j: %s', (_, given, words, _mended, index) => {
    expect(remedyOf(before[`C${index}`], given)).toContain(words);
    expect(remedyOf(before[`C${index}`], given)).not.toMatch(/t\.(nullable|optional)|--fix/);
    expect(remedyOf(after[`C${index}`], given)).toBeUndefined();
  });

  test('t.of speaks of TypeScript too', () => {
    const main = "import { t } from 'jsonwright';\nexport const type = t.of<{ a: string }[]>();";
    const { type } = new Fixture({ 'main.ts': main }).build(plugin())('main');
    expect(remedyOf(type, '[{"a":null}]')).toBe('Declare it `| null` to allow it.');
  });
});

test('after --fix, the remedy says to run it again, and that works', () => {
  const fixture = new Fixture({
    'main.ts': sourceOf(['a!: string', '@JsonType(t.jsonText([Number])) a!: number[]']),
  }).fix();
  expect(remedyOf(fixture.build()('main').C0, '{"a":null}')).toMatch(/`\| null`.*check --fix/);
  fixture.write({ 'main.ts': fixture.read('main.ts').replace('a!: string', 'a!: string | null') });
  expect(remedyOf(fixture.fix().build()('main').C0, '{"a":null}')).toBeUndefined();
});

test('check reports a hook that returns a message', () => {
  const main = `import { JsonAfterRead } from 'jsonwright';
export class A {
  @JsonAfterRead() judge() { return Math.random() > 2 ? 'too late' : undefined; }
  @JsonAfterRead() slug() { return 'a'; }
}`;
  expect(new Fixture({ 'main.ts': main }).run('check').lines.filter((line) => line.includes('A.'))).toEqual([
    expect.stringContaining('A.judge: it returns a message'),
  ]);
});
