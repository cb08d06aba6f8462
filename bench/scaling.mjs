// How much longer ten times the input takes, for good and for failing input: npm run bench:scaling -- [part of a name]
import assert from 'node:assert/strict';
import { Temporal } from '@js-temporal/polyfill';
import { datePattern } from '../dist/date-fns.js';
import {
  JsonId,
  JsonMigrate,
  JsonType,
  annotate,
  populate,
  deserializeStream,
  serialize,
  t,
  tryDeserialize,
} from '../dist/index.js';
import { temporalConverters } from '../dist/temporal.js';

const row = t.object({ id: Number, at: Date });
const exactRow = t.object({ id: BigInt, at: t.raw() });
const rows = (count) => '{"id":9007199254740993,"at":"2024-01-10T16:39:19Z"},\n'.repeat(count);
const list = (count, last = '{"id":1,"at":"2024-01-10"}') => `[${rows(count)}${last}]`;
const keys = (count) => `{${Array.from({ length: count }, (_, i) => `"k${i}":1`).join()}}`;
const tree = t.oneOf(
  t.object({ next: t.optional(() => tree), a: Number }),
  t.object({ next: t.optional(() => tree), b: Number }),
);
const chain = (depth, end) => `${'{"b":1,"next":'.repeat(depth)}${end}${'}'.repeat(depth)}`;
const nest = t.oneOf(Number, [() => nest]);
const nested = (depth) => `${'['.repeat(depth)}${Array(99).fill('""')}${']'.repeat(depth)}`;
const temporal = temporalConverters(Temporal);
const ideographs = (count) =>
  Array.from({ length: count }, (_, i) => String.fromCharCode(0x4e00 + (i % 20_000))).join('');

const read = (text, type, ok, options) => () => assert.equal(tryDeserialize(text, type, options).ok, ok);
const stream = (text, type) => async () => {
  const chunks = Array.from({ length: Math.ceil(text.length / 1000) }, (_, i) => text.slice(i * 1000, i * 1000 + 1000));
  for await (const item of deserializeStream(chunks, type)) assert.ok(item);
};

class Step {}
annotate(Step, { id: [JsonId(), JsonType(Number)], next: [JsonType(t.ref(Step))] });
class Saved {}
annotate(Saved, { title: [JsonType(String)], id: [JsonType(BigInt)] }, [
  JsonMigrate('v', { 1: ({ name, id }) => ({ title: name, id }) }),
]);
class Service {
  port = 0;
}
const entries = (count, item) => Array.from({ length: count }, (_, i) => item(i)).join();

const steps = (count) => `[${entries(count, (i) => `{"id":${i},"next":${(i + 1) % count}}`)}]`;

/** These keep all that they read until the end. Small input then fits the engine's young heap and large does not, so they get a third size. */
const KEEPS_ALL = /linking|migrating|merging|alone, rows/;

const CASES = {
  'linking ids': (n) => read(steps(n / 4), [Step], true),
  'linking ids by hand, with a Map': (n) => {
    const text = steps(n / 4);
    return () => {
      const json = JSON.parse(text);
      const byId = new Map(json.map(({ id }) => [id, Object.assign(new Step(), { id })]));
      for (const { id, next } of json) byId.get(id).next = byId.get(next);
    };
  },
  migrating: (n) => read(`[${entries(n / 4, (i) => `{"name":"a","id":${i}}`)}]`, [Saved], true),
  'deep merging': (n) => {
    const layer = `{"services":{${entries(n / 10, (i) => `"s${i}":{"port":${i}}`)}}}`;
    const type = t.object({ services: t.record(Service) });
    const { value } = tryDeserialize(layer, type);
    return () => populate(value, layer, { type, merge: 'deep' });
  },
  'JSON.parse alone, rows': (n) => JSON.parse.bind(null, list(n)),
  'JSON.parse alone, keys': (n) => JSON.parse.bind(null, keys(n)),
  reading: (n) => read(list(n), [row], true),
  'exact numbers and raw text': (n) => read(list(n), [exactRow], true),
  'our parser': (n) => read(list(n), [row], true, { duplicateKeys: 'error' }),
  'a syntax error at the end': (n) => read(list(n, '{,'), [row], false),
  'a data error at the end': (n) => read(list(n, '{}'), [row], false),
  'every item wrong': (n) => read(list(n), [Number], false),
  'unknown keys and a missing one': (n) => read(keys(n), row, false),
  'choosing by shape, deeper': (n) => read(chain(n / 500, '{"b":1}'), tree, true),
  'choosing by shape, deeper, failing': (n) => read(chain(n / 500, '1'), tree, false),
  'nested lists, deeper, failing': (n) => read(`[${nested(n / 400)},${nested(n / 400)}]`, nest, false),
  'decimals, longer exponent': (n) => read(`[${Array(3000).fill(`1e-${n / 200 - 1}`)}]`, [t.decimal()], true),
  'a decimal of zeros': (n) => read(`"0.${'0'.repeat(n)}1"`, t.decimal(), false),
  'a date and spaces': (n) => read(`"2024-01-10${' '.repeat(n)}!"`, Date, false),
  'a list of flags': (n) => read(`"${'A, '.repeat(n)}B"`, t.enum({ A: 1, B: 2 }, { flags: true }), true),
  bytes: (n) => read(`"${'AAAA'.repeat(n)}"`, t.bytes(), true),
  'an international host': (n) => read(`"http://${ideographs(n)}"`, t.url(), false),
  'a date pattern on digits': (n) => read(`"${'1'.repeat(n)}"`, datePattern('do MMMM yyyy xxx'), false),
  'a Temporal zone name': (n) => read(`"2024-01-10T16:39Z[${'a.'.repeat(n)}]"`, temporal.zonedDateTime, false),
  'a stream': (n) => stream(list(n), row),
  'one long item of a stream': (n) => stream(`[${list(n)}]`, [row]),
  'writing exact numbers': (n) => {
    const { value } = tryDeserialize(list(n), [exactRow]);
    return () => serialize(value, { type: [exactRow] });
  },
};

async function median(run) {
  const times = [];
  for (const end = performance.now() + 700; times.length < 7 || performance.now() < end;) {
    const start = performance.now();
    await run();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

for (const [title, prepare] of Object.entries(CASES)) {
  if (!title.includes(process.argv[2] ?? '')) continue;
  const times = [];
  for (const n of [20_000, 200_000, ...(KEEPS_ALL.test(title) ? [2_000_000] : [])])
    times.push(await median(prepare(n)));
  const factors = times.slice(1).map((time, i) => `× ${(time / times[i]).toFixed(1)}`);
  console.log(title.padEnd(36), ...times.map((time) => `${time.toFixed(2).padStart(8)} ms`), '', ...factors);
}
