import { losslessNumber } from '../../json/digits';
import { dateText } from '../../json/foreign';
import { hasTag } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Read, TypeConverter } from '../../runtime/converter';
import type { DateOptions } from '../../types/descriptor-options';
import { formatDate, parseDate, parseUsualDate } from './iso-date';
import { coerced } from './primitives';

const LATEST_TIME = 8.64e15;

function toDate(time: number, json: unknown, call: Call): unknown {
  return Math.abs(time) <= LATEST_TIME ? new Date(time) : call.invalid('a date that exists', json);
}

function unixReader(unit: number, coerce: boolean): Read {
  const what = `a Unix time in ${unit === 1 ? 'milliseconds' : 'seconds'}`;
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
  const what = `a date such as "2031-04-03${dayOnly ? '' : 'T16:39:19Z'}"`;
  return (input, call) => {
    const json = typeof input === 'string' ? input : (dateText(input) ?? input);
    if (typeof json !== 'string') {
      return call.expected(
        what,
        json,
        typeof json === 'number' ? "For a Unix time, set format: 'unix-seconds' or 'unix-ms' in t.date." : '',
      );
    }
    const usual = dayOnly ? NaN : parseUsualDate(json);
    if (usual === usual) return new Date(usual);
    const parsed = parseDate(json);
    if (!parsed) {
      const ambiguous = /^\s*\d\d?[/.-]\d\d?[/.-]\d/.test(json) ? 'Day and month could stand either way round. ' : '';
      return call.invalid(
        what,
        json,
        `${ambiguous}Write it as ISO 8601, or name its pattern with datePattern from jsonwright/date-fns.`,
      );
    }
    if (dayOnly && parsed.wallTime % 86_400_000)
      return call.invalid(what, json, "Set format: 'iso' in t.date to keep the time.");
    if (!dayOnly && offset === 'required' && !parsed.hasOffset) {
      return call.invalid('a date with an offset', json, 'End its time with Z or an offset such as +01:00.');
    }
    return toDate(dayOnly && !Number.isNaN(parsed.time) ? parsed.wallTime : parsed.time, json, call);
  };
}

const WRITERS: Record<NonNullable<DateOptions['format']>, (time: number) => unknown> = {
  iso: formatDate,
  date: (time) => formatDate(time).slice(0, -14),
  'unix-seconds': (time) => Math.floor(time / 1000),
  'unix-ms': (time) => time,
  microsoft: (time) => `/Date(${time})/`,
};

/** 0001-01-01 and the last millisecond of 9999, in UTC. */
const DOTNET_FIRST = -62_135_596_800_000;
const DOTNET_LAST = 253_402_300_799_999;
const MOST_OFFSET_MINUTES = 14 * 60;

/** A local `DateTime.MinValue` or `MaxValue` lies outside .NET's years in UTC. An offset brings it back in. */
function pastDotnetRange(time: number, format: DateOptions['format'], call: Call): unknown {
  const minutes = Math.ceil(Math.max(DOTNET_FIRST - time, time - DOTNET_LAST) / 60_000);
  if (format !== 'iso' || minutes > MOST_OFFSET_MINUTES) {
    return call.fail('value', '.NET holds only dates from the year 1 to 9999. Mend it, or set dotnet: false.');
  }
  const isEarly = time < 0;
  const wallTime = formatDate(time + minutes * (isEarly ? 60_000 : -60_000)).slice(0, -1);
  return `${wallTime}${isEarly ? '+' : '-'}${formatDate(minutes * 60_000).slice(11, 16)}`;
}

export function dateConverter(options: DateOptions, coerce: boolean, dotnet: boolean): TypeConverter {
  const { format = 'iso' } = options;
  const spell = WRITERS[format];
  const isBounded = dotnet && !format.startsWith('unix');
  return {
    passing: 0,
    read: format.startsWith('unix') ? unixReader(format === 'unix-ms' ? 1 : 1000, coerce) : textReader(options),
    write(value, call) {
      if (!(value instanceof Date) && !hasTag(value, 'Date')) return call.expected('a Date', value);
      const time = (value as Date).getTime();
      if (isBounded && (time < DOTNET_FIRST || time > DOTNET_LAST)) return pastDotnetRange(time, format, call);
      return time === time
        ? spell(time)
        : call.fail('value', 'the Date is invalid. Mend it, or use null with t.nullable.');
    },
  };
}

/** For a member that is only inferred to be a `Date`. Database drivers put ISO text there, which is taken as that date. */
export function takingDateText(inner: TypeConverter): TypeConverter {
  return {
    passing: 0,
    handlesNull: inner.handlesNull,
    parts: () => [inner],
    read: (json, call, depth, holder, key) => inner.read(json, call, depth, holder, key),
    write(value, call, depth) {
      const time = typeof value === 'string' ? parseDate(value)?.time : undefined;
      return inner.write(time === undefined ? value : new Date(time), call, depth);
    },
  };
}
