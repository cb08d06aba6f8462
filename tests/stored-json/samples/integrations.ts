import { Temporal } from '@js-temporal/polyfill';
import { t } from 'jsonwright';
import { datePattern } from 'jsonwright/date-fns';
import { temporalConverters } from 'jsonwright/temporal';
import { type Sample, sample } from '../sample';
import { MOMENT } from './models';

const temporal = temporalConverters(Temporal);
const { Duration, Instant, PlainDate, PlainDateTime, PlainTime, ZonedDateTime } = Temporal;

const zoned = (text: string) => ZonedDateTime.from(text);
const timeZone = 'Europe/Oslo';

export const integrations: Sample[] = [
  sample(
    'temporal: instant',
    [temporal.instant],
    ['2024-01-10T16:39:19.123456789Z', '0000-01-01T00:00Z', '+010000-01-01T00:00Z'].map((text) => Instant.from(text)),
  ),
  sample(
    'temporal: zonedDateTime with an offset',
    temporal.zonedDateTime,
    zoned('2024-01-10T16:39:19.3992788-03:00[-03:00]'),
  ),
  sample(
    'temporal: zonedDateTime in UTC',
    [temporal.zonedDateTime],
    ['2024-01-10T16:39+00:00[UTC]', '2024-01-10T16:39+00:00[+00:00]'].map(zoned),
  ),
  sample(
    'temporal: zonedDateTime in an hour that repeats',
    [temporal.zonedDateTime],
    ['2024-10-27T02:30+02:00[Europe/Oslo]', '2024-10-27T02:30+01:00[Europe/Oslo]'].map(zoned),
  ),
  sample(
    'temporal: zonedDateTime with an offset and a calendar',
    temporal.zonedDateTime,
    zoned('2024-01-10T16:39-03:00[-03:00][u-ca=gregory]'),
  ),
  sample(
    'temporal: plainDate',
    [temporal.plainDate],
    ['2024-02-29', '0000-01-01', '+010000-01-01', '2024-01-10[u-ca=gregory]'].map((text) => PlainDate.from(text)),
  ),
  sample(
    'temporal: plainTime',
    [temporal.plainTime],
    ['00:00', '23:59:59.999999999'].map((text) => PlainTime.from(text)),
  ),
  sample('temporal: plainDateTime', temporal.plainDateTime, PlainDateTime.from('2024-01-10T16:39:19.5')),
  sample(
    'temporal: duration',
    [temporal.duration],
    ['P1Y2M3W4DT5H6M7.008S', '-PT90M', 'PT0S'].map((text) => Duration.from(text)),
  ),
  sample('temporal: unixTime', temporal.unixTime({ timeZone }), zoned('2024-01-10T17:39:19[Europe/Oslo]')),
  sample(
    'temporal: unixTime in milliseconds',
    temporal.unixTime({ timeZone, unit: 'milliseconds' }),
    zoned('2024-01-10T17:39:19.123[Europe/Oslo]'),
  ),
  sample(
    'temporal: registered',
    t.map(PlainDate, Duration),
    new Map([[PlainDate.from('2024-02-29'), Duration.from('PT2H')]]),
    { converters: temporal.all },
  ),
  sample('date-fns: a day', datePattern('dd--MM--yyyy'), new Date('2031-04-03')),
  sample('date-fns: two-digit years', [datePattern('d/M/yy')], [new Date('1950-01-02'), new Date('2049-12-31')]),
  sample('date-fns: a time zone', datePattern('dd.MM.yyyy HH:mm', { timeZone }), new Date('2024-07-10T12:00Z')),
  sample(
    'date-fns: names and an offset',
    datePattern('EEE MMM dd HH:mm:ss xx yyyy', { timeZone }),
    new Date('2014-08-31T00:29:15Z'),
  ),
  sample('date-fns: registered', [Date], [MOMENT], { converters: [datePattern('yyyyMMdd HHmmss.SSS')] }),
  sample('date-fns: year 0000', datePattern('uuuu-MM-dd'), new Date('0000-06-15')),
  sample('date-fns: past 9999', datePattern('y-MM-dd'), new Date('+010000-06-15')),
  sample('date-fns: past 9999 under yyyy', datePattern('yyyy-MM-dd'), new Date('+010000-06-15')),
];
