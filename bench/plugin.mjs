// What the plug-in adds to the build of a generated project of 500 strict classes: npm run bench:plugin
import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { scratch, setUp, tool } from '../compat/consumer.mjs';
import { Starter } from '../compat/starters/starter.mjs';

const [FILES, CLASSES_IN_A_FILE, ROUNDS] = [100, 5, 7];
const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];

/** Each file uses a class of another file, and an interface from a file of types that serves ten. */
function modelFile(index) {
  const parent = (index - 1) >> 1;
  const classes = Array.from(
    { length: CLASSES_IN_A_FILE },
    (_, at) => `@JsonSerializable()
export class Model${index}_${at} {
  @JsonName('key') id!: string;
  count = 0;
  created!: Date;
  note?: string | null;
  state!: 'new' | 'open' | 'closed';
  tags: string[] = [];
  totals!: Map<string, bigint>;
  audit!: Audit;
  siblings?: Model${index}_${(at + 1) % CLASSES_IN_A_FILE}[];
  parent?: ${index > 0 ? `Model${parent}_${at}` : 'string'};
}`,
  );
  return `import { JsonName, JsonSerializable } from 'jsonwright';
import type { Audit } from './types${index % 10}.ts';
${index > 0 ? `import type { ${classes.map((_, at) => `Model${parent}_${at}`).join(', ')} } from './model${parent}.ts';` : ''}
${classes.join('\n')}\n`;
}

/** These print the time of each change. Without the plug-in a type means nothing, so they also touch a file that uses it. */
const CHANGE = `import { appendFileSync, writeFileSync } from 'node:fs';
import jsonwright from 'jsonwright/plugin';
const isOn = process.argv[2] === 'on';
function change(round) {
  writeFileSync('src/types0.ts', \`export interface Audit { by: string; at: Date; round\${round}?: number }\`);
  if (!isOn) appendFileSync('src/model0.ts', \`console.log('round\${round}');\`);
}
async function measure(rebuilt) {
  const times = [];
  for (let round = 0; round < ${ROUNDS}; round++) {
    await new Promise((resolve) => setTimeout(resolve, 500));
    const start = performance.now();
    change(round);
    while (!(await rebuilt()).includes(\`round\${round}\`)) await new Promise((resolve) => setTimeout(resolve, 2));
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify(times));
}`;

const SCRIPTS = {
  'vite-dev.js': `${CHANGE}
const { createServer } = await import('vite');
const server = await createServer({ plugins: isOn ? [jsonwright.vite()] : [], logLevel: 'error', server: { middlewareMode: true, ws: false } });
const codeOf = async (index) => (await server.transformRequest(\`/src/model\${index}.ts\`)).code;
for (let index = 0; index < ${FILES}; index++) await codeOf(index);
await measure(async () => (await Promise.all(Array.from({ length: ${FILES} }, (_, index) => codeOf(index))))[0]);
await server.close();`,
  'esbuild-watch.js': `${CHANGE}
const { context } = await import('esbuild');
const build = await context({ entryPoints: ['src/main.ts'], bundle: true, write: false, plugins: isOn ? [jsonwright.esbuild()] : [] });
await build.rebuild();
await measure(async () => (await build.rebuild()).outputFiles[0].text);
await build.dispose();`,
  'on.config.js': "import jsonwright from 'jsonwright/plugin'; export default { plugins: [jsonwright.vite()] };",
  'off.config.js': 'export default {};',
};

function generate() {
  const packages = ['vite', 'esbuild', 'typescript', 'unplugin', 'magic-string'];
  const starter = new Starter({ template: 'create-vite/template-vanilla-ts', packages });
  rmSync(starter.path('src'), { recursive: true });
  const indexes = [...Array(FILES).keys()];
  for (const index of indexes) {
    starter.write(`src/model${index}.ts`, modelFile(index));
    starter.write(`src/types${index % 10}.ts`, 'export interface Audit { by: string; at: Date }');
  }
  starter.write(
    'src/main.ts',
    indexes.map((i) => `import * as m${i} from './model${i}.ts'; console.log(m${i});`).join('\n'),
  );
  for (const [name, text] of Object.entries(SCRIPTS)) starter.write(name, text);
  return starter;
}

function coldBuild(starter, mode) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    starter.node(tool('vite/bin/vite.js'), 'build', '--config', `${mode}.config.js`);
    return performance.now() - start;
  });
  return median(times);
}

const changeIn = (script) => (starter, mode) => median(JSON.parse(starter.node(script, mode)));

setUp();
console.log(
  `${FILES * CLASSES_IN_A_FILE} classes in ${FILES} files. Medians of ${ROUNDS}, on ${cpus().length} cores of ${cpus()[0].model}.`,
);
for (const [title, measure] of Object.entries({
  'A cold vite build': coldBuild,
  "A changed type that 50 classes use, in Vite's dev server": changeIn('vite-dev.js'),
  'The same change, in an esbuild rebuild': changeIn('esbuild-watch.js'),
})) {
  const [off, on] = ['off', 'on'].map((mode) => Math.round(measure(generate(), mode)));
  console.log(`${title}: ${off} ms without the plug-in, ${on} ms with it, ${on - off} ms added`);
}
rmSync(scratch, { recursive: true });
