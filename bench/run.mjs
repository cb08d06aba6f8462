// The whole benchmark, on this Node and on the newest: npm run bench -- [corpus folder]
// With a corpus it also rewrites the results, and the tables of docs/performance.md and README.md.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { newestNode } from '../scripts/newest-node.mjs';
import { buildModels } from './build.mjs';
import { CALLS } from './calls.mjs';
import { FIRST_DOCUMENTS } from './real-data.mjs';
import { details, publish, summary } from './report.mjs';
import { median } from './timing.mjs';
import { WORKLOADS, many, order } from './workloads.mjs';

const CONTENDERS = [
  'jsonwright',
  'plug-in',
  'standard decorators',
  'compile: false',
  'Deepkit',
  'class-transformer',
  'TypedJSON',
  'typia',
  'Zod compiled',
  'Zod',
  'fast-json-stringify',
];
const PEERS = ['@deepkit/type', 'class-transformer', 'typedjson', 'typia', 'zod', 'fast-json-stringify'];

const here = import.meta.dirname;
const corpus = process.argv[2] && resolve(process.argv[2]);
const workloads = Object.keys(WORKLOADS).filter((name) => corpus || !WORKLOADS[name].needsCorpus);

function measureOn(node, bigFile) {
  const output = (...args) => execFileSync(node, args, { cwd: here, encoding: 'utf8' }).trim();
  const run = (...args) => JSON.parse(output(...args.filter(Boolean)));
  const repeated = (count, ...args) => Array.from({ length: count }, () => run(...args));
  /** Now and then a whole process is slow, so the figures that are tuned against get three. */
  const steady = (...args) => {
    const results = repeated(3, ...args);
    return Object.fromEntries(
      Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]),
    );
  };
  const version = output('--version');
  const ratios = {};
  for (const contender of CONTENDERS) {
    console.error(`Node ${version}: ${contender}`);
    ratios[contender] = Object.fromEntries(
      workloads.map((name) => [
        name,
        (contender === 'jsonwright' ? steady : run)('measure.mjs', name, contender, corpus),
      ]),
    );
  }
  const firstUse = (contender) => {
    const times = repeated(21, 'first-use.mjs', contender);
    return { load: median(times.map(({ load }) => load)), use: median(times.map(({ use }) => use)) };
  };
  return {
    version,
    ratios,
    calls: Object.fromEntries(Object.keys(CALLS).map((title) => [title, steady('measure-call.mjs', title)])),
    exactIds: corpus && run('measure.mjs', 'twitter', 'exact ids', corpus),
    stream: run('stream.mjs'),
    firstUse: { jsonwright: firstUse('jsonwright'), TypedJSON: firstUse('TypedJSON') },
    firstRead: Object.fromEntries(
      Object.keys(FIRST_DOCUMENTS).map((name) => [
        name,
        median(repeated(11, 'first-read.mjs', name, FIRST_DOCUMENTS[name]())),
      ]),
    ),
    memory:
      median(repeated(3, 'memory.mjs', 'jsonwright', bigFile)) / median(repeated(3, 'memory.mjs', 'native', bigFile)),
  };
}

await buildModels();
const folder = mkdtempSync(join(tmpdir(), 'jsonwright-bench-'));
try {
  const bigFile = join(folder, 'orders.json');
  writeFileSync(bigFile, many(147_000, order));
  const results = {
    machine: `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`,
    peers: PEERS.map(
      (name) => `${name} ${JSON.parse(readFileSync(join(here, 'node_modules', name, 'package.json'))).version}`,
    ),
    nodes: [process.execPath, newestNode()].map((node) => measureOn(node, bigFile)),
  };
  console.log(`${summary(results)}\n\n${details(results)}`);
  if (corpus) publish(results);
} finally {
  rmSync(folder, { recursive: true });
}
