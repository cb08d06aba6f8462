import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deserialize, presets, serialize } from '../../../dist/index.js';
import fc from 'fast-check';
import { Card, Line, Order, Transfer, make } from './models.mjs';
import { startPeer, thereAndBack } from './peer.mjs';

const RUNS = 250;
const ask = startPeer('America/New_York');

const SETTINGS = {
  Auto: {},
  Objects: {},
  All: {},
  'camel case': { naming: 'camelCase' },
  'enum names, indented': { enums: { as: 'name' }, indent: 2 },
  'no nulls': { omitNulls: true },
  'references to objects': { references: 'objects' },
  'references to all': { references: 'preserve' },
};

const instance = (type, members) => fc.record(members).map((values) => make(type, values));
const mapOf = (key, item) => fc.array(fc.tuple(key, item), { maxLength: 4 }).map((entries) => new Map(entries));
const text = fc.string({ unit: 'binary' });
const money = fc.tuple(fc.bigInt(1n, 10n ** 20n), fc.stringMatching(/^\d{1,8}$/)).map((parts) => parts.join('.'));
const status = fc.constantFrom(0, 1, 7);
const orders = instance(Order, {
  Id: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  Token: fc.uuid(),
  PlacedAt: fc.date({
    min: new Date('0001-01-01T00:00:00Z'),
    max: new Date('9999-12-31T23:59:59.999Z'),
    noInvalidDate: true,
  }),
  Delay: fc.option(fc.integer({ min: -922_337_203_685_477, max: 922_337_203_685_477 })),
  Status: status,
  Access: fc.integer(),
  // Mono misreads the last digit of some longer numbers, which is among the differences.
  Weight: fc.oneof(
    fc.tuple(fc.integer(), fc.integer({ min: -30, max: 30 })).map((parts) => Number(parts.join('e'))),
    fc.constantFrom(NaN, Infinity),
  ),
  Note: fc.option(text),
  TrackingURL: fc.webUrl(),
  Signature: fc.uint8Array(),
  Payment: fc.oneof(
    instance(Card, { LastDigits: text }),
    instance(Transfer, { Instalments: mapOf(fc.integer(), money) }),
  ),
  Lines: fc.array(instance(Line, { SKU: text, Qty: fc.integer(), UnitPrice: money }), { maxLength: 3 }),
  Labels: mapOf(fc.stringMatching(/^[a-z\d ]*$/), text).map(Object.fromEntries),
  Counts: mapOf(status, fc.integer()),
});

for (const [title, more] of Object.entries(SETTINGS)) {
  const sample = `order, ${title}`;
  const options = { ...presets.jsonNet, ...more };

  test(`${RUNS} random orders from .NET come back the same: ${title}`, async () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const { sent, back } = await thereAndBack(ask, { sample, seed }, Order, more);
      assert.equal(back.dump, sent.dump);
    }
  });

  test(`${RUNS} random orders from here come back the same: ${title}`, async () => {
    const property = fc.asyncProperty(orders, async (order) => {
      const { json, error } = await ask({ sample, json: serialize(order, options) });
      assert.equal(error, undefined);
      assert.deepEqual(deserialize(json, Order, options), order);
    });
    await fc.assert(property, { seed: 1, numRuns: RUNS });
  });
}
