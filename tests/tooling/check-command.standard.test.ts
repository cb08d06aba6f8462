import { Fixture } from './reader-fixture';

jest.setTimeout(120_000);

const IMPORTS = `import { JsonConverter, JsonIgnore, JsonName, JsonObject, JsonSerializable, JsonType, JsonUnion, defineConverter, t } from 'jsonwright';\n`;

/** The findings of a project of one file, without their places. */
function findings(source: string): string[] {
  const { lines } = new Fixture({ 'a.ts': IMPORTS + source }).run('check');
  return lines.slice(0, -1).map((line) => line.replace(/^\S+ /, ''));
}

const subjects = (source: string) => findings(source).map((line) => line.split(':')[0]);

describe('jsonwright check', () => {
  test('lists each finding with its place, exits with 1 and changes nothing', () => {
    const source = `${IMPORTS}@JsonSerializable()\nclass User {\n  joined!: Date;\n  @JsonType(String) email?: string;\n  job!: Promise<void>;\n}\n`;
    const fixture = new Fixture({ 'src/user.ts': source });
    expect(fixture.run('check')).toEqual({
      code: 1,
      lines: [
        'src/user.ts:4:3 User.joined: its type, Date, is not declared for run time. Add a @JsonType.',
        'src/user.ts:5:21 User.email: it is declared as string | undefined, but its @JsonType refuses a missing key. Use t.optional.',
        'src/user.ts:6:3 User.job: Promise<void> has no JSON form. Give the member a converter, or put @JsonIgnore() on it.',
        'Checked 1 class: 3 findings. "jsonwright check --fix" mends 2.',
      ],
    });
    expect(fixture.read('src/user.ts')).toBe(source);
    expect(fixture.run('check', '--fix')).toEqual({
      code: 1,
      lines: [
        'Fixed 2 findings in src/user.ts',
        expect.stringContaining(':6:3 User.job'),
        'Checked 1 class: 1 finding.',
      ],
    });
  });

  test('follows the references of a solution, and checks a shared file once', () => {
    const model = `${IMPORTS}@JsonSerializable() export class A { at!: Date }`;
    const fixture = new Fixture({ 'src/a.ts': model, 'tool.ts': "import './src/a';" });
    fixture.write({
      'base.json': fixture.read('tsconfig.json'),
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./node.json" }, { "path": "./app.json" }] }',
      'node.json': '{ "extends": "./base.json", "include": ["tool.ts"] }',
      'app.json': '{ /* the app */ "extends": "./base.json", "include": ["src"], }',
    });
    expect(fixture.run('check').lines).toEqual([expect.stringMatching(/^src\/a.ts:2:38 A.at/), expect.any(String)]);
    expect(fixture.run('check', '--project=app.json').code).toBe(1);
  });

  describe('under the target esnext', () => {
    const files = { 'a.ts': `${IMPORTS}@JsonSerializable() export class A { at!: Date }` };

    test('notes that tsc leaves decorators as they are, and still passes', () => {
      const fixture = new Fixture(files, { target: 'esnext' });
      const note = expect.stringMatching(/^Note: the target of tsconfig.json is esnext.*"es2022"/);
      const lines = [note, 'Checked 1 class: no findings.'];
      expect(fixture.run('check', '--fix')).toEqual({ code: 0, lines: ['Fixed 1 finding in a.ts', ...lines] });
      expect(fixture.run('check')).toEqual({ code: 0, lines });
      expect(() => fixture.build()('a')).toThrow(/Invalid or unexpected token/);
    });

    test.each([{ experimentalDecorators: true }, { noEmit: true }])('has no note with %j', (options) => {
      const { lines } = new Fixture(files, { target: 'esnext', ...options }).run('check', '--fix');
      expect(lines).toEqual(['Fixed 1 finding in a.ts', 'Checked 1 class: no findings.']);
    });
  });

  test('leaves a file with a syntax error alone', () => {
    const source = `${IMPORTS}@JsonSerializable() class A { at!: Date; `;
    const fixture = new Fixture({ 'a.ts': source });
    expect(fixture.run('check', '--fix').lines[0]).toMatch(/^a.ts:2:\d+ The file has a syntax error/);
    expect(fixture.read('a.ts')).toBe(source);
  });

  test.each([['--help'], ['check', '-h']])('shows its usage for %s', (...words) => {
    expect(new Fixture({}).run(...words)).toEqual({
      code: 0,
      lines: [expect.stringMatching(/^Usage: jsonwright check/)],
    });
  });

  test.each([
    ['', 'Name the command first'],
    ['chek', 'There is no command "chek"'],
    ['check --fxi', 'There is no option "--fxi"'],
    ['check -p', '-p needs the path'],
    ['check -p a -p b', '-p can be given only once'],
    ['check a.ts', '"a.ts" is not expected'],
    ['check -p missing.json', 'missing.json does not exist'],
    ['check -p broken.json', "broken.json:1:22: '}' expected"],
    ['check -p orphan.json', 'gone.json'],
    ['check -p .', 'includes no files'],
  ])('exits with 2 for "%s"', (words, message) => {
    const fixture = new Fixture({
      'broken.json': '{ "include": ["src"] ',
      'orphan.json': '{ "extends": "./gone.json" }',
    });
    expect(fixture.run(...words.split(' ').filter(Boolean))).toEqual({
      code: 2,
      lines: [expect.stringContaining(message)],
    });
  });
});

describe('a @JsonType', () => {
  const types = `enum Color { Red, Blue } interface Point { x: number; y?: number }
    @JsonSerializable() class Pet { name = '' } class Dog extends Pet { @JsonType(Number) age!: number }
    @JsonSerializable() class Box<T> { @JsonType(t.any()) item!: T } class Other { n = 1 }
    const money = defineConverter({ wire: String, read: (text) => new Other(), write: (_: Other) => '' });`;
  const members = (pairs: string[][]) =>
    subjects(
      `${types} class A { ${pairs.map(([type, declared], i) => `@JsonType(${type}) m${i}${declared};`).join('\n')} }`,
    ).filter((subject) => subject.startsWith('A.'));

  test('may say more than the declared type, or say it in another way', () => {
    const agreeing = [
      ['t.uuid()', '!: string'],
      ['t.optional(t.int())', '?: number'],
      ['t.withDefault(Number, () => 1)', '?: number | null'],
      ['t.oneOrMany(t.date({ format: "date" }))', '!: readonly Date[]'],
      ['t.enum(Color, { as: "value" })', '!: Color'],
      ['t.literal("a", null)', '!: "a" | null'],
      ['t.oneOf(t.literal("a"), t.literal("b"), Number)', '!: "a" | "b" | number'],
      ['t.object({ x: Number, y: t.optional(Number) })', '!: Point'],
      ['t.generic(Box, { item: Date })', '!: Box<Date>'],
      ['t.union([Pet, Dog], { encoding: "untagged" })', '!: Pet'],
      ['() => Dog', '!: Pet'],
      ['t.any()', '?: Point'],
      ['[money]', '!: Other[]'],
      ['BigInt', '!: bigint'],
      ['t.object({ gone: t.optional(t.literal(null)) })', '!: { gone?: null }'],
    ];
    expect(members(agreeing)).toEqual([]);
  });

  test('is reported where it refuses or misreads a declared value', () => {
    const disagreeing = [
      ['String', '!: string | null'],
      ['money', '?: Other'],
      ['[String]', '!: (string | null)[]'],
      ['String', '!: string | number'],
      ['String', '!: Date'],
      ['t.optional(String)', '!: string'],
      ['t.literal("a")', '!: "a" | "b"'],
      ['t.object({ x: Number })', '!: Point'],
      ['t.object({ x: Number, y: Number })', '!: Point'],
      ['t.tuple(Number)', '!: [number, number]'],
      ['t.map(String, Number)', '!: Map<string, Date>'],
      ['Box', '!: Box<Date>'],
      ['Other', '!: Pet'],
    ];
    expect(members(disagreeing)).toEqual(disagreeing.map((_, index) => `A.m${index}`));
  });

  test("is never replaced if it holds a choice of the user's", () => {
    const source = `${IMPORTS}class A { @JsonType([t.uuid()]) ids!: (string | null)[] }`;
    const fixture = new Fixture({ 'a.ts': source });
    expect(fixture.run('check', '--fix').code).toBe(1);
    expect(fixture.read('a.ts')).toBe(source);
  });

  test('is not asked for where it would bring a hidden property into the JSON', () => {
    expect(
      subjects(`const Secret = () => JsonIgnore();
        const options = { members: 'decorated' } as const;
        @JsonObject(options) class OptIn { token!: string; @JsonName('n') name!: string }
        class Heir extends OptIn { key!: string; @JsonType(Number) n!: number }
        class Loose { @Secret() a!: string; @JsonIgnore('writing') b!: string; #c = 1; static d: Date; get e() { return 1 } set e(_) {} }
        class Unrelated { at!: Date }`),
    ).toEqual(['OptIn.name', 'Loose.b']);
  });
});

describe('what the run time cannot see', () => {
  test('toJSON beside annotations is reported where the two meet', () => {
    expect(
      findings(`class Plain { toJSON() { return 1 } }
        class A extends Plain { @JsonType(Number) n = 1 }
        class B extends A { @JsonType(Number) m = 1 }
        @JsonObject({ toJSON: 'use' }) class C extends Plain {}`),
    ).toEqual(["A: it has both annotations and a toJSON. Set the class option toJSON to 'use' or 'ignore'."]);
  });

  test('a case without a name is reported, and named only where that keeps its tag', () => {
    const fixture = new Fixture({
      'cases.ts': 'export class Ping {}\nexport class Unknown {}\nexport class Bare {}\n',
      'a.ts': `${IMPORTS}import { Bare, Ping, Unknown } from './cases';
        export const message = t.union([Ping], { fallback: Unknown }), shape = t.union([Bare], { encoding: 'untagged' });
        @JsonUnion(() => [BigDot, Named], { tagNaming: 'snake_case' }) class Shape {}
        class BigDot extends Shape {}
        @JsonName('named') class Named extends Shape {}`,
    });
    expect(fixture.run('check', '--fix').lines).toEqual([
      'Fixed 1 finding in cases.ts',
      expect.stringMatching(/^a.ts:5:15 BigDot: its tag .* Add a @JsonName with the tag that it is written with now.$/),
      expect.any(String),
    ]);
    expect(fixture.read('cases.ts')).toMatch(
      /^import { JsonName } from 'jsonwright';\n\n@JsonName\('Ping'\)\nexport class Ping/,
    );
  });
});
