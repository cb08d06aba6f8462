// Compiles and runs every code block of the README and docs/, and checks the output that each one shows.
// In a `ts` block, the comments that start with "// →" are its output, line by line.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

const folder = '.scratch/docs';
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

const faults = [];
const examples = [];
const ci = readFileSync('.ci/run', 'utf8');

const manual = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)];
  return headings.map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

for (const page of ['README.md', 'CONTRIBUTING.md', 'bench/README.md', ...manual.map((name) => `docs/${name}`)]) {
  const text = readFileSync(page, 'utf8');
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)) {
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    // This one needs a browser and Angular's own build. `npm run test:compat` gives it those.
    if (code.includes('@angular/common/http')) continue;
    if (language === 'ts') {
      const file = `${place.replace(/\W/g, '-')}.ts`;
      writeFileSync(join(folder, file), `${code}export {};\n`);
      examples.push({
        place,
        file,
        code,
        expected: [...code.matchAll(/\/\/ →(?: (.*))?$/gm)].map(([, line = '']) => line),
      });
    } else if (language === 'sh') {
      const commands = code.trim().split(/\n| && /);
      faults.push(
        ...commands.filter((command) => !ci.includes(command)).map((command) => `${place}: CI does not run ${command}`),
      );
    } else faults.push(`${place}: a block must be ts or sh, so that it can be run`);
  }
  for (const [, link] of text.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '').matchAll(/]\((?!https?:)([^)]+)/g)) {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
      faults.push(`${page}: the link to ${link} is broken`);
  }
}

const FROM_SOURCE = '../../tsconfig.test.json';
const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

function compile(dialect, usable, compilerOptions, base) {
  const config = join(folder, `${dialect}.json`);
  const settings = { extends: base, compilerOptions, exclude: [] };
  writeFileSync(config, JSON.stringify({ ...settings, include: usable.map(({ file }) => file) }));
  const compiled = node('node_modules/typescript/bin/tsc', '-p', config);
  if (compiled.status !== 0) faults.push(`With the settings "${dialect}":\n${compiled.stdout}`);
}

/** What `tsc --init` writes, with Node's types, as its comments advise. Under these the examples import the built package. */
function initSettings() {
  spawnSync(process.execPath, [resolve('node_modules/typescript/bin/tsc'), '--init'], { cwd: folder });
  const { compilerOptions } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile).config;
  return { ...compilerOptions, types: ['node'], noEmit: true };
}

function run(dialect, usable) {
  const runner = `
import { format } from 'node:util';
const log = console.log;
const outputs = [];
for (const file of ${JSON.stringify(usable.map(({ file }) => file))}) {
  const lines = [];
  console.log = (...values) => lines.push(...(format(...values)).split('\\n'));
  await import('./' + file).catch((error) => lines.push('Threw ' + error.stack));
  outputs.push(lines);
}
log(JSON.stringify(outputs));`;
  writeFileSync(join(folder, 'run.mjs'), runner);
  // The plug-in supplies the types of strict classes, and finds its settings under this name.
  copyFileSync(join(folder, `${dialect}.json`), join(folder, 'tsconfig.json'));
  const ran = node('--import', 'jsonwright/register', join(folder, 'run.mjs'));
  if (ran.status !== 0) return void faults.push(ran.stderr);
  JSON.parse(ran.stdout).forEach((lines, index) => {
    const { place, expected } = usable[index];
    if (lines.join('\n') !== expected.join('\n'))
      faults.push(`${place} shows\n${expected.join('\n')}\nbut prints\n${lines.join('\n')}`);
  });
}

// class-validator has only legacy decorators, and #private members take only standard ones.
const isLegacyOnly = ({ code }) => /@Is[A-Z]/.test(code);
const standard = examples.filter((example) => !isLegacyOnly(example));
const legacy = examples.filter(({ code }) => !/@\w+\(.*\) #/.test(code));
compile('standard', standard, {}, FROM_SOURCE);
compile('legacy', legacy, { experimentalDecorators: true }, FROM_SOURCE);
compile('init', standard, initSettings());
run('standard', standard);
run('legacy', examples.filter(isLegacyOnly));

console.log(faults.join('\n\n') || `Docs: ${examples.length} examples compile, run and print what they show.`);
process.exitCode = faults.length > 0 ? 1 : 0;
