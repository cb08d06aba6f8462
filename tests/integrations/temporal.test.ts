import { Temporal } from '@js-temporal/polyfill';
import { JsonType, type Type } from 'jsonwright';
import { temporalConverters } from 'jsonwright/temporal';
import { inBothModes, issueOf, setupErrorOf } from '../support/modes';

const temporal = temporalConverters(Temporal);

inBothModes('Temporal', (json) => {
  test.each<[Type, string]>([
    [Temporal.Instant, '2024-01-10T16:39:19.3992788Z'],
    [Temporal.ZonedDateTime, '2024-01-10T16:39:19.3992788-03:00'],
    [Temporal.ZonedDateTime, '2024-07-10T16:39:19+02:00[Europe/Oslo]'],
    [Temporal.PlainDate, '2024-02-29'],
    [Temporal.PlainTime, '16:39:19.5'],
    [Temporal.PlainDateTime, '2024-01-10T16:39:19'],
    [Temporal.Duration, 'P1DT2H'],
  ])('%p keeps %s', (type, text) => {
    const value = json.fromPlain(text, type, { converters: temporal.all });
    expect(value).toBeInstanceOf(type);
    expect(json.toPlain({ value }, { converters: temporal.all })).toEqual({ value: text });
  });

  test.each<[Type, string]>([
    [temporal.plainDate, '2024-01-10T16:39'],
    [temporal.plainDate, '2023-02-29'],
    [temporal.plainDateTime, '2024-01-10T16:39+01:00'],
    [temporal.plainTime, '23:59:60'],
    [temporal.instant, '2024-01-10T16:39'],
    [temporal.zonedDateTime, '2024-07-10T16:39+01:00[Europe/Oslo]'],
  ])('nothing of %#: %s is dropped silently', (type, text) => {
    expect(issueOf(() => json.fromPlain([text], [type])).path).toEqual([0]);
  });

  test('a Z is read as the offset zero', () => {
    expect(json.fromPlain('2024-01-10T16:39Z', temporal.zonedDateTime).offset).toBe('+00:00');
  });

  test('30. a Unix time is read into a named zone', () => {
    class Login {
      @JsonType(temporal.unixTime({ timeZone: 'America/Sao_Paulo' })) at!: Temporal.ZonedDateTime;
    }
    const login = json.deserialize('{"at":1704904759}', Login);
    expect(login.at.toString()).toBe('2024-01-10T13:39:19-03:00[America/Sao_Paulo]');
    expect(json.serialize(login)).toBe('{"at":1704904759}');
    expect(setupErrorOf(() => temporal.unixTime({ timeZone: 'Mars/Base' }))).toContain('needs a timeZone');
  });
});
