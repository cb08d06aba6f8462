// Hostile and huge input under a 96 MB heap: npm run bench:limits
import assert from 'node:assert/strict';
import { getHeapStatistics } from 'node:v8';
import { JsonType, annotate, deserializeStream, serializeStream, t, tryDeserialize } from '../dist/index.js';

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
