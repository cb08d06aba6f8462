// Compiles and runs every code block of the README and docs/, and checks the output that each one shows.
// In a `ts` block, the comments that start with "// →" are its output, line by line.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const folder = '.scratch/docs';
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

const faults = [];
const examples = [];
const ci = readFileSync('.ci/run', 'utf8');

for (const page of [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)) {
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    if (language === 'ts') {
      const file = `${place.replace(/\W/g, '-')}.ts`;
      writeFileSync(join(folder, file), `${code}export {};\n`);
      examples.push({ place, file, expected: [...code.matchAll(/\/\/ →(?: (.*))?$/gm)].map(([, line = '']) => line) });
    } else if (language === 'sh') {
      const commands = code.trim().split(/\n| && /);
      faults.push(
        ...commands.filter((command) => !ci.includes(command)).map((command) => `${place}: CI does not run ${command}`),
      );
    } else faults.push(`${place}: a block must be ts or sh, so that it can be run`);
  }
  for (const [, target] of text.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '').matchAll(/]\((?!https?:)([^)#]+)/g)) {
    if (!existsSync(join(dirname(page), target))) faults.push(`${page}: the link to ${target} is broken`);
  }
}

const runner = `
const log = console.log;
const outputs = [];
for (const { file } of ${JSON.stringify(examples)}) {
  const lines = [];
  console.log = (...values) => lines.push(...(format(...values)).split('\\n'));
  await import('./' + file).catch((error) => lines.push('Threw ' + error.stack));
  outputs.push(lines);
}
log(JSON.stringify(outputs));`;
writeFileSync(join(folder, 'run.mjs'), `import { format } from 'node:util';${runner}`);

const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });
for (const [dialect, experimentalDecorators] of [
  ['standard', false],
  ['legacy', true],
]) {
  // #private members take decorators only in the standard dialect.
  const usable = examples.filter(
    ({ file }) => !experimentalDecorators || !/@\w+\(.*\) #/.test(readFileSync(join(folder, file), 'utf8')),
  );
  const config = join(folder, `${dialect}.json`);
  const settings = { extends: '../../tsconfig.test.json', compilerOptions: { experimentalDecorators }, exclude: [] };
  writeFileSync(config, JSON.stringify({ ...settings, include: usable.map(({ file }) => file) }));
  const compiled = node('node_modules/typescript/bin/tsc', '-p', config);
  if (compiled.status !== 0) faults.push(`With ${dialect} decorators:\n${compiled.stdout}`);
}

// The plug-in supplies the types of strict classes, and finds its settings under this name.
copyFileSync(join(folder, 'standard.json'), join(folder, 'tsconfig.json'));
const ran = node('--import', 'jsonwright/register', join(folder, 'run.mjs'));
if (ran.status !== 0) faults.push(ran.stderr);
else {
  JSON.parse(ran.stdout).forEach((lines, index) => {
    const { place, expected } = examples[index];
    if (lines.join('\n') !== expected.join('\n'))
      faults.push(`${place} shows\n${expected.join('\n')}\nbut prints\n${lines.join('\n')}`);
  });
}

console.log(faults.join('\n\n') || `Docs: ${examples.length} examples compile, run and print what they show.`);
process.exitCode = faults.length > 0 ? 1 : 0;
