// Uses the packed library as its users do: npm run test:compat -- [parts of checks' names]
import assert from 'node:assert/strict';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { newestNode } from '../scripts/newest-node.mjs';
import { violationsInBrowser } from './browser.mjs';
import { checkCommand } from './check-command.mjs';
import { COMPILERS, TYPESCRIPTS, compilerOptions, esbuild, tsc } from './compilers.mjs';
import { checkout, expectOk, install, project, run, scratch, setUp, tool } from './consumer.mjs';
import { STARTER_CHECKS } from './starters/index.mjs';

const wanted = process.argv.slice(2);
let [passed, failed, builds] = [0, 0, 0];
async function check(name, action) {
  if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) return;
  try {
    const start = Date.now();
    await action();
    passed++;
    console.log(`ok      ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  } catch (error) {
    failed++;
    console.log(`FAILED  ${name}\n${error.message}`);
  }
}

const { tarball, installed } = setUp();
const node = process.execPath;
await check('installing brings only reflect-metadata', () =>
  assert.deepEqual(installed, ['jsonwright', 'reflect-metadata']),
);

for (const { title, dialects, compile } of COMPILERS) {
  for (const dialect of dialects) {
    for (const define of [true, false]) {
      await check(`${title}, ${dialect}, useDefineForClassFields ${define ? 'on' : 'off'}`, () => {
        const folder = join(project, `build-${builds++}`);
        compile(folder, { dialect, define });
        expectOk(node, [join(folder, `${dialect}.js`)]);
      });
    }
  }
}

for (const name of TYPESCRIPTS) {
  for (const dialect of ['standard', 'legacy']) {
    await check(`type tests: ${name}, ${dialect}`, () =>
      tsc(name, ['types.ts'], { ...compilerOptions({ dialect }), noEmit: true }),
    );
  }
  await check(`inferred exports with declaration: true: ${name}`, () =>
    tsc(name, ['declarations.ts'], {
      ...compilerOptions({ dialect: 'standard' }),
      declaration: true,
      outDir: 'declared',
    }),
  );
}

await check('a bundle of models alone keeps their design:type', () => {
  const setting = { dialect: 'reflected' };
  tsc('typescript-6', ['model-only.ts'], { ...compilerOptions(setting), outDir: 'models' });
  esbuild('models/model-only.js', join(project, 'models/bundle.js'), setting, { minify: true });
  expectOk(node, ['models/bundle.js']);
});

await check('a bundled model works with the calls of other copies, and stack traces map to the source', () => {
  for (const name of ['model', 'calls'])
    esbuild(`copies/${name}.js`, join(project, `copies/bundled-${name}.js`), { dialect: 'standard' }, { minify: true });
  expectOk(node, ['--enable-source-maps', 'copies.mjs']);
});

await check('CommonJS from tsc', () => {
  for (const name of ['model', 'legacy']) {
    writeFileSync(
      join(project, `${name}.cts`),
      readFileSync(join(project, `${name}.ts`), 'utf8').replace('model.js', 'model.cjs'),
    );
  }
  tsc('typescript-6', ['legacy.cts'], { ...compilerOptions({ dialect: 'legacy' }), outDir: 'commonjs' });
  expectOk(node, ['commonjs/legacy.cjs']);
});

const RUNTIMES = {
  Node: [node],
  'the newest Node': [newestNode()],
  Bun: [tool('.bin/bun'), '--no-install'],
  Deno: [
    tool('.bin/deno'),
    'run',
    '--quiet',
    '--allow-read',
    '--allow-env',
    '--node-modules-dir=manual',
    '--unstable-sloppy-imports',
  ],
};
for (const [name, [command, ...flags]] of Object.entries(RUNTIMES)) {
  const title = `${name} (${run(command, ['--version']).match(/\d[\d.]+/)[0]})`;
  await check(`${title}: plain JavaScript, ESM and CommonJS in one process`, () =>
    expectOk(command, [...flags, 'plain.mjs']),
  );
  for (const dialect of ['standard', 'reflected']) {
    await check(`${title}: the model, ${dialect}`, () => {
      tsc('typescript-6', [`${dialect}.ts`], { ...compilerOptions({ dialect }), outDir: 'runtime' });
      expectOk(command, [...flags, `runtime/${dialect}.js`]);
      // These two also compile TypeScript themselves, by the same tsconfig.json.
      if (name === 'Bun' || name === 'Deno') expectOk(command, [...flags, `${dialect}.ts`]);
    });
  }
}
await check('the pipe on NestJS 12', () => expectOk(newestNode(), ['nestjs.mjs']));

await check('Chromium without unsafe-eval: right results, after one refused attempt', async () =>
  assert.equal((await violationsInBrowser({})).length, 1),
);
await check('Chromium without unsafe-eval: no violation with compile: false', async () =>
  assert.deepEqual(await violationsInBrowser({ compile: false }), []),
);

for (const [name, action] of Object.entries(STARTER_CHECKS)) await check(`set-up: ${name}`, action);

await checkCommand(check);

await check('publint', () => run(node, [tool('.bin/publint'), '--strict', tarball]));
await check('Are the Types Wrong', () => run(node, [tool('.bin/attw'), '--no-definitely-typed', tarball]));

await check("an install from a git URL runs the README's example", () => {
  const folder = join(scratch, 'from-git');
  install(folder, `git+${pathToFileURL(checkout)}`);
  const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(join(checkout, 'README.md'), 'utf8'));
  writeFileSync(join(folder, 'main.ts'), example);
  symlinkSync(tool('typescript'), join(folder, 'node_modules/typescript'));
  run(node, [tool('typescript/bin/tsc'), '--noEmit', '--module', 'nodenext', 'main.ts'], folder);
  assert.equal(
    run(node, ['--import', 'jsonwright/register', 'main.ts'], folder),
    [...example.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join(''),
  );
});

rmSync(scratch, { recursive: true });
console.log(`compat: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
