// Large unions, as in calls.mjs, with typia and Zod on the same data.
import assert from 'node:assert/strict';
import { deserialize, serialize, t, tryDeserialize } from '../dist/index.js';
import { webhookTexts } from './real-data.mjs';
import { consume } from './timing.mjs';
import { many } from './workloads.mjs';

const types = () => import('./dist/real-types.mjs');
const tagOf = (id) => `case${String(id % 100).padStart(2, '0')}`;
const TAGGED = many(2000, (id) => ({ type: tagOf(id), id, name: `name ${id}` }));

/** A large type's code is generated, and then optimized by the engine, a little at a time. */
function warm(directions, passes = 250) {
  for (const [, task] of Object.values(directions)) for (let i = 0; i < passes; i++) task();
  return directions;
}

const ours = (type) => ({ read: (text) => deserialize(text, type), write: (value) => serialize(value, { type }) });

/** typia refuses to compile this type, and Zod cannot take a TypeScript type. */
async function onWebhooks(passes) {
  const { webhook } = await types();
  const { read, write } = ours(webhook);
  const texts = webhookTexts().filter((text) => tryDeserialize(text, webhook).ok);
  const [data, values] = [texts.map((text) => JSON.parse(text)), texts.map((text) => read(text))];
  values.forEach((value, index) => assert.deepEqual(JSON.parse(write(value)), data[index]));
  const each = (items, action) => () => items.forEach((item) => (globalThis.kept = action(item)));
  return warm(
    {
      read: [each(texts, (text) => JSON.parse(text)), each(texts, read)],
      write: [each(data, (json) => consume(JSON.stringify(json))), each(values, (value) => consume(write(value)))],
    },
    passes,
  );
}

/** `both` holds the union without the untagged case, and then with it. */
function onTagged(...both) {
  const value = both[1].read(TAGGED);
  assert.deepEqual(value, JSON.parse(TAGGED));
  const read = both.map((side) => () => side.read(TAGGED));
  if (!both[1].write) return warm({ read });
  assert.deepEqual(JSON.parse(both[1].write(value)), value);
  return warm({ read, write: both.map((side) => () => consume(side.write(value))) });
}

export const REAL_CALLS = {
  "GitHub's `WebhookEvent`, on its example payloads, after 250 passes": () => onWebhooks(250),
  'The same, after 1,500 passes': () => onWebhooks(1500),
  async '100 tagged cases and one untagged, against the 100 alone'() {
    const { allTagged, oneUntagged } = await types();
    return onTagged(ours(allTagged), ours(oneUntagged));
  },
  'The same as a hand-written `t.oneOf`, against a `t.union` of the 100'() {
    const cases = Array.from({ length: 100 }, (_, id) =>
      t.object({ type: t.literal(tagOf(id)), id: Number, name: String }),
    );
    const untagged = t.object({ id: Number, note: String });
    return onTagged(ours(t.array(t.union(cases))), ours(t.array(t.oneOf(...cases, untagged))));
  },
  async 'typia: 100 tagged cases and one untagged, against the 100 alone'() {
    const { prepareType } = await import('./peers/typia.mjs');
    const cases = Array.from({ length: 100 }, (_, id) => `{ type: '${tagOf(id)}'; id: number; name: string }`);
    const listOf = (all) => prepareType(`(${all.join(' | ')})[]`, '');
    return onTagged(listOf(cases), listOf([...cases, '{ id: number; note: string }']));
  },
  async 'Zod on the same two unions'() {
    const { z } = await import('zod');
    const caseOf = (_, id) => z.object({ type: z.literal(tagOf(id)), id: z.number(), name: z.string() });
    const tagged = z.discriminatedUnion('type', Array.from({ length: 100 }, caseOf));
    const schemas = [z.array(tagged), z.array(z.union([tagged, z.object({ id: z.number(), note: z.string() })]))];
    return onTagged(...schemas.map((schema) => ({ read: (text) => schema.parse(JSON.parse(text)) })));
  },
};
