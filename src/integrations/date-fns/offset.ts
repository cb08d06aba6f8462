import { MINUTE } from './zone';

/** By the length of an `x` or `X` token. date-fns's own patterns take any two digits, and a `Z` further on. */
const FORMS: Readonly<Record<number, RegExp>> = {
  1: /^(?:Z|[+-]\d\d(?:\d\d)?)/,
  2: /^(?:Z|[+-]\d{4})/,
  4: /^(?:Z|[+-]\d{4}(?:\d\d)?)/,
  5: /^(?:Z|[+-]\d\d:\d\d(?::\d\d)?)/,
};
const WITH_COLON = /^(?:Z|[+-]\d\d:\d\d)/;

/** The offset that `text` starts with, as it is spelt there. */
export function matchOffset(text: string, token: string): string | undefined {
  return (FORMS[token.length] ?? WITH_COLON).exec(text)?.[0];
}

/** In milliseconds, or `NaN` if there is no such offset. */
export function parseOffset(spelt: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (spelt.match(/\d\d/g) ?? []).map(Number);
  if (hours > 23 || minutes > 59 || seconds > 59) return NaN;
  return ((hours * 60 + minutes) * 60 + seconds) * (spelt[0] === '-' ? -1000 : 1000);
}

/** `offset` is a whole number of minutes, in milliseconds. */
export function formatOffset(offset: number, token: string): string {
  if (offset === 0 && token[0] === 'X') return 'Z';
  const total = Math.abs(offset) / MINUTE;
  const [hours, minutes] = [Math.floor(total / 60), total % 60].map((part) => String(part).padStart(2, '0'));
  const start = `${offset < 0 ? '-' : '+'}${hours}`;
  if (token.length === 1 && minutes === '00') return start;
  return `${start}${[1, 2, 4].includes(token.length) ? '' : ':'}${minutes}`;
}
