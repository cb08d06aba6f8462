import { chownSync, linkSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { before as plugin } from 'jsonwright/transformer';
import { Fixture } from './reader-fixture';

jest.setTimeout(120_000);

const MODEL = "import { JsonSerializable } from 'jsonwright';\n@JsonSerializable() export class A { at!: Date }\n";

describe('notes on the set-up', () => {
  const swc = '{ "compilerOptions": { "builder": "swc", "plugins": ["jsonwright/transformer"] } }';

  test.each<[Record<string, string>, object, string[]]>([
    [{}, { target: 'es2021' }, ['"useDefineForClassFields": true to its']],
    [{}, { useDefineForClassFields: false }, ['"useDefineForClassFields": true to its']],
    [{ 'nest-cli.json': swc }, {}, ['to .swcrc', 'runs no transformers']],
    [{ 'package.json': '{ "dependencies": { "expo": "57" } }' }, {}, ["plugins: ['jsonwright/babel']"]],
    [{ 'package.json': '{ "dependencies": { "expo": "57" } }', 'babel.config.js': "'jsonwright/babel'" }, {}, []],
    [{}, { plugins: [{ transform: 'jsonwright/transformer' }] }, ['tsc runs no transformers']],
  ])('%j with %j', (files, options, parts) => {
    const { code, lines } = new Fixture({ 'a.ts': MODEL, ...files }, options).run('check', '--fix');
    expect(lines.filter((line) => line.startsWith('Note:'))).toEqual(
      parts.map((part) => expect.stringContaining(part)),
    );
    expect(code).toBe(0);
  });

  test('a project without any class', () => {
    expect(new Fixture({ 'a.ts': 'export {};' }).run('check').lines[0]).toMatch(
      /^Note: nothing in the 1 file of tsconfig.json/,
    );
  });
});

describe('the root of a workspace', () => {
  test.each([
    ['package.json', '{ "workspaces": ["apps/*", "libs/**", "!apps/old"] }'],
    ['package.json', '{ "workspaces": { "packages": ["apps/web", "libs/*/*"] } }'],
    [
      'pnpm-workspace.yaml',
      'packages:\r\n  # ours\r\n  - \'apps/*\'\r\n  - libs/** # all\r\n  - "!apps/old"\r\nonlyBuiltDependencies:\r\n  - esbuild\r\n',
    ],
    ['deno.json', '{ "workspace": ["./apps/web", "./libs/shared/model"] }'],
  ])('%s: %s', (name, text) => {
    const fixture = new Fixture({ [name]: text });
    const settings = fixture.read('tsconfig.json');
    for (const folder of ['apps/web', 'apps/old', 'libs/shared/model'])
      fixture.write({ [`${folder}/tsconfig.json`]: settings, [`${folder}/a.ts`]: MODEL });
    fixture.write({ 'tsconfig.json': '{ "files": [] }' });
    expect(fixture.run('check').lines.map((line) => line.split(':')[0])).toEqual([
      'apps/web/a.ts',
      'libs/shared/model/a.ts',
      'Checked 2 classes',
    ]);
  });
});

describe.each([
  ['has not been built', {}],
  ['has an old build', { 'core/lib/index.d.ts': 'export interface Meta { a: string }\nexport declare class Base {}' }],
])('a neighbour in a workspace that %s', (_, built) => {
  test.each([[[{ path: '../core' }]], [[]]])('is read from its source (references: %j)', (references) => {
    const fixture = new Fixture({ 'package.json': '{ "workspaces": ["core", "app"] }', ...built });
    const compilerOptions = {
      ...JSON.parse(fixture.read('tsconfig.json')).compilerOptions,
      rootDir: 'src',
      outDir: 'lib',
    };
    fixture.write({
      'tsconfig.json': '{ "files": [] }',
      'core/package.json': '{ "name": "core", "types": "lib/index.d.ts" }',
      'core/tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, composite: true },
        include: ['src'],
      }),
      'core/src/index.ts': `import { JsonSerializable } from 'jsonwright';
@JsonSerializable() export class Base { id!: bigint }
@JsonSerializable() export class Part { at!: Date }
export interface Meta { a: string; added?: Part }`,
      'app/tsconfig.json': JSON.stringify({ compilerOptions, references, include: ['src'] }),
      'app/src/sub.ts': "import { Base, type Meta } from 'core';\nexport class Sub extends Base { meta!: Meta }\n",
    });
    mkdirSync(fixture.path('node_modules'));
    symlinkSync(fixture.path('core'), fixture.path('node_modules/core'), 'junction');
    const fixed = fixture.fix().read('app/src/sub.ts');
    expect(fixed).toContain('added: t.optional(');
    expect(fixed).not.toContain('../');
  });
});

describe('signals', () => {
  const SIGNAL = 'interface Writable<T> { (): T; set(value: T): void; asReadonly(): unknown }';

  test('the plug-in refuses a writable signal that nobody has decided on', () => {
    const main = `${MODEL}${SIGNAL}\n@JsonSerializable() export class B { n = 1; count!: Writable<number> }`;
    expect(() => new Fixture({ 'a.ts': main }).build(plugin())).toThrow('B.count: it is a writable signal');
  });
});

describe('a parent from a built package', () => {
  test.each([
    ['tsc, legacy', 'let Base = class Base {};\nBase = __decorate([(0, jsonwright_1.JsonSerializable)()], Base);', 1],
    ['esbuild', '_Base_decorators = [JsonSerializable()];\nvar Base = class {};', 1],
    ['the plug-in, minified', 'class e{static{n(this,{name:"Base",members:[]})}}export{e as Base};', 1],
    ['a class that is not strict', 'export class Base {}\nOther = __decorate([JsonSerializable()], Other);', 0],
  ])('%s', (_title, code, findings) => {
    const fixture = new Fixture({
      'node_modules/model/package.json': '{ "name": "model", "dependencies": { "jsonwright": "*" } }',
      'node_modules/model/index.d.ts': 'export declare class Base {}',
      'node_modules/model/index.js': `import 'jsonwright';\n${code}`,
      'a.ts': "import { Base } from 'model';\nexport class A extends Base { at!: Date }",
    });
    expect(fixture.run('check').lines.filter((line) => line.includes('A.at'))).toHaveLength(findings);
  });
});

describe('--fix', () => {
  test('adds no statement that the next line would continue', () => {
    const source = `import { JsonSerializable, deserialize, t } from 'jsonwright'
export const seen: unknown[] = []
@JsonSerializable()
class A { constructor(readonly at: Date) {} }
(() => seen.push(deserialize('{"at":"2024-01-10"}', A).at))()
interface Point { x: number }
[1].forEach(() => seen.push(deserialize('{"x":1}', t.of<Point>())))
`;
    expect(new Fixture({ 'a.ts': source }).fix().build()('a').seen).toEqual([new Date('2024-01-10'), { x: 1 }]);
  });

  test('keeps a hard link', () => {
    const fixture = new Fixture({ 'a.ts': MODEL });
    linkSync(fixture.path('a.ts'), fixture.path('twin.txt'));
    expect(fixture.fix().read('twin.txt')).toContain('@JsonType(Date)');
  });

  // Only root can give a file away.
  (process.getuid?.() === 0 ? test : test.skip)("keeps another user's ownership", () => {
    const fixture = new Fixture({ 'a.ts': MODEL });
    chownSync(fixture.path('a.ts'), 1234, 1235);
    expect(statSync(fixture.fix().path('a.ts'))).toMatchObject({ uid: 1234, gid: 1235 });
  });
});
