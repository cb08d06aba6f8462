// Hostile and huge input under a 96 MB heap: npm run bench:limits
import assert from 'node:assert/strict';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { datePattern } from '../dist/date-fns.js';
import {
  JsonError,
  JsonType,
  annotate,
  deserialize,
  deserializeStream,
  serialize,
  serializeStream,
  t,
  tryDeserialize,
} from '../dist/index.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

class Reading {}
annotate(Reading, { id: [JsonType(t.int())], at: [JsonType(Date)], note: [JsonType(String)] });

async function measure(title, run) {
  const start = performance.now();
  const outcome = await run();
  console.log(`${title}: ${Math.round(performance.now() - start)} ms. ${outcome}`);
}

function refusal(text, type, options) {
  const { ok, issues } = tryDeserialize(text, type, options);
  assert.equal(ok, false);
  return `${issues.length} issue(s): ${issues[0].message.replace(/(\[0])+…(\[0])+/, '[0]…')}`;
}

const brackets = '['.repeat(100_000);
await measure('100,000 open brackets', () => refusal(brackets, t.any()));
await measure('100,000 nested arrays', () => refusal(brackets + ']'.repeat(100_000), t.any()));
await measure('100,000 nested arrays, our parser', () =>
  refusal(brackets + ']'.repeat(100_000), t.any(), { duplicateKeys: 'error' }),
);
await measure('2,000,000 wrong items', () => refusal(`[${'"x",'.repeat(1_999_999)}"x"]`, [Reading]));

const listOf = (count, item) => `[${Array(count).fill(item)}]`;
const keysOf = (count, key) => `{${Array.from({ length: count }, (_, i) => `"${key(i)}":1`)}}`;

function reading(text, type, options) {
  deserialize(text, type, options);
  return `Read ${text.length} characters.`;
}

await measure('3,000 decimals 1e-999', () => reading(listOf(3000, '1e-999'), [t.decimal()]));
await measure('3,000 bigints 1e999', () => reading(listOf(3000, '1e999'), [BigInt]));
const tinyKeys = keysOf(3000, (i) => `${i + 1}e-995`);
await measure('3,000 string keys like 7e-995', () => reading(tinyKeys, t.map(String, Number)));
await measure('3,000 decimal keys like 7e-995', () => reading(tinyKeys, t.map(t.decimal(), Number)));
await measure('20,000 bigint keys that share their low 64 bits', () =>
  reading(
    keysOf(20_000, (i) => `${i + 1}e64`),
    t.map(BigInt, Number),
  ),
);

const wide = t.enum(Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`SomeLongMemberName${i}`, i])));
await measure('3,000 long words that an enum of 200 passes on', () =>
  reading(listOf(3000, `"${'x'.repeat(64)}"`), [t.oneOf(wide, t.raw())]),
);

const HOSTS = {
  '50,000 ideographs': Array.from({ length: 50_000 }, (_, i) => String.fromCharCode(0x4e00 + (i % 20_000))).join(''),
  '50,000 accents': `a${'\u0301'.repeat(25_000)}${'\u0316'.repeat(25_000)}`,
  '400,000 letters of Punycode': `xn--${'a'.repeat(200_000)}-${'ba'.repeat(100_000)}`,
};
for (const [title, host] of Object.entries(HOSTS))
  await measure(`A URL whose host is ${title}`, () => refusal(`"http://${host}"`, t.url()));

const nest = t.oneOf(Number, [() => nest]);
const nested = `${'['.repeat(500)}${Array(99).fill('""')}${']'.repeat(500)}`;
await measure('Two arrays 500 deep around 99 wrong items, by shape', () => refusal(`[${nested},${nested}]`, nest));

/** Each makes a short value out of a body that also holds `pad`. */
const DIGITS = '1234567890.1234567890';
const member = (type, options) => (pad) =>
  deserialize(`{"pad":"${pad}","a":${DIGITS}}`, t.object({ a: type }), options).a;
const issuesOf = (text, type, options) => tryDeserialize(text, type, options).issues;
const KEPT = {
  decimals: member(t.decimal()),
  'raw values': member(t.raw()),
  'coerced strings': member(String, { coerce: true }),
  'strings and keys from our parser': (pad) =>
    deserialize(`{pad:'${pad}',a:{a_key_of_some_length:'${DIGITS}'}}`, t.object({ a: t.map(String, String) }), {
      syntax: 'lenient',
    }),
  'raw items of streams': async (pad) => {
    for await (const item of deserializeStream([`[${DIGITS},"${pad}"]`], t.raw())) return item;
  },
  'issues of syntax': (pad) => issuesOf(`{"pad":"${pad}","a_key_of_some_length":[?]}`, t.any()),
  'issues of data': (pad) => issuesOf(`{"a_key_of_some_length":"${pad}"}`, t.record(Number)),
  'issues from a converter': (pad) => issuesOf(`{"pad":"${pad}","a":"soon"}`, t.object({ a: datePattern('yyyy') })),
};
for (const [title, make] of Object.entries(KEPT)) {
  // What a converter throws can hold the text and its parsed copy, so fewer of those would fill the heap.
  const count = title.endsWith('converter') ? 20 : 100;
  await measure(`${count} ${title}, each from a 1 MB body`, async () => {
    collectGarbage();
    const before = getHeapStatistics().used_heap_size;
    const kept = [];
    while (kept.length < count) kept.push(await make('x'.repeat(1e6)));
    collectGarbage();
    const megabytes = Math.max(0, getHeapStatistics().used_heap_size - before) / 1e6;
    assert.ok(kept.every(Boolean));
    return `They keep ${megabytes.toFixed(1)} MB.`;
  });
}

for (const format of ['array', 'lines']) {
  await measure(`1 GB written and read back as ${format}`, async () => {
    let [bytes, made, read, peak] = [0, 0, 0, 0];
    function* readings() {
      const note = 'é'.repeat(20) + 'x'.repeat(240);
      while (bytes < 1e9) yield Object.assign(new Reading(), { id: made++, at: new Date(made), note });
    }
    async function* chunks() {
      let pending = '';
      for await (const text of serializeStream(readings(), { format })) {
        if ((pending += text).length < 65_536) continue;
        const chunk = Buffer.from(pending);
        [bytes, pending, peak] = [bytes + chunk.length, '', Math.max(peak, getHeapStatistics().used_heap_size)];
        yield chunk;
      }
      yield Buffer.from(pending);
    }
    for await (const { id } of deserializeStream(chunks(), Reading, { format })) assert.equal(id, read++);
    assert.equal(read, made);
    return `${read} items, at most ${Math.round(peak / 1e6)} MB of heap.`;
  });
}

/** Each level's second child is a `$ref` to its first, so the tree that it stands for doubles with each level. */
function fanOut(levels) {
  if (levels === 0) return '{"$id":"0","b":1}';
  return `{"$id":"${levels}","b":1,"l":${fanOut(levels - 1)},"r":{"$ref":"${levels - 1}"}}`;
}

const preserve = { references: 'preserve' };
const branch = t.optional(() => fork);
const fork = t.oneOf(t.object({ l: branch, r: branch, a: Number }), t.object({ l: branch, r: branch, b: Number }));
await measure('A $ref fan-out of 24 levels, by shape', () => reading(fanOut(24), fork, preserve));

const child = t.optional(() => node);
const node = t.object({ l: child, r: child, b: Number });
await measure('A $ref fan-out of 24 levels, written without references', () => {
  const value = deserialize(fanOut(24), node, preserve);
  try {
    return `Wrote ${serialize(value, { type: node, maxLength: 1e6 }).length} characters.`;
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return error.message;
  }
});

await measure('300,000 objects, each with other keys, in calls with other options and types', () => {
  collectGarbage();
  const before = getHeapStatistics().used_heap_size;
  for (let i = 0; i < 300_000; i++) {
    const text = `{"ID":1,"at":"2024-01-10","note":"","${String(i).padEnd(200, 'x')}":1}`;
    assert.equal(deserialize(text, Reading, { maxIssues: i + 1 }).id, 1);
    if (i % 10 === 0) assert.equal(deserialize(String(i), t.oneOf(t.literal(i), Reading)), i);
  }
  collectGarbage();
  return `${Math.round((getHeapStatistics().used_heap_size - before) / 1e6)} MB more are in use.`;
});
