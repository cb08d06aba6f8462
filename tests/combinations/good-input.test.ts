import { JsonMigrate, JsonSerializable, JsonType, deserialize, t } from 'jsonwright';
import { eventCodec } from 'jsonwright/events';
import { fromForm } from 'jsonwright/forms';
import { faultsOf, issueOf } from '../support/modes';

const form = (text: string) => new URLSearchParams(text);

describe('a form', () => {
  test.each([
    ['x[17]=2&x[42]=1', { 17: '2', 42: '1' }],
    ['x[1]=a', { 1: 'a' }],
    ['x[a][7][b]=1', { a: { 7: { b: '1' } } }],
    ['x[1]=b&x[0]=a', ['a', 'b']],
    ['x[]=a&x[]=b', ['a', 'b']],
  ])('keeps the keys of an untyped member: %s', (text, x) => {
    expect(fromForm(form(text), t.object({ x: t.any() }))).toEqual({ x });
  });

  test.each(['unix-seconds', 'unix-ms'] as const)('takes a date input for a date in %s', (format) => {
    const type = t.object({ day: t.date({ format }) });
    expect(fromForm(form('day=2024-01-10'), type).day).toEqual(new Date('2024-01-10T00:00:00Z'));
    expect(fromForm(form('day=2024-01-10T08:30'), type).day).toEqual(new Date('2024-01-10T08:30:00Z'));
    expect(faultsOf(() => fromForm(form('day=2024-02-30'), type))).toHaveLength(1);
  });

  test("shows a step a nested key that today's class lacks", () => {
    @JsonSerializable()
    class Address {
      city = '';
    }
    @JsonSerializable()
    @JsonMigrate('v', { 1: ({ address }) => ({ address, country: address.place.country }) })
    class Guest {
      address = new Address();
      country = '';
    }
    expect(fromForm(form('address[city]=Oslo&address[place][country]=NO'), Guest)).toEqual({
      address: { city: 'Oslo' },
      country: 'NO',
    });
  });

  test.each([[['a']], [{ 2024: 'x' }], [{ 0: 'x' }], [[]], [{}], [[['a'], { b: ['c'] }]]])(
    'keeps the shape of what a step returns: %j',
    (extra) => {
      @JsonSerializable()
      @JsonMigrate('v', { 1: () => ({ extra }) })
      class Note {
        @JsonType(t.any()) extra: unknown;
      }
      expect(fromForm(form('old=1'), Note).extra).toEqual(extra);
    },
  );
});

test.each(['null', ' null\n', '\ufeffnull'])('the event body %j reads as bytes as it does as text', (text) => {
  class Closed {}
  const events = eventCodec(t.union([Closed]));
  for (const data of [text, new TextEncoder().encode(text)])
    expect(events.decode({ eventType: 'Closed', data })).toBeInstanceOf(Closed);
});

test('a leap second is named', () => {
  expect(issueOf(() => deserialize('"2016-12-31T23:59:60Z"', Date)).message).toContain('leap second');
});
