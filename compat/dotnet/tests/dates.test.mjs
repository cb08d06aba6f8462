import assert from 'node:assert/strict';
import { test } from 'node:test';
import { presets, serialize, t } from '../../../dist/index.js';
import { Temporal } from '@js-temporal/polyfill';
import { temporalConverters } from '../../../dist/temporal.js';
import { startPeer, testsOn, thereAndBack } from './peer.mjs';

const temporal = temporalConverters(Temporal);
const MOMENT = new Date('2024-01-10T16:39:19.500Z');
const SUMMER = new Date('2024-07-10T16:39:19.500Z');
const spelt = (text) => (value) => assert.equal(String(value), text);

const ZONES = {
  'Europe/Berlin': { winter: '17:39:19.5+01:00[+01:00]', summer: '18:39:19.5+02:00[+02:00]', limit: 'local MinValue' },
  'America/New_York': {
    winter: '11:39:19.5-05:00[-05:00]',
    summer: '12:39:19.5-04:00[-04:00]',
    limit: 'local MaxValue',
  },
};

for (const [zone, { winter, summer, limit }] of Object.entries(ZONES)) {
  const ask = startPeer(zone);
  const { same, differs } = testsOn(ask, ` in ${zone}`);

  same('Utc', Date, MOMENT);
  same('Microsoft', [t.date({ format: 'microsoft' })], [MOMENT, new Date('1924-01-10T16:39:19.500Z')]);
  same('Unix', t.date({ format: 'unix-seconds' }), new Date('2024-01-10T16:39:19Z'));
  same('day', t.date({ format: 'date' }), new Date('2024-02-29'));
  same('time of day', temporal.plainTime, spelt('16:39:19.5'));
  same('time of day', t.timeSpan(), 59_959_500);

  // Temporal keeps the kind, the offset and every tick.
  same('ticks', temporal.instant, spelt('2024-01-10T16:39:19.5001234Z'));
  same('Local', [temporal.zonedDateTime], spelt(`2024-01-10T${winter},2024-07-10T${summer}`));
  same('Unspecified', temporal.plainDateTime, spelt('2024-01-10T16:39:19.5'));
  same('DateTimeOffset', temporal.zonedDateTime, spelt('2024-01-10T22:09:19.5001234+05:30[+05:30]'));
  same('DateTime limits', [temporal.plainDateTime], spelt('0001-01-01T00:00:00,9999-12-31T23:59:59.9999999'));

  // A Date keeps the instant, to the millisecond.
  const utc = 'DateTime(2024-01-10T16:39:19.5 Utc)';
  differs('ticks', Date, MOMENT, utc);
  differs('Unspecified', Date, MOMENT, utc);
  differs('Microsoft local', t.date({ format: 'microsoft' }), MOMENT, utc);
  differs('Local', [Date], [MOMENT, SUMMER], `DateTime[][${utc}, DateTime(2024-07-10T16:39:19.5 Utc)]`);
  differs('DateTimeOffset', Date, MOMENT, 'DateTimeOffset(2024-01-10T16:39:19.5+00:00)');
  differs(
    'DateTime limits',
    [Date],
    [new Date('0001-01-01T00:00:00Z'), new Date('9999-12-31T23:59:59.999Z')],
    'DateTime[][DateTime(0001-01-01T00:00:00 Utc), DateTime(9999-12-31T23:59:59.999 Utc)]',
  );

  test(`${limit} stays in range in ${zone}`, async () => {
    const { sent, value, json, back } = await thereAndBack(ask, { sample: limit }, Date);
    assert.ok(value.getUTCFullYear() === 0 || value.getUTCFullYear() === 10_000);
    assert.equal(new Date(JSON.parse(json)).getTime(), value.getTime());
    assert.equal(back.dump, sent.dump.replace('.9999999', '.999'));
  });
}

const ask = startPeer();
const { same, differs } = testsOn(ask);
const LONGEST = 922_337_203_685_477.6;
same('TimeSpan', [t.timeSpan()], [0, -0.0001, 93_784_500, LONGEST, -LONGEST]);
same('long TimeSpan', String, '9999999.23:59:59.9999999');
differs('long TimeSpan', t.timeSpan(), 864e12 - 0.125, 'TimeSpan(9999999.23:59:59.9998750)');

test('a year that .NET lacks is refused', () => {
  assert.throws(() => serialize(new Date('+010001-01-01T00:00:00Z'), presets.jsonNet), /from the year 1 to 9999/);
});

test('Json.NET refuses a named time zone', async () => {
  const value = Temporal.ZonedDateTime.from('2024-01-10T16:39+01:00[Europe/Oslo]');
  const json = serialize(value, { ...presets.jsonNet, type: temporal.zonedDateTime });
  assert.match((await ask({ sample: 'DateTimeOffset', json })).error, /Could not convert string to DateTimeOffset/);
});
