import assert from 'node:assert/strict';
import { test } from 'node:test';
import { presets, serialize, t } from '../../../dist/index.js';
import { access, status } from './models.mjs';
import { startPeer, testsOn } from './peer.mjs';

const ask = startPeer();
const { same, differs } = testsOn(ask);
const keyed = (sample, key, ...keys) => same(sample, t.map(key, t.int()), new Map(keys.map((each, i) => [each, i])));

keyed('string keys', String, 'b', 'A b', '', '__proto__');
keyed('int keys', t.int(), 10, -1, 2);
keyed('long keys', t.bigint(), 2n ** 63n - 1n, -1n);
keyed('double keys', t.number({ nonFinite: true }), 1.5, 1 / 3, 1e21, NaN);
keyed('decimal keys', t.decimal(), '1.50', '2');
keyed('bool keys', Boolean, true, false);
keyed('char keys', String, 'a', '1');
keyed('enum keys', status, 1, 0);
keyed('flags keys', access, 3, -1, -2);
keyed('camel-cased enum keys', access, 3, 8);
keyed('Guid keys', t.uuid(), '00000000-0000-0000-0000-000000000000');
keyed('date keys', Date, new Date('2024-01-10T16:39:19.500Z'));
keyed('TimeSpan keys', t.timeSpan(), 25 * 3_600_000);
keyed('Uri keys', String, 'https://example.com/a');
keyed('typed int keys', t.int(), 7, 3);

same('typed dictionary', t.record(String), { a: 'b', 7: 'c' });
same('typed dictionary', t.map(String, String), new Map(Object.entries({ a: 'b', 7: 'c' })));
same('typed subclass', t.object({ Headers: t.record(String) }), { Headers: { a: 'b' } });
same('own $type', t.record(String), { a: 'b', $type: 'mine' });
same('untyped dictionary', t.any(), (value) => assert.deepEqual(Object.keys(value), ['7', '$type']));

// Json.NET makes both changes with its own JSON too.
const entry = (key, value) => `Dictionary\`2[Object[][String(${key}), ${value}]]`;
differs('camel-cased string keys', t.record(t.int()), { firstName: 0 }, entry('firstName', 'Int32(0)'));
differs('own $type first', t.record(String), { $type: 'mine', a: 'b' }, entry('a', 'String(b)'));

test('enum keys are written as Json.NET writes them', async () => {
  const written = serialize(
    new Map([
      [1, 0],
      [0, 1],
    ]),
    { ...presets.jsonNet, type: t.map(status, t.int()) },
  );
  assert.equal(written, (await ask({ sample: 'enum keys' })).json);
});
