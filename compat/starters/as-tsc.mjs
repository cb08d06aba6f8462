// What runs after `tsc` runs the same through `jsonwright/register` and beside Rollup's TypeScript plug-in.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { run, tool } from '../consumer.mjs';
import { IMPORT, lineFor } from './setups.mjs';
import { NODE, Starter } from './starter.mjs';

const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };

const TYPES = `export interface Shape { sides: number }
export type Id = number;
export enum Level { Low = 'low' }
export const enum Size { Large = 3 }`;

const REFLECTING = `import { JsonName, JsonSerializable } from 'jsonwright';
import { Id, Level, Shape, Size } from './index.js';
@JsonSerializable() class A {
  @JsonName('a') shape!: Shape;
  @JsonName('b') id!: Id;
  @JsonName('c') level!: Level;
  @JsonName('d') note!: string | null;
}
const types = ['shape', 'id', 'level', 'note'].map((key) => (Reflect as any).getMetadata('design:type', A.prototype, key).name);
console.log(types.join(), Size.Large);`;

const reflecting = {
  'types.ts': TYPES,
  'index.ts': "export { Shape, Id, Level, Size } from './types.js';",
  'main.ts': REFLECTING,
};

/** Each is a title, the package's type, TypeScript, its options and the files. */
const PROGRAMS = [
  [
    'types in exports and metadata, ESM',
    'module',
    'typescript',
    { module: 'nodenext', target: 'es2022', ...METADATA },
    reflecting,
  ],
  [
    'types in exports and metadata, CommonJS without strictNullChecks',
    undefined,
    'typescript-5',
    { module: 'commonjs', target: 'es2021', ...METADATA },
    reflecting,
  ],
  [
    "TypeScript 5's defaults",
    undefined,
    'typescript-5',
    {},
    {
      'call.js': 'module.exports = () => "called";',
      'call.d.ts': 'declare function call(): string; declare namespace call {} export = call;',
      'main.ts': `import * as call from './call';\nclass A { field?: string }\nconsole.log(call(), Object.keys(new A()), typeof __dirname);`,
    },
  ],
  [
    'JavaScript and JSON without help',
    undefined,
    'typescript',
    { module: 'commonjs', allowJs: true, resolveJsonModule: true },
    {
      'data.json': '{ "n": 1 }',
      'old.js': "exports.old = require('./new').fresh;",
      'new.ts': 'export const fresh: number = 2;',
      'main.ts': "import data from './data.json';\nimport { old } from './old';\nconsole.log(data.n, old);",
    },
  ],
  [
    'ESM that imports CommonJS',
    'commonjs',
    'typescript',
    { module: 'nodenext', allowJs: true },
    {
      'inner.ts': 'export const inner: number = 1; export default 3;',
      'lib.ts': "export * from './inner';\nexport const outer = typeof require.resolve;",
      'main.mjs': "import { inner, outer } from './lib.js';\nconsole.log(inner, outer);",
    },
  ],
];

function starterFor(type, typescript, options, files, packages = []) {
  const starter = new Starter({ packages: [['typescript', typescript], '@types/node', ...packages] });
  rmSync(starter.path('src'), { recursive: true });
  starter.write('package.json', { name: 'app', type });
  const compilerOptions = { rootDir: 'src', outDir: 'dist', skipLibCheck: true, types: ['node'], ...options };
  starter.write('tsconfig.json', { compilerOptions, include: ['src'] });
  for (const [name, text] of Object.entries(files)) starter.write(`src/${name}`, text);
  return starter;
}

function registered(starter, entry) {
  const outputs = [process.execPath, NODE].map((node) =>
    run(node, ['--import', 'jsonwright/register', entry], starter.folder).trim(),
  );
  assert.equal(outputs[0], outputs[1]);
  return outputs[0];
}

export const tscChecks = {
  ...Object.fromEntries(
    PROGRAMS.map(([title, type, typescript, options, files]) => [
      `as after tsc: ${title}`,
      () => {
        const starter = starterFor(type, typescript, options, files);
        const entry = files['main.mjs'] ? 'main.mjs' : 'main.ts';
        starter.node(tool(`${typescript}/bin/tsc`));
        if (files['call.js']) starter.write('dist/call.js', files['call.js']);
        assert.equal(registered(starter, `src/${entry}`), starter.node(`dist/${entry.replace('.ts', '.js')}`));
      },
    ]),
  ),

  'as after tsc: JSON through paths, and JavaScript without its ending'() {
    const options = { module: 'preserve', allowJs: true, paths: { '@data/*': ['./src/data/*'] } };
    const main = "import data from '@data/one.json';\nimport { two } from './two';\nconsole.log(data.one, two);";
    for (const [type, two] of [
      ['module', 'export const two = 2;'],
      ['commonjs', 'exports.two = 2;'],
    ]) {
      const starter = starterFor(type, 'typescript', options, {
        'data/one.json': '{ "one": 1 }',
        'two.js': two,
        'main.ts': main,
      });
      assert.equal(registered(starter, 'src/main.ts'), '1 2');
    }
  },

  'as after tsc: metadata under Rollup'() {
    const [, type, typescript, options, files] = PROGRAMS[0];
    const packages = ['rollup', '@rollup/plugin-typescript', 'tslib', 'unplugin', 'magic-string'];
    const starter = starterFor(type, typescript, options, files, packages);
    starter.write(
      'rollup.config.js',
      `${IMPORT}import typescript from '@rollup/plugin-typescript';
export default { input: 'src/main.ts', external: /^jsonwright/, output: { dir: 'dist' }, ${lineFor('Rollup')} };`,
    );
    starter.node(tool('rollup/dist/bin/rollup'), '-c');
    assert.equal(starter.node('dist/main.js'), 'Object,Number,String,Object 3');
  },
};
