// Fails on a cycle of files or of features, an import against the folder order, or a package that the core may not use.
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
  // The rows above are the core. Features may import each other, but not in a cycle.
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

/** The cycles of a graph, each as a list of nodes that ends with its first. */
function cyclesOf(targetsByNode) {
  const cycles = [];
  const cleared = new Set();
  function visit(node, trail) {
    if (trail.includes(node)) cycles.push([...trail.slice(trail.indexOf(node)), node]);
    else if (!cleared.has(node)) {
      for (const target of targetsByNode.get(node) ?? []) visit(target, [...trail, node]);
      cleared.add(node);
    }
  }
  for (const node of targetsByNode.keys()) visit(node, []);
  return cycles;
}

const featureOf = (file) => /^features\/([^/]+)\//.exec(file)?.[1];
const featureGraph = new Map();
/** For each step from one feature to another, an import that makes it. */
const examples = new Map();
for (const [file, targets] of graph) {
  for (const target of targets) {
    const [from, to] = [featureOf(file), featureOf(target)];
    if (!from || !to || from === to) continue;
    featureGraph.set(from, (featureGraph.get(from) ?? new Set()).add(to));
    examples.set(`${from} ${to}`, `${file} imports ${target}`);
  }
}

for (const cycle of cyclesOf(graph)) faults.push(`import cycle: ${cycle.join(' -> ')}`);
for (const cycle of cyclesOf(featureGraph)) {
  const steps = cycle.slice(1).map((to, index) => examples.get(`${cycle[index]} ${to}`));
  faults.push([`cycle of features: ${cycle.join(' -> ')}`, ...steps].join('\n  '));
}

console.log(faults.join('\n') || `Imports: ${graph.size} files, in order and without cycles.`);
process.exitCode = faults.length > 0 ? 1 : 0;
