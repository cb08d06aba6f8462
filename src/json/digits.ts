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
  const padded = point < 1 ? '0'.repeat(1 - point) + digits : digits.padEnd(point, '0');
  const split = Math.max(point, 1);
  const tail = padded.slice(split).replace(/0+$/, '');
  const plain = padded.slice(0, split).replace(/^0+(?=\d)/, '') + (tail && `.${tail}`);
  return plain === '0' ? plain : sign + plain;
}

/** The number that `text` spells, if a double holds it without losing a digit. */
export function losslessNumber(text: string): number | undefined {
  const plain = plainDigits(text);
  return plain !== undefined && plain === plainDigits(String(Number(text))) ? Number(text) : undefined;
}
