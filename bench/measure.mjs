// One workload and one contender, in a process of their own: node measure.mjs <workload> <contender> [corpus]
import assert from 'node:assert/strict';
import { deserialize, serialize } from '../dist/index.js';
import { outline } from './peers/outline.mjs';
import { consume, ratio, repeated } from './timing.mjs';
import { WORKLOADS } from './workloads.mjs';

const [name, contender, corpus] = process.argv.slice(2);
const { batch = 1, ...workload } = WORKLOADS[name];
const models = await import(
  `./dist/${{ 'standard decorators': 'standard', 'plug-in': 'plug-in' }[contender] ?? 'legacy'}.mjs`
);
const type = contender === 'exact ids' ? models.twitterModel(BigInt) : workload.type(models);
const text = workload.text(corpus);

const ours = (options) => ({
  read: (input) => deserialize(input, type, options),
  write: (value) => serialize(value, options),
});
const peer = async (file, options) => (await import(`./peers/${file}.mjs`)).prepare(outline(type), options);
const CONTENDERS = {
  jsonwright: ours,
  'standard decorators': ours,
  'plug-in': ours,
  'exact ids': ours,
  'compile: false': () => ours({ compile: false }),
  'class-transformer': () => peer('class-transformer'),
  TypedJSON: () => peer('typedjson'),
  Deepkit: () => peer('deepkit'),
  typia: () => peer('typia'),
  Zod: () => peer('zod', { compiled: false }),
  'Zod compiled': () => peer('zod', { compiled: true }),
  'fast-json-stringify': () => peer('fast-json-stringify'),
};
const { read, write, value: valueOf, plain } = await CONTENDERS[contender]();

const data = JSON.parse(text);
const value = (valueOf ?? read)(text);
const first = Array.isArray(value) ? value[0] : value;
// Some peers write a missing member as null, so null and absent count as the same here.
const essence = (json) => JSON.parse(json, (_key, part) => part ?? undefined);
assert.deepEqual(essence((write ?? JSON.stringify)(value)), essence(text));
assert.equal(first.constructor === Object, plain === true);
if (first.placedAt && contender !== 'typia') assert.ok(first.placedAt instanceof Date);

const repeat = (action) => repeated(batch, action);
const result = {};
if (read)
  result.read = await ratio(
    repeat(() => JSON.parse(text)),
    repeat(() => read(text)),
  );
if (write)
  result.write = await ratio(
    repeat(() => consume(JSON.stringify(data))),
    repeat(() => consume(write(value))),
  );
console.log(JSON.stringify(result));
