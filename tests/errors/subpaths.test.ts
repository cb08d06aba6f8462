import { Temporal } from '@js-temporal/polyfill';
import { type JsonOptions, deserialize, t, toPlain } from 'jsonwright';
import { datePattern } from 'jsonwright/date-fns';
import { eventCodec } from 'jsonwright/events';
import { JsonPipe } from 'jsonwright/nestjs';
import { toJsonSchema, toJsonSchemas } from 'jsonwright/schema';
import { temporalConverters } from 'jsonwright/temporal';
import { testRemedies } from './remedy';

describe('schemas and events', () => {
  class Opened {
    id = 1;
  }
  const stored = { eventType: 'Opened', data: '{"id":2}' };
  const events = eventCodec(t.union([Opened]));
  testRemedies([
    [
      "Leave out references: 'preserve'.",
      () => toJsonSchema(String, { references: 'preserve' }),
      () => toJsonSchema(String).type,
      'string',
    ],
    [
      'such as { Order }',
      () => toJsonSchemas([Opened] as never),
      () => JSON.stringify(toJsonSchemas({ Opened })),
      expect.stringContaining('"Opened":'),
    ],
    [
      'Use only A to Z',
      () => toJsonSchemas({ 'a b': Opened }),
      () => JSON.stringify(toJsonSchemas({ 'a.b-c_1': Opened })),
      expect.stringContaining('"a.b-c_1":'),
    ],
    ['eventCodec takes a t.union', () => eventCodec(Opened).decode(stored), () => events.decode(stored), { id: 2 }],
    [
      'decode takes { eventType, data }',
      () => events.decode(stored.data as never),
      () => events.decode(stored),
      { id: 2 },
    ],
  ]);
});

describe('dates', () => {
  const write = (iso: string | number, pattern: string, timeZone?: string) => () =>
    toPlain(new Date(iso), { type: datePattern(pattern, { timeZone }) });
  const repeatedHour = '2024-10-27T00:30Z';
  const temporal = temporalConverters(Temporal);
  const ancient = new Temporal.ZonedDateTime(-8_640_000_000_000_000_000_000n, 'America/New_York');
  const zoned = (value: Temporal.ZonedDateTime) => () => toPlain(value, { type: temporal.zonedDateTime });
  testRemedies([
    [
      'such as uuuu-MM-dd HH:mm.',
      write('1900-01-02T03:04Z', 'yy-MM-dd'),
      write('1900-01-02T03:04Z', 'uuuu-MM-dd HH:mm'),
      '1900-01-02 03:04',
    ],
    [
      'Add an offset such as xxx to the pattern, or use UTC.',
      write(repeatedHour, 'yyyy-MM-dd HH:mm', 'Europe/Oslo'),
      write(repeatedHour, 'yyyy-MM-dd HH:mm xxx', 'Europe/Oslo'),
      '2024-10-27 02:30 +02:00',
      [write(repeatedHour, 'yyyy-MM-dd HH:mm'), '2024-10-27 00:30'],
    ],
    ['Use UTC.', write(8.64e15, 'uuuuuu-MM-dd', 'Asia/Tokyo'), write(8.64e15, 'uuuuuu-MM-dd'), '275760-09-13'],
    [
      "Write value.withTimeZone('UTC').",
      zoned(ancient),
      zoned(ancient.withTimeZone('UTC')),
      '-271821-04-20T00:00:00+00:00[UTC]',
    ],
    [
      'Pass a polyfill: temporalConverters(Temporal).',
      () => temporalConverters({} as never),
      () => String(deserialize('"2031-04-03"', temporal.plainDate)),
      '2031-04-03',
    ],
    [
      "a timeZone such as 'Europe/Oslo'",
      () => temporal.unixTime({ timeZone: 'Oslo' }),
      () => deserialize('0', temporal.unixTime({ timeZone: 'Europe/Oslo' })).hour,
      1,
    ],
  ]);
});

describe('the NestJS pipe', () => {
  const Order = t.object({ itemCount: Number });
  const send = (body: unknown, options?: JsonOptions) =>
    new JsonPipe({ type: Order, detailedErrors: true, ...options }).transform(body, { type: 'body' });

  test.each<[string, object, JsonOptions, JsonOptions]>([
    ['Set coerce: true', { itemCount: '1' }, {}, { coerce: true }],
    ["Set naming: 'snake_case'", { item_count: 1 }, {}, { naming: 'snake_case' }],
    ["Set unknownKeys: 'ignore'", { itemCount: 1, note: '' }, { unknownKeys: 'error' }, { unknownKeys: 'ignore' }],
  ])('%s', async (words, body, before, after) => {
    await expect(send(body, before)).rejects.toMatchObject({ response: { message: [expect.stringContaining(words)] } });
    expect(await send(body, after)).toEqual({ itemCount: 1 });
  });

  test("escapes a validator's message", async () => {
    const pipe = new JsonPipe({
      type: Order,
      validate: () => [{ property: 'itemCount', constraints: { min: 'a\u202eb' } }],
    });
    await expect(pipe.transform({ itemCount: 1 }, { type: 'body' })).rejects.toMatchObject({
      response: { message: ['$.itemCount: a\\u202eb'] },
    });
  });
});
