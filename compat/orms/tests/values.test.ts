import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';
import { defineConverter, deserialize, serialize, t } from './jsonwright.js';

const decimal = defineConverter({
  for: Decimal,
  wire: t.decimal(),
  read: (digits) => new Decimal(digits),
  write: (value) => value.toString(),
});

const dateTime = defineConverter({
  wire: String,
  read(text): DateTime {
    const value = DateTime.fromISO(text, { zone: 'utc', setZone: true });
    if (!value.isValid) throw new Error('expected an ISO 8601 date');
    return value;
  },
  write: (value: DateTime) => value.toISO()!,
});

test('a Decimal keeps every digit', () => {
  const text = '0.12345678901234567890123';
  assert.equal(serialize(deserialize(text, decimal), { converters: [decimal] }), text);
});

test('a Luxon DateTime keeps its offset, takes UTC without one, and refuses bad text', () => {
  const rewrite = (text: string): string => serialize(deserialize(text, dateTime), { type: dateTime });
  assert.equal(rewrite('"2024-01-10T16:39:19.000+05:30"'), '"2024-01-10T16:39:19.000+05:30"');
  assert.equal(rewrite('"2024-01-10"'), '"2024-01-10T00:00:00.000Z"');
  assert.throws(() => rewrite('"soon"'), /ISO 8601/);
});
