import type { ShapeOf } from '../contracts/shape';
import { JSON_NUMBER, plainDigits } from '../json/digits';
import { MAX_DIGITS, pathPastDepth } from '../json/limits';
import { syntaxFault } from '../json/parse';
import { RawJson } from '../json/print';
import { type Holder, type Key, isObject } from '../json/value';
import type { Bound } from './bound';
import { FAIL, type Fail, type Run } from './run';

/** The digits of a number, or of a string that spells one. */
function spelling(what: string, json: unknown, run: Run, holder?: Holder, key?: Key): string | Fail {
  if (typeof json === 'string' || typeof json === 'bigint') return String(json);
  if (json instanceof RawJson) return json.text;
  if (typeof json !== 'number') return run.expected(what, json);
  const digits = run.digitsOf(json, holder, key);
  if (digits !== undefined || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return digits ?? String(json);
  return run.invalid(what, json, 'It is past 2^53 and may be rounded already. Pass the JSON text, or a string.');
}

function isSecondChoice(json: unknown, as: 'number' | 'string'): boolean {
  return (typeof json === 'string') !== (as === 'string');
}

function checked(what: string, digits: string, found: unknown, run: Run): string | Fail {
  const plain = plainDigits(digits);
  if (plain !== undefined) return plain;
  if (!JSON_NUMBER.test(digits)) return run.invalid(what, found);
  return run.fail('limit', `the number has more than ${MAX_DIGITS} digits. Keep it as text with t.raw().`);
}

export function bigintConverter(as: 'number' | 'string' = 'number'): Bound {
  const what = 'an integer';
  return {
    passing: 0,
    read(json, run, _depth, holder, key) {
      if (isSecondChoice(json, as)) run.penalty++;
      const digits = spelling(what, json, run, holder, key);
      if (digits === FAIL) return FAIL;
      if (/^-?[1-9]\d{0,30}$/.test(digits)) return BigInt(digits);
      const plain = checked(what, digits, json, run);
      return plain === FAIL ? FAIL : plain.includes('.') ? run.invalid(what, json) : BigInt(plain);
    },
    write(value, run) {
      if (typeof value !== 'bigint') return run.expected('a bigint', value);
      const digits = String(value);
      if (digits.length > MAX_DIGITS && checked(what, digits, value, run) === FAIL) return FAIL;
      return as === 'string' ? digits : run.verbatim(digits);
    },
  };
}

export function decimalConverter({ as = 'number', scale }: ShapeOf<'decimal'>): Bound {
  const what = 'a decimal number';
  const scaled = (digits: string, found: unknown, run: Run): string | Fail => {
    const plain = checked(what, digits, found, run);
    if (plain === FAIL || scale === undefined) return plain === FAIL ? FAIL : digits;
    const [whole, fraction = ''] = plain.split('.');
    if (fraction.length > scale)
      return run.invalid(`at most ${scale} digits after the point`, found, 'Round it first.');
    const padded = scale > 0 ? `${whole}.${fraction.padEnd(scale, '0')}` : whole!;
    return checked(what, padded, found, run) === FAIL ? FAIL : padded;
  };
  return {
    passing: 0,
    read(json, run, _depth, holder, key) {
      if (isSecondChoice(json, as)) run.penalty++;
      const digits = spelling(what, json, run, holder, key);
      return digits === FAIL || scaled(digits, json, run) === FAIL ? FAIL : digits;
    },
    write(value, run) {
      if (typeof value !== 'string') return run.expected('a string of digits', value);
      const digits = scaled(value, value, run);
      return digits === FAIL || as === 'string' ? digits : run.verbatim(digits);
    },
  };
}

/** Strict JSON text for a value whose own text is lenient, or does not exist. Numbers keep their digits. */
function respell(json: unknown, run: Run, holder?: Holder, key?: Key): string {
  if (Array.isArray(json)) return `[${json.map((item, index) => respell(item, run, json, index)).join()}]`;
  if (isObject(json)) {
    return `{${Object.keys(json)
      .map((name) => `${JSON.stringify(name)}:${respell(json[name], run, json, name)}`)
      .join()}}`;
  }
  if (typeof json === 'number') return run.digitsOf(json, holder, key) ?? String(json);
  return typeof json === 'bigint' ? String(json) : JSON.stringify(json);
}

export const rawConverter: Bound = {
  passing: 0,
  read(json, run, depth, holder, key) {
    if (pathPastDepth(json, run.maxDepth - depth)) return run.tooDeep();
    const source = run.sourceOf(json, holder, key);
    if (source !== undefined && (run.settings.syntax === 'json' || !syntaxFault(source))) return source;
    const text = respell(json, run, holder, key);
    return syntaxFault(text) ? run.fail('value', 'raw JSON cannot hold NaN or Infinity.') : text;
  },
  write(value, run, depth) {
    if (typeof value !== 'string') return run.expected('a string of JSON text', value);
    const fault = syntaxFault(value, run.maxDepth - depth);
    if (fault) return run.fail('value', `raw text must be one JSON value: ${fault.replace(/ Set syntax.*/, '')}`);
    return run.text === undefined ? (JSON.parse(value) as unknown) : run.verbatim(value);
  },
};
