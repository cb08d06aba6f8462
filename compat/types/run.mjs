// Builds published type packages with the plug-in and with --fix, and reads real data by them. tsc is the judge.
// npm run test:types -- [names of samples]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import ts from 'typescript';
import { serialize, tryDeserialize } from '../../dist/index.js';
import jsonwright from '../../dist/plugin.js';
import { SAMPLES } from './samples.mjs';

const dist = join(import.meta.dirname, '../../dist');
const work = join(import.meta.dirname, '.scratch');
const SPOILT_PER_TYPE = 600;

async function timed(title, action) {
  const start = performance.now();
  const result = await action();
  console.log(`${title}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return result;
}

const library = {
  name: 'library',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^jsonwright/ }, ({ path }) => ({
      path: join(dist, `${path.split('/')[1] ?? 'index'}.js`),
      external: true,
    })),
};

async function load(name, ...plugins) {
  const outfile = join(work, `${name}.mjs`);
  await build({
    entryPoints: [join(work, 'types.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    plugins: [library, ...plugins],
  });
  return import(pathToFileURL(outfile));
}

const command = (...words) =>
  execFileSync(process.execPath, [join(dist, 'command.js'), ...words], { cwd: work, stdio: 'inherit' });

/** What tsc says to each value as an object literal of the type. It says nothing to one that fits. */
function askCompiler(name, values) {
  const path = join(work, 'judged.ts');
  const lines = values.map(
    (value, index) =>
      `export const v${index}: Types['${name}'] = ${JSON.stringify(value).replace(/[\u2028\u2029]/g, ' ')};`,
  );
  writeFileSync(path, `${lines.join('\n')}\nimport type { Types } from './original';`);
  const { options } = ts.getParsedCommandLineOfConfigFile(join(work, 'tsconfig.json'), {}, ts.sys);
  const program = ts.createProgram([path], options);
  const file = program.getSourceFile(path);
  const verdicts = values.map(() => '');
  for (const { start, messageText } of program.getSemanticDiagnostics(file))
    verdicts[file.getLineAndCharacterOfPosition(start).line] += ts.flattenDiagnosticMessageText(messageText, ' ');
  rmSync(path);
  return verdicts;
}

function answerOf(type, json) {
  const result = tryDeserialize(JSON.stringify(json), type);
  return result.ok ? { written: JSON.parse(serialize(result.value, { type })) } : { issue: result.issues[0].message };
}

function pathsOf(json, path = []) {
  const parts = typeof json === 'object' && json !== null ? Object.entries(json) : [];
  return parts.flatMap(([key, part]) => [[...path, key], ...pathsOf(part, [...path, key])]);
}

/** A copy with a value of another kind at one place. Places near the root are chosen as often as all the others. */
function spoil(json, seed) {
  const all = pathsOf(json);
  const paths = seed % 2 ? all : all.filter((path) => path.length <= 2);
  const path = paths[(seed * 7919) % paths.length];
  const copy = structuredClone(json);
  const holder = path.slice(0, -1).reduce((part, key) => part[key], copy);
  holder[path.at(-1)] = typeof holder[path.at(-1)] === 'number' ? 'wrong' : 12.5;
  return { copy, path };
}

function faultsOf(name, [plugin, fixed]) {
  const samples = SAMPLES[name]();
  const verdicts = askCompiler(name, samples);
  const good = samples.filter((_, index) => !verdicts[index]);
  const faults = good.length > 0 ? [] : ['tsc accepts none of the samples'];
  for (const json of samples) assert.deepEqual(answerOf(fixed[name], json), answerOf(plugin[name], json));
  for (const json of good) {
    const { written, issue } = answerOf(plugin[name], json);
    const lost =
      written && pathsOf(json).find((path) => path.reduce((part, key) => part?.[key], written) === undefined);
    if (!isDeepStrictEqual(written, json)) faults.push(issue ?? `${lost?.join('.')} does not come back`);
  }
  // What is read with a spoilt value must still hold that value, and tsc must accept it.
  const spoilt = Array.from({ length: good.length && SPOILT_PER_TYPE }, (_, seed) =>
    spoil(good[seed % good.length], seed),
  );
  const read = spoilt
    .map((each) => ({ ...each, ...answerOf(plugin[name], each.copy) }))
    .filter(({ written }) => written);
  const judged = askCompiler(
    name,
    read.map(({ copy }) => copy),
  );
  read.forEach(({ copy, path, written }, index) => {
    if (judged[index] || !isDeepStrictEqual(written, copy))
      faults.push(`a wrong ${path.join('.')} is ${judged[index] ? 'accepted' : 'dropped'}`);
  });
  console.log(
    `${name}: tsc accepts ${good.length} of ${samples.length} samples. Of ${spoilt.length} with one value changed, we refuse ${spoilt.length - read.length}. Faults: ${faults.length}.`,
  );
  return faults.map((fault) => `${name}: ${fault}`);
}

rmSync(work, { recursive: true, force: true });
cpSync(join(import.meta.dirname, 'models'), work, { recursive: true });
const plugin = await timed('The plug-in', () => load('plugin', jsonwright.esbuild()));
await timed('check --fix', () => command('check', '--fix'));
await timed('check', () => command('check'));
await timed('tsc on what --fix wrote', () =>
  execFileSync(process.execPath, [join(dist, '../node_modules/typescript/bin/tsc')], { cwd: work, stdio: 'inherit' }),
);
const fixed = await load('fixed');
cpSync(join(import.meta.dirname, 'models/types.ts'), join(work, 'original.ts'));
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SAMPLES);
const faults = names.flatMap((name) => faultsOf(name, [plugin, fixed]));
console.log([...new Set(faults)].slice(0, 50).join('\n') || 'All agree with tsc.');
process.exitCode = faults.length > 0 ? 1 : 0;
