// Bundles the whole main entry point, and checks its size and what it loads.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The aim is 30 kB, which is not met. This ceiling keeps the size from growing; lower it when the size falls. */
const CEILING_KB = 52;

const { outputFiles, metafile } = buildSync({
  entryPoints: ['dist/index.js'],
  bundle: true,
  minify: true,
  format: 'esm',
  metafile: true,
  write: false,
});
const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
const strangers = Object.keys(metafile.inputs).filter(
  (file) => !/^dist\/(index\.js|internal\/)|^node_modules\/reflect-metadata\//.test(file),
);

console.log(
  `Size: ${size.toFixed(1)} kB minified and gzipped, with reflect-metadata. The ceiling is ${CEILING_KB} kB.`,
);
if (strangers.length > 0) console.log(`The main entry point loads ${strangers.join(', ')}.`);
process.exitCode = size > CEILING_KB || strangers.length > 0 ? 1 : 0;
