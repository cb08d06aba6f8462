import { isoText } from '../../converters/scalars/iso-date';
import { hasTag } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import type { DateOptions } from '../../types/descriptor-options';

/** 0001-01-01 and the last millisecond of 9999, in UTC. */
const DOTNET_FIRST = -62_135_596_800_000;

const DOTNET_LAST = 253_402_300_799_999;

const MOST_OFFSET_MINUTES = 14 * 60;

/** A local `DateTime.MinValue` or `MaxValue` lies outside .NET's years in UTC. An offset brings it back in. */
function pastDotnetRange(time: number, format: DateOptions['format'], call: Call): unknown {
  const minutes = Math.ceil(Math.max(DOTNET_FIRST - time, time - DOTNET_LAST) / 60_000);
  if (format !== 'iso' || minutes > MOST_OFFSET_MINUTES) {
    return call.fail('value', ['.NET holds only dates from the year 1 to 9999.', 'Mend it, or set dotnet: false.']);
  }
  const isEarly = time < 0;
  const wallTime = isoText(time + minutes * (isEarly ? 60_000 : -60_000)).slice(0, -1);
  return `${wallTime}${isEarly ? '+' : '-'}${isoText(minutes * 60_000).slice(11, 16)}`;
}

/** Keeps what `dates` writes within the years that .NET holds. */
export function withinDotnetYears(dates: TypeConverter, { format = 'iso' }: DateOptions): TypeConverter {
  if (format.startsWith('unix')) return dates;
  return {
    ...dates,
    write(value, call, depth) {
      const time = value instanceof Date || hasTag(value, 'Date') ? (value as Date).getTime() : 0;
      return time < DOTNET_FIRST || time > DOTNET_LAST
        ? pastDotnetRange(time, format, call)
        : dates.write(value, call, depth);
    },
  };
}
