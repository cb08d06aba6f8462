import type { DescriptorOf } from '../../contracts/descriptors';
import { JSON_NUMBER, plainDigits } from '../../json/digits';
import { MAX_DIGITS, pathPastDepth } from '../../json/limits';
import { syntaxFault } from '../../json/parse';
import { RawJson } from '../../json/print';
import { type Holder, type Key, isObject } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { digitsOf, sourceText } from '../../runtime/digits';
import { takeWhole } from '../../runtime/input';

/** The digits of a number, or of a string that spells one. */
function spelling(what: string, json: unknown, call: Call, holder?: Holder, key?: Key): string | Fail {
  if (typeof json === 'string' || typeof json === 'bigint') return String(json);
  if (typeof json !== 'number') return json instanceof RawJson ? json.text : call.expected(what, json);
  const digits = digitsOf(json, holder, key, call);
  if (digits !== undefined || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return digits ?? String(json);
  return call.invalid(what, json, 'It is past 2^53 and may be rounded already. Pass the JSON text, or a string.');
}

function isSecondChoice(json: unknown, as: 'number' | 'string'): boolean {
  return (typeof json === 'string') !== (as === 'string');
}

function checked(what: string, digits: string, found: unknown, call: Call): string | Fail {
  const plain = plainDigits(digits);
  if (plain !== undefined) return plain;
  if (!JSON_NUMBER.test(digits)) return call.invalid(what, found);
  return call.fail('limit', `the number has more than ${MAX_DIGITS} digits. Keep it as text with t.raw().`);
}

export function bigintConverter(as: 'number' | 'string' = 'number'): TypeConverter {
  const what = 'an integer';
  return {
    passing: 0,
    read(json, call, _depth, holder, key) {
      if (isSecondChoice(json, as)) call.penalty++;
      const digits = spelling(what, json, call, holder, key);
      if (digits === FAIL) return FAIL;
      if (/^-?[1-9]\d{0,30}$/.test(digits)) return BigInt(digits);
      const plain = checked(what, digits, json, call);
      return plain === FAIL ? FAIL : plain.includes('.') ? call.invalid(what, json) : BigInt(plain);
    },
    write(value, call) {
      if (typeof value !== 'bigint') return call.expected('a bigint', value);
      const digits = String(value);
      if (digits.length > MAX_DIGITS && checked(what, digits, value, call) === FAIL) return FAIL;
      return as === 'string' ? digits : call.exactNumber(digits);
    },
  };
}

export function decimalConverter({ as = 'number', scale }: DescriptorOf<'decimal'>): TypeConverter {
  const what = 'a decimal number';
  /** Digits that need neither a check nor padding. */
  const ending = scale === undefined ? '(\\.\\d{1,99})?' : scale > 0 ? `\\.\\d{${scale}}` : '';
  const ready = scale! > 99 ? undefined : new RegExp(`^(-?[1-9]\\d{0,99}|0)${ending}$`);
  const scaled = (digits: string, found: unknown, call: Call): string | Fail => {
    if (ready?.test(digits)) return digits;
    const plain = checked(what, digits, found, call);
    if (plain === FAIL || scale === undefined) return plain === FAIL ? FAIL : digits;
    const [whole, fraction = ''] = plain.split('.');
    if (fraction.length > scale)
      return call.invalid(`at most ${scale} digits after the point`, found, 'Round it first.');
    const padded = scale > 0 ? `${whole}.${fraction.padEnd(scale, '0')}` : whole!;
    return checked(what, padded, found, call) === FAIL ? FAIL : padded;
  };
  return {
    passing: 0,
    read(json, call, _depth, holder, key) {
      if (isSecondChoice(json, as)) call.penalty++;
      const digits = spelling(what, json, call, holder, key);
      return digits === FAIL || scaled(digits, json, call) === FAIL ? FAIL : digits;
    },
    write(value, call) {
      if (typeof value !== 'string') return call.expected('a string of digits', value);
      const digits = scaled(value, value, call);
      return digits === FAIL || as === 'string' ? digits : call.exactNumber(digits);
    },
  };
}

/** Strict JSON text for a value whose own text is lenient, or does not exist. Numbers keep their digits. */
function respell(json: unknown, call: Call, holder?: Holder, key?: Key): string {
  if (Array.isArray(json)) return `[${json.map((item, index) => respell(item, call, json, index)).join()}]`;
  if (isObject(json)) {
    return `{${Object.keys(json)
      .map((name) => `${JSON.stringify(name)}:${respell(json[name], call, json, name)}`)
      .join()}}`;
  }
  if (typeof json === 'number') return digitsOf(json, holder, key, call) ?? String(json);
  return typeof json === 'bigint' ? String(json) : JSON.stringify(json);
}

export const rawConverter: TypeConverter = {
  passing: 0,
  read(input, call, depth, holder, key) {
    const json = call.isForeign ? takeWhole(input, call, depth) : input;
    if (json === FAIL) return FAIL;
    if (pathPastDepth(json, call.maxDepth - depth)) return call.tooDeep();
    const source = sourceText(json, holder, key, call);
    if (source !== undefined && (call.settings.syntax === 'json' || !syntaxFault(source))) return source;
    const text = respell(json, call, holder, key);
    return syntaxFault(text) ? call.fail('value', 'raw JSON cannot hold NaN or Infinity.') : text;
  },
  write(value, call, depth) {
    if (typeof value !== 'string') return call.expected('a string of JSON text', value);
    const fault = syntaxFault(value, call.maxDepth - depth);
    if (fault)
      return call.fail(
        'value',
        `raw text must be one JSON value: ${fault.replace(/(?<=\.) (Set syntax|Put them|Pass the|An object).*/, '')}`,
      );
    return call.text === undefined ? (JSON.parse(value) as unknown) : call.verbatim(value);
  },
};
