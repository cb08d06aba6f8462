import type { Wanted } from '../../errors/wanted';
import { losslessNumber } from '../../json/digits';
import { dateText } from '../../json/foreign';
import { hasTag } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Read, TypeConverter } from '../../runtime/converter';
import type { DateOptions } from '../../types/descriptor-options';
import { isoText, parseDate } from './iso-date';
import { coerced } from './primitives';

const LATEST_TIME = 8.64e15;

function toDate(time: number, json: unknown, call: Call): unknown {
  if (Math.abs(time) <= LATEST_TIME) return new Date(time);
  return call.invalid(['a date that exists', 'date'], json, [
    /:\d\d:60/.test(json as string) ? 'A Date has no leap second.' : '',
  ]);
}

function unixReader(unit: number, coerce: boolean): Read {
  const what: Wanted = [`a Unix time in ${unit === 1 ? 'milliseconds' : 'seconds'}`, 'date'];
  return (json, call) => {
    const count =
      typeof json === 'number'
        ? json
        : coerced(call, coerce, what, json, typeof json === 'string' ? losslessNumber(json) : undefined);
    return count === FAIL ? FAIL : toDate(Math.round((count as number) * unit), json, call);
  };
}

function textReader({ format, offset }: DateOptions): Read {
  const dayOnly = format === 'date';
  const what: Wanted = [`a date such as "2031-04-03${dayOnly ? '' : 'T16:39:19Z'}"`, 'date'];
  return (input, call) => {
    const json = typeof input === 'string' ? input : (dateText(input) ?? input);
    if (typeof json !== 'string') {
      return call.expected(
        what,
        json,
        typeof json === 'number' ? ["For a Unix time, set format: 'unix-seconds' or 'unix-ms' in t.date."] : [],
      );
    }
    const parsed = parseDate(json);
    if (!parsed) {
      const ambiguous = /^\s*\d\d?[/.-]\d\d?[/.-]\d/.test(json) ? ' Day and month could stand either way round.' : '';
      return call.invalid(
        what,
        json,
        ['Write it as ISO 8601, or name its pattern with datePattern from jsonwright/date-fns.'],
        ambiguous,
      );
    }
    if (dayOnly && parsed.wallTime % 86_400_000)
      return call.invalid(what, json, ["Set format: 'iso' in t.date to keep the time."]);
    if (!dayOnly && offset === 'required' && !parsed.hasOffset) {
      return call.invalid(
        ['a date with an offset', 'date'],
        json,
        [],
        ' End its time with Z or an offset such as +01:00.',
      );
    }
    return toDate(dayOnly && !Number.isNaN(parsed.time) ? parsed.wallTime : parsed.time, json, call);
  };
}

const WRITERS: Record<NonNullable<DateOptions['format']>, (time: number) => unknown> = {
  iso: isoText,
  date: (time) => isoText(time).slice(0, -14),
  'unix-seconds': (time) => Math.floor(time / 1000),
  'unix-ms': (time) => time,
  microsoft: (time) => `/Date(${time})/`,
};

export function dateConverter(options: DateOptions, coerce: boolean): TypeConverter {
  const { format = 'iso' } = options;
  const spell = WRITERS[format];
  return {
    passing: 0,
    read: format.startsWith('unix') ? unixReader(format === 'unix-ms' ? 1 : 1000, coerce) : textReader(options),
    write(value, call) {
      if (!(value instanceof Date) && !hasTag(value, 'Date')) return call.expected(['a Date', 'date'], value);
      const time = (value as Date).getTime();
      return time === time
        ? spell(time)
        : call.fail(
            'value',
            ['the Date is invalid.', 'Mend it, or use null with t.nullable.', 'Use null, and declare it `| null`.'],
            'date',
          );
    },
  };
}
