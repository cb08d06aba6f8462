// Digit arithmetic, because `new Date(string)` guesses and rolls over, and it and `toISOString` are slow.

const DAY_MS = 86_400_000;
/** Days from 0000-03-01 to 1970-01-01. Counting from March puts the leap day at the end of a year. */
const EPOCH_DAYS = 719_468;
const DAYS_IN_400_YEARS = 146_097;

const DASH = 45;
const POINT = 46;
const COLON = 58;
const T = 84;
const Z = 90;
const SPELLINGS =
  /^\s*(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[t ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(z|utc)|([+-])(\d\d)(?::?(\d\d))?)?)?\s*$/i;

/** Milliseconds since 1970, or `NaN` if there is no such day or time. */
function toTime(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
  ms: number,
): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const lastDay = month === 2 ? (leap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  const clock = ((hour * 60 + minute) * 60 + second) * 1000 + ms;
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= lastDay && minute < 60 && second < 60 && clock <= DAY_MS))
    return NaN;
  const y = month > 2 ? year : year - 1;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  return (y * 365 + (y >> 2) - Math.floor(y / 100) + Math.floor(y / 400) + dayOfYear - EPOCH_DAYS) * DAY_MS + clock;
}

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

export interface ParsedDate {
  /** `NaN` if there is no such day or time. */
  readonly time: number;
  /** The same without the offset applied. */
  readonly wallTime: number;
  readonly hasOffset: boolean;
}

/** Any spelling that has one meaning. Digits past the millisecond are cut off. */
export function parseDate(text: string): ParsedDate | undefined {
  const microsoft = /^\/Date\((-?\d{1,16})(?:[+-]\d{4})?\)\/$/.exec(text);
  if (microsoft) return { time: Number(microsoft[1]), wallTime: Number(microsoft[1]), hasOffset: true };
  const match = SPELLINGS.exec(text);
  if (!match) return undefined;
  const part = (index: number): number => Number(match[index] ?? 0);
  const ms = Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'));
  const wallTime = toTime(part(1), part(2), part(3), part(4), part(5), part(6), ms);
  const offset =
    part(10) < 24 && part(11) < 60 ? (part(10) * 60 + part(11)) * (match[9] === '-' ? -60_000 : 60_000) : NaN;
  return { time: wallTime - offset, wallTime, hasOffset: (match[8] ?? match[9]) !== undefined };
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
