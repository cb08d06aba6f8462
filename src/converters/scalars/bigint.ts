import { AN_INTEGER, type Wanted } from '../../errors/wanted';
import { JSON_NUMBER, plainDigits } from '../../json/digits';
import { MAX_DIGITS } from '../../json/limits';
import { RawJson } from '../../json/print';
import type { Holder, Key } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { digitsOf } from '../../runtime/digits';

/** The digits of a number, or of a string that spells one. */
export function exactDigits(what: Wanted, json: unknown, call: Call, holder?: Holder, key?: Key): string | Fail {
  if (typeof json === 'string' || typeof json === 'bigint') return String(json);
  if (typeof json !== 'number') return json instanceof RawJson ? json.text : call.expected(what, json);
  const digits = digitsOf(json, holder, key, call);
  if (digits !== undefined || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return digits ?? String(json);
  return call.invalid(what, json, ['Pass the JSON text, or a string.'], ' It is past 2^53 and may be rounded already.');
}

export function isSecondChoice(json: unknown, as: 'number' | 'string'): boolean {
  return (typeof json === 'string') !== (as === 'string');
}

export function checkedDigits(what: Wanted, digits: string, found: unknown, call: Call): string | Fail {
  const plain = plainDigits(digits);
  if (plain !== undefined) return plain;
  if (!JSON_NUMBER.test(digits)) return call.invalid(what, found);
  return call.fail('limit', [`the number has more than ${MAX_DIGITS} digits.`, 'Keep it as text with t.raw().']);
}

export function bigintConverter(as: 'number' | 'string' = 'number'): TypeConverter {
  const what = AN_INTEGER;
  return {
    passing: 0,
    read(json, call, _depth, holder, key) {
      if (isSecondChoice(json, as)) call.tolerate();
      const digits = exactDigits(what, json, call, holder, key);
      if (digits === FAIL) return FAIL;
      if (/^-?[1-9]\d{0,30}$/.test(digits)) return BigInt(digits);
      const plain = checkedDigits(what, digits, json, call);
      return plain === FAIL ? FAIL : plain.includes('.') ? call.invalid(what, json) : BigInt(plain);
    },
    write(value, call) {
      if (typeof value !== 'bigint') return call.expected(['a bigint', 'integer'], value);
      const digits = String(value);
      if (digits.length > MAX_DIGITS && checkedDigits(what, digits, value, call) === FAIL) return FAIL;
      return as === 'string' ? digits : call.exactNumber(digits);
    },
  };
}
