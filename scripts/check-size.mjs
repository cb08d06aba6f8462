// Bundles the built package as apps do, and checks each bundle's size and what it loads.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import jsonwright from 'jsonwright/plugin';
import * as vite from 'vite';

const FOLDER = '.scratch/size';
const EXAMPLE = /```ts\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'))[1];
const THROUGH_CORE = EXAMPLE.replace("'jsonwright'", "'jsonwright/core'");
const MODEL = 'JsonIgnore, JsonName, JsonType';

const bundlers = {
  async Vite(input) {
    const { output } = await vite.build({
      configFile: false,
      logLevel: 'silent',
      plugins: [jsonwright.vite()],
      build: { write: false, rollupOptions: { input } },
    });
    return { code: output[0].code, files: output[0].moduleIds.map((id) => relative('.', id)) };
  },
  async esbuild(input) {
    const { outputFiles, metafile } = await esbuild.build({
      entryPoints: [input],
      plugins: [jsonwright.esbuild()],
      bundle: true,
      minify: true,
      format: 'esm',
      metafile: true,
      write: false,
    });
    return { code: outputFiles[0].text, files: Object.keys(metafile.inputs) };
  },
};

/** The README's example has ceilings, in kB after gzip. The other sizes are only reported. */
const BUNDLES = [
  ["The README's example through jsonwright/core", 'Vite', THROUGH_CORE, 40],
  ["The README's example through jsonwright/core", 'esbuild', THROUGH_CORE, 40],
  ["The README's example", 'Vite', EXAMPLE, 62],
  ["The README's example", 'esbuild', EXAMPLE, 62],
  ['Two calls and all of t', 'esbuild', `export { ${MODEL}, deserialize, serialize, t } from 'jsonwright';`],
  ['A model alone', 'esbuild', `export { ${MODEL} } from 'jsonwright/core'; export { optional } from 'jsonwright/t';`],
  ['Every export', 'esbuild', "export * from 'jsonwright';"],
];

function strangersAmong(files, source) {
  const mayLoadPolyfill = !source.includes('jsonwright/core');
  return files.filter((file) => (file.includes('reflect-metadata') ? !mayLoadPolyfill : file.includes('node_modules')));
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const compilerOptions = { strict: true, target: 'es2022', module: 'esnext', moduleResolution: 'bundler' };
writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify({ compilerOptions }));
BUNDLES.forEach(([, , source], index) => writeFileSync(`${FOLDER}/${index}.ts`, source));

const kB = (bytes) => (bytes / 1000).toFixed(2);
for (const [index, [title, bundler, source, ceiling]] of BUNDLES.entries()) {
  const { code, files } = await bundlers[bundler](`${FOLDER}/${index}.ts`);
  const size = gzipSync(code, { level: 9 }).length;
  const limit = ceiling ? ` The ceiling is ${ceiling} kB.` : '';
  console.log(`${title}, by ${bundler}: ${kB(Buffer.byteLength(code))} kB minified, ${kB(size)} kB gzipped.${limit}`);
  const strangers = strangersAmong(files, source);
  if (strangers.length > 0) console.log(`It loads ${strangers.join(', ')}.`);
  const isTooLarge = ceiling !== undefined && size > ceiling * 1000;
  if (isTooLarge) console.log('That is over the ceiling.');
  if (isTooLarge || strangers.length > 0) process.exitCode = 1;
}
