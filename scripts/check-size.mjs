// Bundles the main entry point as apps import it, and checks each bundle's size and what it loads.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const MODEL = 'JsonIgnore, JsonName, JsonType, t';

/** In kB. They keep the sizes from growing. */
const BUNDLES = [
  { title: 'The whole entry point', names: '*', ceiling: 84 },
  { title: 'A model, serialize and deserialize', names: `{ ${MODEL}, deserialize, serialize }`, ceiling: 74 },
  { title: 'A model alone', names: `{ ${MODEL} }`, ceiling: 9 },
];

console.log('Minified and gzipped, with reflect-metadata:');
for (const { title, names, ceiling } of BUNDLES) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export ${names} from 'jsonwright';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  const strangers = Object.keys(metafile.inputs).filter(
    (file) => !/^<stdin>$|^dist\/(index\.js|internal\/)|^node_modules\/reflect-metadata\//.test(file),
  );
  console.log(`${title}: ${size.toFixed(1)} kB. The ceiling is ${ceiling} kB.`);
  if (strangers.length > 0) console.log(`It loads ${strangers.join(', ')}.`);
  if (size > ceiling || strangers.length > 0) process.exitCode = 1;
}
