// The tools that take no plug-in, and have `jsonwright check --fix` run before them.
import assert from 'node:assert/strict';
import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { tool } from '../consumer.mjs';
import { app, appStarter } from './apps.mjs';
import { plainStarter } from './bundlers.mjs';
import { nestStarter } from './nest.mjs';
import { takesNewField } from './runners.mjs';
import { NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { BEFORE, GROWN, freePort, until } from './starter.mjs';

const COMMAND = 'node_modules/.bin/jsonwright';
const TSC = `node ${tool('typescript/bin/tsc')}`;

function tscStarter() {
  const starter = plainStarter();
  starter.edit('tsconfig.json', '"target": "esnext"', '"target": "es2022"');
  return starter;
}

export const fixingChecks = {
  'tsc with --fix'() {
    const starter = tscStarter();
    starter.addScript(`"build": ${JSON.stringify(TSC)}, ${lineFor('`tsc`')}`);
    starter.edit('src/main.ts', 'console', '(globalThis as any).console');
    takesNewField(starter, () => `${starter.npm('build')}\n${starter.node('src/main.js')}`);
  },

  async 'check --fix --watch follows each save, also through a fault'() {
    const starter = tscStarter();
    await starter.running([COMMAND, 'check', '--fix', '--watch'], async (printed) => {
      await printed('no findings');
      starter.setLevel("'low' | symbol |");
      await printed('Watching for changes');
      starter.grow();
      await until(() => /@JsonType\(t\.optional\(Date\)\) born/.test(starter.read('src/user.ts')), 'the new type');
    });
    assert.equal(starter.node('--import', 'jsonwright/register', 'src/main.ts'), GROWN);
  },

  'Nest with SWC'() {
    const starter = nestStarter('ts');
    for (const name of ['@swc/cli', '@swc/core']) {
      mkdirSync(dirname(starter.path(`node_modules/${name}`)), { recursive: true });
      symlinkSync(app(name), starter.path(`node_modules/${name}`));
    }
    starter.env.NODE_PATH = app('');
    starter.edit('nest-cli.json', '"deleteOutDir"', `"builder": "swc", ${lineFor('Nest CLI')}, "deleteOutDir"`);
    starter.addScript(
      `"build": ${JSON.stringify(`node ${tool('@nestjs/cli/bin/nest.js')} build`)}, ${lineFor('Nest with SWC')}`,
    );
    const notes = starter.npm('prebuild');
    assert.ok(notes.includes(lineFor('Nest with SWC', 3)) && notes.includes('runs no transformers'), notes);
    starter.write('.swcrc', lineFor('Nest with SWC', 3));
    takesNewField(starter, () => `${starter.npm('build')}\n${starter.node('dist/main.js')}`);

    starter.edit('src/user.ts', ' found()', ' forgotten?: Date; found()');
    starter.node(tool('@nestjs/cli/bin/nest.js'), 'build');
    assert.throws(() => starter.node('dist/main.js'), NAMES_THE_REMEDY);
  },

  '@swc/jest'() {
    const starter = appStarter({ ending: '' });
    starter.write('package.json', { name: 'app', jest: { transform: { '^.+\\.(t|j)sx?$': '@swc/jest' } } });
    starter.node('node_modules/typescript/bin/tsc', '--init');
    starter.addScript(`"test": "jest", ${lineFor('`@swc/jest`')}`);
    starter.write('.swcrc', lineFor('`@swc/jest`', 3));
    starter.write(
      'src/report.test.ts',
      "import { report } from './report';\ntest('the model', () => void process.stdout.write(report()));",
    );
    takesNewField(starter, () => starter.npm('test'));
  },

  async 'wrangler, in workerd'() {
    const starter = appStarter({ template: 'create-cloudflare/templates/hello-world/ts', ending: '' });
    starter.edit('wrangler.jsonc', '<WORKER_NAME>', 'app');
    starter.edit('wrangler.jsonc', '"<COMPATIBILITY_DATE>"', `"2026-01-01", ${lineFor('wrangler')}`);
    starter.write(
      'src/index.ts',
      "import { report } from './report';\nexport default { fetch: () => new Response(report()) };",
    );
    starter.env.XDG_CONFIG_HOME = starter.path('.tmp');
    const [port, inspector] = [await freePort(), await freePort()];
    const answer = () =>
      fetch(`http://127.0.0.1:${port}`, { signal: AbortSignal.timeout(5000) }).then(
        (response) => response.text(),
        String,
      );
    const flags = ['--ip', '127.0.0.1', '--port', port, '--inspector-port', inspector];
    await starter.running(['node_modules/wrangler/bin/wrangler.js', 'dev', ...flags], async () => {
      await until(async () => (await answer()) === BEFORE, BEFORE);
      starter.grow();
      await until(async () => (await answer()) === GROWN, GROWN);
    });
  },

  'a workspace, with a subclass of a class from a built package'() {
    const starter = tscStarter();
    const settings = starter.read('tsconfig.json');
    mkdirSync(starter.path('packages/model'), { recursive: true });
    for (const name of ['src', 'tsconfig.json']) renameSync(starter.path(name), starter.path(`packages/model/${name}`));
    starter.source = 'packages/model/src';
    const dependencies = { jsonwright: '*' };
    starter.edit('packages/model/tsconfig.json', '"sourceMap"', '"rootDir": "src", "outDir": "dist", "sourceMap"');
    starter.write(
      'packages/model/src/main.ts',
      "export { report } from './report.js';\nexport { User } from './user.js';",
    );
    starter.write('packages/model/package.json', {
      name: 'model',
      type: 'module',
      exports: './dist/main.js',
      dependencies,
    });
    symlinkSync(starter.path('packages/model'), starter.path('node_modules/model'));
    starter.write('packages/shop/package.json', { name: 'shop', type: 'module', dependencies });
    starter.write('packages/shop/tsconfig.json', settings);
    const main = `import { deserialize } from 'jsonwright';
import { User, report } from 'model';
class Customer extends User { since!: Date; }
const { since } = deserialize('{"first":"Ada","joined":"2024-01-10","since":"2024-01-10"}', Customer);
(globalThis as any).console.log(since instanceof Date && report());
`;
    starter.write('packages/shop/main.ts', main);
    starter.write('package.json', { name: 'root', workspaces: ['packages/*'] });
    starter.addScript(
      `"build": ${JSON.stringify(`${TSC} -p packages/model && ${TSC} -p packages/shop`)}, ${lineFor('A workspace')}`,
    );
    // Until the model is built, nothing can know that Customer has a strict parent.
    starter.npm('build');
    takesNewField(starter, () => `${starter.npm('build')}\n${starter.node('packages/shop/main.js')}`);
    starter.write('packages/shop/main.ts', main);
    assert.equal(starter.node('--import', 'jsonwright/register', 'packages/shop/main.ts'), GROWN);
  },
};
