// esbuild and Rollup have no templates, so these projects have the settings that `tsc --init` writes.
import assert from 'node:assert/strict';
import { tool } from '../consumer.mjs';
import { IMPORT, NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { AFTER, BEFORE, Starter, until } from './starter.mjs';

const ROLLUP = tool('rollup/dist/bin/rollup');

export function plainStarter(packages = [], type = 'module') {
  const starter = new Starter({ packages: ['typescript', ...packages] });
  starter.write('package.json', { name: 'app', type });
  starter.node(tool('typescript/bin/tsc'), '--init');
  starter.write('src/main.ts', "import { report } from './report.js';\nconsole.log(report());\n");
  return starter;
}

function esbuildStarter(setting, options = '') {
  const starter = plainStarter(['esbuild', 'unplugin', 'magic-string']);
  starter.write(
    'build.js',
    `${IMPORT}import * as esbuild from 'esbuild';
const options = { entryPoints: ['src/main.ts'], outdir: 'dist', bundle: true, minify: true, sourcemap: true, logLevel: 'info', ${options} ${setting} };
if (process.argv[2]) await (await esbuild.context(options)).watch();
else await esbuild.build(options);`,
  );
  return starter;
}

function rollupStarter(setting) {
  const starter = plainStarter(['rollup', '@rollup/plugin-typescript', 'tslib', 'unplugin', 'magic-string']);
  starter.edit('tsconfig.json', /"declaration(Map)?": true,/g, '');
  starter.write(
    'rollup.config.js',
    `${IMPORT}import typescript from '@rollup/plugin-typescript';
export default { input: 'src/main.ts', external: /^jsonwright/, output: { dir: 'dist', sourcemap: true }, ${setting} };`,
  );
  return starter;
}

/** A watcher removes the bundle after a fault, and may be writing it right now. */
function outputOf(starter) {
  try {
    return starter.node('dist/main.js');
  } catch {
    return undefined;
  }
}

async function followsTypes(starter, args, built, failed = '') {
  await starter.running(args, async (printed) => {
    await printed(built);
    assert.equal(starter.node('dist/main.js'), BEFORE);
    starter.expectMapped('dist');
    starter.setLevel('number | bigint');
    await printed('user.ts:');
    // esbuild prints a fault before it notes the state of the watched files.
    await printed(failed);
    starter.widenLevel();
    await until(() => outputOf(starter) === AFTER, AFTER);
  });
}

export const bundlerChecks = {
  'esbuild with the plug-in: minified, source maps and watching': () =>
    followsTypes(esbuildStarter(lineFor('esbuild')), ['build.js', 'watch'], 'build finished', 'build finished'),

  'esbuild with the plug-in: from a CommonJS script'() {
    const starter = esbuildStarter('');
    const options = `{ entryPoints: ['src/main.ts'], outdir: 'dist', bundle: true, ${lineFor('esbuild')} }`;
    starter.write(
      'build.cjs',
      `const jsonwright = require('jsonwright/plugin');\nrequire('esbuild').build(${options});`,
    );
    starter.node('build.cjs');
    assert.equal(starter.node('dist/main.js'), BEFORE);
  },

  'esbuild: without the plug-in'() {
    for (const [options, message] of [
      ['', /SyntaxError/],
      ["target: 'es2022',", NAMES_THE_REMEDY],
    ]) {
      const starter = esbuildStarter('', `${options} minify: false,`);
      starter.node('build.js');
      assert.throws(() => starter.node('dist/main.js'), message);
    }
  },

  'Rollup with the plug-in: source maps and watching': () =>
    followsTypes(rollupStarter(lineFor('Rollup')), [ROLLUP, '-c', '-w'], 'created dist'),

  'Rollup with the plug-in: a const enum without isolatedModules'() {
    const starter = rollupStarter(lineFor('Rollup'));
    starter.edit('tsconfig.json', /"(isolatedModules|verbatimModuleSyntax)": true,/g, '');
    starter.write('src/size.ts', 'export const enum Size { Large = 3 }');
    starter.edit('src/team.ts', /^([^]*class Team \{)/, "import { Size } from './size.js';\n$1 size = Size.Large;");
    starter.node(ROLLUP, '-c');
    assert.equal(starter.node('dist/main.js'), BEFORE);
  },

  'Rollup: without the plug-in'() {
    const starter = rollupStarter('plugins: [typescript()]');
    starter.edit('tsconfig.json', '"target": "esnext"', '"target": "es2022"');
    starter.node(ROLLUP, '-c');
    assert.throws(() => starter.node('dist/main.js'), NAMES_THE_REMEDY);
  },
};
