import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const LABELS = {
  'plug-in': 'jsonwright, standard + plug-in',
  'standard decorators': 'jsonwright, standard decorators',
  'compile: false': 'jsonwright, compile: false',
};
const labelOf = (contender) => LABELS[contender] ?? contender;
const shown = (number) => number.toFixed(2);
const table = ([head, ...rows]) =>
  [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** Each contender that goes in this direction, with its ratios and their geometric mean. */
function rowsOf({ ratios }, direction) {
  return Object.entries(ratios).flatMap(([contender, byWorkload]) => {
    const values = Object.values(byWorkload).map((result) => result[direction]);
    const mean = Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
    return values[0] ? [{ contender, values, mean }] : [];
  });
}

const DIRECTIONS = ['read', 'write'];
const headsOf = (nodes) => nodes.flatMap(({ version }) => [`Read, Node ${version.slice(1)}`, 'Write']);
const isHeadline = (title) => /WebhookEvent|1,500 passes|^100 |hand-written/.test(title);

function callRows(nodes, isWanted) {
  const cell = (value) => (value ? shown(value) : '');
  return Object.keys(nodes[0].calls)
    .filter(isWanted)
    .map((title) => [title, ...nodes.flatMap(({ calls }) => DIRECTIONS.map((way) => cell(calls[title][way])))]);
}

/** The tables of docs/performance.md. */
export function summary({ machine, peers, nodes }) {
  const meansOf = (contender) =>
    nodes.flatMap((node) =>
      DIRECTIONS.map(
        (way) =>
          rowsOf(node, way)
            .find((row) => row.contender === contender)
            ?.mean.toFixed(2) ?? '',
      ),
    );
  const timeRow = (title, times) => [
    title,
    ...nodes.flatMap((node) => [`${times(node).map(Math.round).join(', ')} ms`, '']),
  ];
  return [
    table([
      ['Geometric mean of six workloads', ...headsOf(nodes)],
      ...Object.keys(nodes[0].ratios).map((contender) => [labelOf(contender), ...meansOf(contender)]),
    ]),
    table([
      ['Real types and first use', ...headsOf(nodes)],
      ...callRows(nodes, isHeadline),
      timeRow('The first read of Markdown (mdast), a FHIR resource, a webhook', (node) =>
        Object.values(node.firstRead),
      ),
      timeRow('First use of 20 classes: jsonwright, TypedJSON', (node) =>
        Object.values(node.firstUse).map(({ use }) => use),
      ),
    ]),
    `Measured on ${machine}, against ${peers.join(', ')}.`,
  ].join('\n\n');
}

/** The tables of README.md, beside this file. */
export function details({ nodes }) {
  const byNode = (title, value) => [title, ...nodes.map(value)];
  const exactIds = ({ exactIds: ids }) => `${shown(ids.read)} and ${shown(ids.write)}`;
  const loading = ({ firstUse }) =>
    `${Object.values(firstUse)
      .map(({ load }) => Math.round(load))
      .join(', ')} ms`;
  return [
    ...nodes.flatMap((node) => [
      `### Node ${node.version}`,
      ...DIRECTIONS.map((direction) =>
        table([
          [direction === 'read' ? 'Read' : 'Write', ...Object.keys(node.ratios.jsonwright)],
          ...rowsOf(node, direction).map(({ contender, values }) => [labelOf(contender), ...values.map(shown)]),
        ]),
      ),
    ]),
    '### The calls that servers make',
    'These run on the 2,000 orders, unless the row says otherwise.',
    table([['', ...headsOf(nodes)], ...callRows(nodes, (title) => !isHeadline(title))]),
    '### Exact ids, streams, memory and loading',
    table([
      byNode('', ({ version }) => `Node ${version}`),
      ...(nodes[0].exactIds ? [byNode('twitter with `BigInt` ids, read and write', exactIds)] : []),
      byNode('A stream of 20,000 orders, against `deserialize`', ({ stream }) => shown(stream)),
      byNode('Peak memory for a 50 MB document, against `JSON.parse`', ({ memory }) => shown(memory)),
      byNode('Loading: jsonwright, TypedJSON', loading),
    ]),
  ].join('\n\n');
}

export function publish(results) {
  const path = (name) => new URL(name, import.meta.url);
  const rounded = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(3)) : value);
  mkdirSync(path('results'), { recursive: true });
  writeFileSync(path('results/latest.json'), `${JSON.stringify(results, rounded, 1)}\n`);
  for (const [page, tables] of [
    [path('../docs/performance.md'), summary(results)],
    [path('README.md'), details(results)],
  ]) {
    const marks = /(<!-- results -->)[^]*(<!-- end of results -->)/;
    writeFileSync(
      page,
      readFileSync(page, 'utf8').replace(marks, (_all, start, end) => `${start}\n${tables}\n${end}`),
    );
  }
}
