// Runs `jsonwright check` as an installed command, and then builds what --fix wrote with plain tsc.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TYPESCRIPTS } from './compilers.mjs';
import { checkout, expectOk, install, project, run, scratch, tool } from './consumer.mjs';

const fixtures = join(import.meta.dirname, 'check-fixtures');
const FALLBACK = '@typescript/typescript6';

const DIALECTS = {
  standard: { strict: true, verbatimModuleSyntax: true, noUnusedLocals: true },
  legacy: { strict: true, experimentalDecorators: true, useDefineForClassFields: false },
  'reflected, without strictNullChecks': {
    strict: false,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    isolatedModules: true,
  },
};

/** Puts the model and the given packages into a folder where jsonwright is installed. */
function furnish(folder, packages, options = DIALECTS.standard) {
  cpSync(fixtures, join(folder, 'src'), { recursive: true });
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    types: [],
    rootDir: 'src',
    outDir: 'out',
    ...options,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  for (const [name, source] of Object.entries(packages)) {
    const path = join(folder, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(tool(source), path);
  }
  return folder;
}

let copies = 0;

/** A copy of what installing the tarball brought, apart from the other checks' project. */
function fromTarball() {
  const folder = join(scratch, `check-${copies++}`);
  for (const path of [
    'package.json',
    'node_modules/.bin/jsonwright',
    'node_modules/jsonwright',
    'node_modules/reflect-metadata',
  ])
    cpSync(join(project, path), join(folder, path), { recursive: true, verbatimSymlinks: true });
  return folder;
}

function jsonwright(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(join(folder, 'node_modules/.bin/jsonwright'), args, {
    cwd: folder,
    encoding: 'utf8',
  });
  return { status, output: stdout + stderr };
}

function expectExit(folder, args, status, pattern) {
  const result = jsonwright(folder, ...args);
  assert.equal(result.status, status, result.output);
  assert.match(result.output, pattern);
}

function fixAndRun(folder, compiler) {
  const sources = () => readdirSync(join(folder, 'src')).map((name) => readFileSync(join(folder, 'src', name), 'utf8'));
  expectExit(folder, ['check'], 1, /^src\/user\.ts:8:3 User\.joined: /m);
  expectExit(folder, ['check', '--fix'], 0, /^Fixed /);
  const fixed = sources();
  assert.match(fixed.join(''), /\/\*\* This comment must survive\. \*\/\n@JsonSerializable/);
  expectExit(folder, ['check', '--fix'], 0, /^Checked 6 classes: no findings/m);
  assert.deepEqual(sources(), fixed);
  run(process.execPath, [tool(`${compiler}/bin/tsc`), '-p', '.'], folder);
  expectOk(process.execPath, ['out/main.js'], folder);
  rmSync(folder, { recursive: true });
}

/** `check` is that of run.mjs, which has installed the tarball. */
export async function checkCommand(check) {
  await check('check command: --help needs no TypeScript', () =>
    expectExit(fromTarball(), ['--help'], 0, /^Usage: jsonwright check/),
  );
  for (const compiler of TYPESCRIPTS) {
    const packages = { typescript: compiler, ...(compiler === 'typescript-7' && { [FALLBACK]: FALLBACK }) };
    for (const [dialect, options] of Object.entries(DIALECTS)) {
      await check(`check command: --fix, then ${compiler}, ${dialect}`, () =>
        fixAndRun(furnish(fromTarball(), packages, options), compiler),
      );
    }
  }
  await check('check command: with only TypeScript 7, it says what to install', () =>
    expectExit(
      furnish(fromTarball(), { typescript: 'typescript-7' }),
      ['check'],
      2,
      /has TypeScript 7\.[^]*npm install --save-dev @typescript\/typescript6/,
    ),
  );
  await check('check command: from a git install', () => {
    const folder = join(scratch, 'check-from-git');
    install(folder, `git+${pathToFileURL(checkout)}`);
    fixAndRun(furnish(folder, { typescript: 'typescript-6' }), 'typescript-6');
  });
}
