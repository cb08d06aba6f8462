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

export function tables({ machine, peers, nodes }) {
  const byNode = (title, value) => [title, ...nodes.map(value)];
  const times = (contender) => (node) =>
    `${node.firstUse[contender].load.toFixed(1)} + ${node.firstUse[contender].use.toFixed(1)} ms`;
  return [
    `Measured on ${machine}, against ${peers.join(', ')}.`,
    ...nodes.flatMap((node) => [
      `### Node ${node.version}`,
      ...['read', 'write'].map((direction) =>
        table([
          [direction === 'read' ? 'Read' : 'Write', ...Object.keys(node.ratios.jsonwright), 'Geometric mean'],
          ...rowsOf(node, direction).map(({ contender, values, mean }) => [
            labelOf(contender),
            ...values.map(shown),
            `**${shown(mean)}**`,
          ]),
        ]),
      ),
    ]),
    '### The calls that servers make',
    'These run on the 2,000 orders, against `JSON.parse` and `JSON.stringify`, unless the row says otherwise.',
    table([
      ['', ...nodes.flatMap(({ version }) => [`Read, ${version}`, 'Write'])],
      ...Object.keys(nodes[0].calls).map((title) => [
        title,
        ...nodes.flatMap(({ calls }) =>
          [calls[title].read, calls[title].write].map((value) => (value ? shown(value) : '')),
        ),
      ]),
    ]),
    '### Exact ids, streams, memory and first use',
    table([
      byNode('', ({ version }) => `Node ${version}`),
      ...(nodes[0].exactIds
        ? [
            byNode(
              'twitter with `BigInt` ids, read and write',
              ({ exactIds }) => `${shown(exactIds.read)} and ${shown(exactIds.write)}`,
            ),
          ]
        : []),
      byNode('A stream of 20,000 orders, against `deserialize`', ({ stream }) => shown(stream)),
      byNode('Peak memory for a 50 MB document, against `JSON.parse`', ({ memory }) => shown(memory)),
      byNode('Loading + first use of 20 classes: jsonwright', times('jsonwright')),
      byNode('Loading + first use of 20 classes: TypedJSON', times('TypedJSON')),
    ]),
  ].join('\n\n');
}

function chart({ nodes }) {
  const [panelWidth, panelHeight, labelWidth, barSpace] = [460, 255, 205, 205];
  const longest = Math.max(
    ...nodes.flatMap((node) =>
      ['read', 'write'].flatMap((direction) => rowsOf(node, direction).map(({ mean }) => mean)),
    ),
  );
  const x = (ratio) => (labelWidth + (ratio / longest) * barSpace).toFixed(1);
  const panels = nodes.flatMap((node, row) =>
    ['read', 'write'].map((direction, column) => {
      const rows = rowsOf(node, direction).sort((a, b) => a.mean - b.mean);
      const bars = rows.map(({ contender, mean }, index) => {
        const y = 36 + index * 21;
        const fill = labelOf(contender).startsWith('jsonwright') ? '#1f6feb' : '#9aa4af';
        return `<text x="${labelWidth - 6}" y="${y + 12}" text-anchor="end">${labelOf(contender)}</text>
<rect x="${labelWidth}" y="${y}" width="${(x(mean) - labelWidth).toFixed(1)}" height="15" fill="${fill}"/>
<text x="${x(mean)}" dx="5" y="${y + 12}">${shown(mean)}</text>`;
      });
      return `<g transform="translate(${column * panelWidth},${row * panelHeight})">
<text x="12" y="22" font-weight="bold">Node ${node.version}, ${direction}: times JSON.${direction === 'read' ? 'parse' : 'stringify'} (lower is faster)</text>
${bars.join('\n')}
<path d="M${x(1)} 32v${rows.length * 21 + 2}" stroke="#24292f" stroke-dasharray="2"/></g>`;
    }),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${panelWidth * 2}" height="${panelHeight * nodes.length}" font-family="sans-serif" font-size="12" fill="#24292f">
<rect width="100%" height="100%" fill="white"/>
${panels.join('\n')}
</svg>\n`;
}

export function publish(results) {
  const path = (name) => new URL(name, import.meta.url);
  mkdirSync(path('results'), { recursive: true });
  writeFileSync(
    path('results/latest.json'),
    `${JSON.stringify(results, (_key, value) => (typeof value === 'number' ? Number(value.toFixed(3)) : value), 1)}\n`,
  );
  writeFileSync(path('../docs/performance.svg'), chart(results));
  const page = readFileSync(path('../docs/performance.md'), 'utf8');
  writeFileSync(
    path('../docs/performance.md'),
    page.replace(
      /(<!-- results -->)[^]*(<!-- end of results -->)/,
      (_all, start, end) => `${start}\n${tables(results)}\n${end}`,
    ),
  );
}
