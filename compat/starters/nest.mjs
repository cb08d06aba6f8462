import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { tool } from '../consumer.mjs';
import { IMPORT, NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { AFTER, BEFORE, Starter, THROW_LINE, fillIn } from './starter.mjs';

const [NEST, JEST] = [tool('@nestjs/cli/bin/nest.js'), tool('jest/bin/jest.js')];
const PACKAGES = [
  'typescript',
  '@types/node',
  '@types/jest',
  '@nestjs',
  'rxjs',
  'jest',
  'jest-util',
  'jest-environment-jsdom',
  'vitest',
  'unplugin',
  'magic-string',
];

/** The app starts without a port. That it starts at all shows that Nest still finds its `design:paramtypes`. */
const MAIN = `import { NestFactory } from '@nestjs/core';
import { AppController } from './app.controller.js';
import { AppModule } from './app.module.js';
import { report } from './report.js';
import { User } from './user.js';

void NestFactory.createApplicationContext(AppModule, { logger: false }).then((app) => {
  app.get(AppController).getHello();
  if (Reflect.getMetadata('design:type', User.prototype, 'name') !== String) throw new Error('No design:type');
  console.log(report());
});
`;

export function nestStarter(template, choices) {
  const files = `@nestjs/schematics/dist/lib/application/files/${template}`;
  const starter = new Starter({ template: files, packages: PACKAGES, ending: template === 'ts' ? '' : '.js' });
  rmSync(starter.path('test'), { recursive: true });
  for (const name of readdirSync(starter.path('src'))) if (name.includes('__')) rmSync(starter.path(`src/${name}`));
  const settings = readdirSync(starter.folder).filter((name) => /^(tsconfig|package|jest|vitest)/.test(name));
  for (const name of [...settings, 'src/app.module.ts']) fillIn(starter, name, choices);
  starter.write('src/main.ts', MAIN);
  return starter;
}

function withPlugin(starter) {
  starter.edit('nest-cli.json', '"deleteOutDir"', `${lineFor('Nest CLI')}, "deleteOutDir"`);
  return starter;
}

function jestStarter({ plugin = true, isolated = true } = {}) {
  const starter = nestStarter('ts');
  // ts-jest looks for a transformer from where it lies itself.
  starter.copyPackages(['ts-jest']);
  if (plugin) starter.edit('jest.config.ts', /: 'ts-jest'/, `: ${lineFor('ts-jest')}`);
  if (!isolated) starter.edit('tsconfig.json', '"isolatedModules": true,', '');
  starter.write(
    'src/report.spec.ts',
    `import { placeOfThrow, report } from './report';
test('the model', () => {
  process.stdout.write(report());
  expect(placeOfThrow()).toBe('user.ts:${THROW_LINE}');
});`,
  );
  return starter;
}

const jest = (starter, ...flags) => starter.node(JEST, '--cacheDirectory', starter.path('.cache'), ...flags);

function passesWithCache(starter) {
  assert.equal(jest(starter), BEFORE);
  starter.widenLevel();
  assert.equal(jest(starter), AFTER);
}

export const nestChecks = {
  'Nest CLI: CommonJS without strictNullChecks, with paths and source maps'() {
    const starter = withPlugin(nestStarter('ts', { strict: false }));
    starter.edit('tsconfig.json', '"outDir"', '"paths": { "@app/*": ["./src/*"] }, "outDir"');
    starter.edit('src/user.ts', "'./address'", "'@app/address'");
    starter.node(NEST, 'build');
    assert.equal(starter.node('dist/main.js'), BEFORE);
    starter.expectMapped('dist');
    starter.setLevel('number | bigint');
    assert.throws(() => starter.node(NEST, 'build'), /user\.ts:\d+:\d+: User\.settings/);
  },

  async 'Nest CLI: ESM, watching'() {
    const starter = withPlugin(nestStarter('ts-esm'));
    await starter.running([NEST, 'start', '--watch'], async (printed) => {
      await printed(BEFORE);
      starter.setLevel('number | bigint');
      await printed('User.settings');
      await printed('Watching for file changes');
      starter.widenLevel();
      await printed(AFTER);
    });
  },

  'Nest CLI: Vitest in the ESM template'() {
    const starter = nestStarter('ts-esm');
    starter.edit('vitest.config.ts', /^([^]*?defineConfig\(\{)/, `${IMPORT}$1 ${lineFor('Vite 8, Vitest')},`);
    starter.write(
      'src/report.spec.ts',
      "import { report } from './report.js';\ntest('the model', () => void process.stdout.write(report()));",
    );
    assert.match(starter.node(tool('vitest/vitest.mjs'), 'run'), new RegExp(BEFORE));
  },

  'Nest CLI: without the plug-in'() {
    const starter = nestStarter('ts');
    starter.node(NEST, 'build');
    assert.throws(() => starter.node('dist/main.js'), NAMES_THE_REMEDY);
  },

  'ts-jest: with isolatedModules, and its cache': () => passesWithCache(jestStarter()),

  'ts-jest: without isolatedModules, with standard decorators, and its cache'() {
    const starter = jestStarter({ isolated: false });
    starter.edit('tsconfig.json', /"(experimentalDecorators|emitDecoratorMetadata)": true,/g, '');
    passesWithCache(starter);
  },

  async 'ts-jest: watching'() {
    const starter = jestStarter();
    await starter.running([JEST, '--cacheDirectory', starter.path('.cache'), '--watchAll'], async (printed) => {
      await printed(BEFORE);
      await printed('Ran all test suites');
      starter.widenLevel();
      await printed(AFTER);
      await printed('Ran all test suites');
      starter.setLevel("'low'");
      await printed(BEFORE);
    });
  },

  'ts-jest: jsdom, with byte input': () => assert.equal(jest(jestStarter(), '--env=jsdom'), BEFORE),
  'ts-jest: without the plug-in': () => assert.throws(() => jest(jestStarter({ plugin: false })), NAMES_THE_REMEDY),
};
