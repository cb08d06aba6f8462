import { MAX_DIGITS } from './limits';

export const JSON_NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/**
 * A JSON number spelt one way: no exponent, no zeros at the end of the fraction, no sign on zero.
 * Nothing if `text` is not a JSON number or would pass the cap on digits.
 */
export function plainDigits(text: string): string | undefined {
  const match = text.length > MAX_DIGITS + 10 ? null : JSON_NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = 0] = match;
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (Math.max(digits.length, point, digits.length - point) > MAX_DIGITS) return undefined;
  // The pattern /0+$/ would take quadratic time on a long run of zeros.
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  if (end === 0) return '0';
  if (point < 1) return `${sign}0.${'0'.repeat(-point)}${digits.slice(0, end)}`;
  const head = digits.slice(0, point).replace(/^0+(?=\d)/, '') + '0'.repeat(Math.max(0, point - digits.length));
  return sign + head + (point < end ? `.${digits.slice(point, end)}` : '');
}

/** The number that `text` spells, if a double holds it without losing a digit. */
export function losslessNumber(text: string): number | undefined {
  const plain = plainDigits(text);
  return plain !== undefined && plain === plainDigits(String(Number(text))) ? Number(text) : undefined;
}

/** Whether `text` is a number of so few digits, and so spelt, that `String(Number(text))` gives it back. */
export function isShortNumber(text: string): boolean {
  return text.length <= 15 && /^(?:0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.0{0,5}[1-9](?:\d*[1-9])?))$/.test(text);
}
