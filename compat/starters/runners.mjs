// Bun, Deno, tsx and tsdown.
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { delimiter } from 'node:path';
import { run, tool } from '../consumer.mjs';
import { app } from './apps.mjs';
import { plainStarter } from './bundlers.mjs';
import { IMPORT, NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { BEFORE, GROWN, Starter } from './starter.mjs';

const MAIN = "import { report } from './src/report.ts';\nconsole.log(report());\n";

/** `output` runs the documented command. */
export function takesNewField(starter, output) {
  assert.equal(output().split('\n').at(-1), BEFORE);
  starter.grow();
  assert.equal(output().split('\n').at(-1), GROWN);
}

const toolIn =
  (starter, name) =>
  (...args) =>
    run(tool(`.bin/${name}`), args, starter.folder, starter.env).trim();

function bunStarter() {
  const starter = new Starter({ packages: ['typescript', 'magic-string', 'unplugin'], ending: '' });
  starter.write('package.json', { name: 'app', type: 'module' });
  // The settings of `bun init` that bear on the output. That command itself would go to the registry.
  const compilerOptions = {
    lib: ['ESNext'],
    target: 'ESNext',
    module: 'Preserve',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    noEmit: true,
    strict: true,
    skipLibCheck: true,
  };
  starter.write('tsconfig.json', { compilerOptions });
  starter.write('main.ts', MAIN);
  return [starter, toolIn(starter, 'bun')];
}

export const runnerChecks = {
  'Bun: run and test'() {
    const [starter, bun] = bunStarter();
    assert.throws(() => bun('--no-install', 'main.ts'), NAMES_THE_REMEDY);
    starter.write('bunfig.toml', `${lineFor('Bun')}\n[test]\n${lineFor('Bun')}\n`);
    takesNewField(starter, () => bun('--no-install', 'main.ts'));
    starter.write('main.test.ts', `import { test } from 'bun:test';\ntest('the model', () => import('./main.ts'));`);
    assert.match(bun('test'), new RegExp(GROWN));
  },

  'Bun: build'() {
    const [starter, bun] = bunStarter();
    const options = `{ entrypoints: ['main.ts'], outdir: 'dist', minify: true, ${lineFor('`Bun.build`')} }`;
    starter.write('build.js', `${IMPORT}await Bun.build(${options});`);
    takesNewField(starter, () => bun('--no-install', 'build.js') + bun('--no-install', 'dist/main.js'));
  },

  'Deno: from a deno.json, with an import map'() {
    const starter = new Starter({ packages: ['typescript'], ending: '.ts' });
    starter.env.PATH += delimiter + tool('.bin');
    const deno = toolIn(starter, 'deno');
    deno('init', '--empty');
    const own = JSON.parse(starter.read('deno.json'));
    starter.write('deno.json', { ...own, imports: { '@/': './src/' }, tasks: JSON.parse(`{ ${lineFor('Deno')} }`) });
    starter.write('package.json', {
      type: 'module',
      dependencies: { jsonwright: '*' },
      devDependencies: { typescript: '*' },
    });
    starter.write('main.ts', MAIN);
    starter.edit('src/user.ts', "'./address.ts'", "'@/address.ts'");
    takesNewField(starter, () => deno('task', '--quiet', 'start'));
    deno('check', 'main.ts');
  },

  tsx() {
    const starter = plainStarter();
    const flags = lineFor('tsx').split(' ').slice(1, -1);
    assert.throws(() => starter.node(app('tsx/dist/cli.mjs'), 'src/main.ts'), /SyntaxError|jsonwright check --fix/);
    takesNewField(starter, () => starter.node(app('tsx/dist/cli.mjs'), ...flags, 'src/main.ts'));
  },

  tsdown() {
    const starter = plainStarter(['unplugin', 'magic-string']);
    symlinkSync(app('tsdown'), starter.path('node_modules/tsdown'));
    const output = () =>
      `${starter.node(app('tsdown/dist/run.mjs'), 'src/main.ts', '--no-dts')}\n${starter.node('dist/main.mjs')}`;
    assert.throws(output, /SyntaxError/);
    starter.write('tsdown.config.ts', `${IMPORT}export default { ${lineFor('tsdown')} };`);
    takesNewField(starter, output);
  },
};
