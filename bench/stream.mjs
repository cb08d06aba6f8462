// A stream of orders, against deserialize on the same bytes.
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { deserialize, deserializeStream } from '../dist/index.js';
import { Order } from './dist/legacy.mjs';
import { ratio } from './timing.mjs';
import { many, order } from './workloads.mjs';

const COUNT = 20_000;
const bytes = Buffer.from(many(COUNT, order));
const chunks = Array.from({ length: Math.ceil(bytes.length / 65_536) }, (_, i) =>
  bytes.subarray(i * 65_536, (i + 1) * 65_536),
);

async function stream() {
  let count = 0;
  for await (const item of deserializeStream(Readable.from(chunks), Order)) if (item instanceof Order) count++;
  assert.equal(count, COUNT);
}

console.log(await ratio(() => assert.equal(deserialize(bytes, [Order]).length, COUNT), stream));
