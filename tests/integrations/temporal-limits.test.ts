import { Temporal } from '@js-temporal/polyfill';
import type { Type } from 'jsonwright';
import { temporalConverters } from 'jsonwright/temporal';
import { inBothModes, issueOf } from '../support/modes';

const temporal = temporalConverters(Temporal);
const zoned = (time: number, zone: string) => Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);

inBothModes('the limits of Temporal', (json) => {
  const type = temporal.zonedDateTime;

  test.each<[Type, string]>([
    [temporal.plainDate, '2024-01-10[Europe/Oslo]'],
    [temporal.plainDateTime, '2024-01-10T16:39[+01:00][u-ca=gregory]'],
    [temporal.instant, '2024-01-10T16:39+99:99'],
    [temporal.zonedDateTime, '2024-01-10T16:39+24:00'],
    [temporal.plainDate, `2024-01-10${'[a=b]'.repeat(200)}`],
  ])('%#: a zone without a place, an impossible offset or overlong text is refused', (refusing, text) => {
    expect(issueOf(() => json.fromPlain([text], [refusing])).path).toEqual([0]);
  });

  test.each([
    [-543_069_601_000, 'Pacific/Niue'],
    [-8.64e15, 'America/New_York'],
  ])('%d in %s would not read back, and does in UTC', (time, zone) => {
    const value = zoned(time, zone);
    expect(issueOf(() => json.serialize(value, { type })).message).toContain("withTimeZone('UTC')");
    expect(json.deserialize(json.serialize(value.withTimeZone('UTC'), { type }), type).epochMilliseconds).toBe(time);
  });

  test('an offset with seconds reads back', () => {
    const value = zoned(0, 'Africa/Monrovia');
    expect(json.deserialize(json.serialize(value, { type }), type).equals(value)).toBe(true);
  });
});
