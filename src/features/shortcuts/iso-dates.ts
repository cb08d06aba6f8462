// Digit arithmetic, because a pattern and `toISOString` are slow.
import { DAY_MS, EPOCH_DAYS, toTime } from '../../converters/scalars/iso-date';
import type { TypeConverter } from '../../runtime/converter';

const DAYS_IN_400_YEARS = 146_097;
const DASH = 45;
const POINT = 46;
const COLON = 58;
const T = 84;
const Z = 90;

/** The number that two digits spell. Any other character makes it far too large for any part of a date. */
function twoDigits(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : 10_000;
}

/** The time of a string in the form that JavaScript writes, with or without milliseconds; or `NaN`. */
export function parseUsualDate(text: string): number {
  const { length } = text;
  const punctuated =
    (length === 20 || (length === 24 && text.charCodeAt(19) === POINT)) &&
    text.charCodeAt(4) === DASH &&
    text.charCodeAt(7) === DASH &&
    text.charCodeAt(10) === T &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON &&
    text.charCodeAt(length - 1) === Z;
  if (!punctuated) return NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const ms = length === 24 ? ((twoDigits(text, 20) / 10) | 0) * 100 + twoDigits(text, 21) : 0;
  if (year > 9999 || ms > 999) return NaN;
  return toTime(
    year,
    twoDigits(text, 5),
    twoDigits(text, 8),
    twoDigits(text, 11),
    twoDigits(text, 14),
    twoDigits(text, 17),
    ms,
  );
}

const tens = (value: number): number => 48 + ((value / 10) | 0);

const ones = (value: number): number => 48 + (value % 10);

/** What `toISOString` gives. */
export function formatDate(time: number): string {
  if (time < -3e13 || time > 2.5e14) return new Date(time).toISOString();
  const days = Math.floor(time / DAY_MS);
  const clock = (time - days * DAY_MS) | 0;
  const shifted = (days + EPOCH_DAYS) | 0;
  const dayOfEra = shifted % DAYS_IN_400_YEARS;
  const yearOfEra =
    ((dayOfEra - ((dayOfEra / 1460) | 0) + ((dayOfEra / 36_524) | 0) - ((dayOfEra / 146_096) | 0)) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  const year = yearOfEra + ((shifted / DAYS_IN_400_YEARS) | 0) * 400 + (month <= 2 ? 1 : 0);
  const century = (year / 100) | 0;
  const hour = (clock / 3_600_000) | 0;
  const minute = ((clock / 60_000) | 0) % 60;
  const second = ((clock / 1000) | 0) % 60;
  const ms = clock % 1000;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), DASH, tens(month), ones(month), DASH, tens(day), ones(day),
    T, tens(hour), ones(hour), COLON, tens(minute), ones(minute), COLON, tens(second), ones(second),
    POINT, 48 + ((ms / 100) | 0), tens(ms % 100), ones(ms), Z,
  );
}

/** Does the usual dates itself, and hands all others to `dates`. */
export function quickDates(dates: TypeConverter): TypeConverter {
  return {
    ...dates,
    read(json, call, depth) {
      const time = typeof json === 'string' ? parseUsualDate(json) : NaN;
      return time === time ? new Date(time) : dates.read(json, call, depth);
    },
    write(value, call, depth) {
      const time = value instanceof Date ? value.getTime() : NaN;
      return time === time ? formatDate(time) : dates.write(value, call, depth);
    },
  };
}
