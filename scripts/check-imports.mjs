// Fails on an import cycle, an import against the folder order, or a package that the core may not use.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

/** Each folder imports only from itself and from the rows before it. */
const ORDER = [
  ['shared.ts'],
  ['errors'],
  ['json'],
  ['types'],
  ['metadata'],
  ['decorators'],
  ['contracts'],
  ['runtime'],
  ['converters/scalars'],
  ['converters/collections'],
  ['converters/objects'],
  ['converters'],
  // The rows above are the core. Features may import each other.
  ['features'],
  ['serializer'],
  ['t.ts', 'common.ts'],
  ['index.ts', 'core.ts'],
  ['schema', 'events', 'forms', 'compiled'],
  ['integrations'],
  ['tooling'],
];
const MAY_IMPORT_PACKAGES = ['schema', 'events', 'integrations', 'tooling'];

const root = process.argv[2] ?? 'src';
const folderOf = (file) => /^converters\/\w+(?=\/)|^[^/]+/.exec(file)[0];
const rowOf = (file) => ORDER.findIndex((row) => row.includes(folderOf(file)));
const faults = [];
const graph = new Map();

for (const entry of readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
  const file = entry.replaceAll('\\', '/');
  const names = ts.preProcessFile(readFileSync(`${root}/${file}`, 'utf8')).importedFiles.map((i) => i.fileName);
  const local = names
    .filter((name) => name.startsWith('.'))
    .map((name) => posix.join(posix.dirname(file), name))
    .map((path) => (existsSync(`${root}/${path}.ts`) ? `${path}.ts` : `${path}/index.ts`));
  graph.set(file, local);
  if (rowOf(file) < 0) faults.push(`${file} is in no known folder`);
  for (const target of local) {
    if (folderOf(target) !== folderOf(file) && rowOf(target) >= rowOf(file)) {
      faults.push(`${file} imports ${target} against the folder order`);
    }
  }
  for (const name of MAY_IMPORT_PACKAGES.includes(folderOf(file)) ? [] : names) {
    const isPolyfill = file.startsWith('features/reflection/') && name.startsWith('reflect-metadata');
    if (!name.startsWith('.') && !isPolyfill) faults.push(`${file} imports the package ${name}`);
  }
}

const cleared = new Set();
function visit(file, trail) {
  if (trail.includes(file)) faults.push(`import cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
  else if (!cleared.has(file)) {
    for (const target of graph.get(file) ?? []) visit(target, [...trail, file]);
    cleared.add(file);
  }
}
for (const file of graph.keys()) visit(file, []);

console.log(faults.join('\n') || `Imports: ${graph.size} files, in order and without cycles.`);
process.exitCode = faults.length > 0 ? 1 : 0;
