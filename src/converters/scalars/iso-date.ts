// Digit arithmetic, because `new Date(string)` guesses and rolls over.

export const DAY_MS = 86_400_000;
/** Days from 0000-03-01 to 1970-01-01. Counting from March puts the leap day at the end of a year. */
export const EPOCH_DAYS = 719_468;
const SPELLINGS =
  /^\s*(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[t ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(z|utc)|([+-])(\d\d)(?::?(\d\d))?)?)?\s*$/i;

/** Milliseconds since 1970, or `NaN` if there is no such day or time. */
export function toTime(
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

export function isoText(time: number): string {
  return new Date(time).toISOString();
}
