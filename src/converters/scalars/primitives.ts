import type { DescriptorOf } from '../../contracts/descriptors';
import { listChoices } from '../../errors/message';
import { didYouMean } from '../../errors/suggest';
import { losslessNumber } from '../../json/digits';
import { dateText } from '../../json/foreign';
import type { Call } from '../../runtime/call';
import { BOOLEAN, INTEGER, NUMBER, STRING, type TypeConverter } from '../../runtime/converter';

/** The result of a lossless coercion, if there is one and it is allowed. */
export function coerced(call: Call, coerce: boolean, what: string, json: unknown, result: unknown): unknown {
  if (result === undefined) return call.expected(what, json);
  if (!coerce) return call.expected(what, json, 'Set coerce: true to accept it.');
  call.penalty++;
  return result;
}

export function stringConverter(coerce: boolean): TypeConverter {
  return {
    passing: STRING,
    read(json, call, _depth, holder, key) {
      if (typeof json === 'string') return json;
      if (typeof json !== 'number' || !Number.isFinite(json)) return dateText(json) ?? call.expected('a string', json);
      const whole = !Number.isInteger(json) || Number.isSafeInteger(json) || !coerce;
      const digits = (coerce ? call.digitsOf(json, holder, key) : undefined) ?? (whole ? String(json) : undefined);
      return coerced(call, coerce, 'a string', json, digits);
    },
    write: (value, call) => (typeof value === 'string' ? value : call.expected('a string', value)),
  };
}

export function booleanConverter(coerce: boolean): TypeConverter {
  return {
    passing: BOOLEAN,
    read(json, call) {
      if (typeof json === 'boolean') return json;
      const spelt = typeof json === 'string' && /^(true|false)$/i.test(json) ? json.length === 4 : undefined;
      return coerced(call, coerce, 'a boolean', json, json === 0 || json === 1 ? json === 1 : spelt);
    },
    write: (value, call) => (typeof value === 'boolean' ? value : call.expected('a boolean', value)),
  };
}

export function numberConverter({ kind, as, nonFinite }: DescriptorOf<'number'>, coerce: boolean): TypeConverter {
  const what = kind === 'int' ? 'an integer' : 'a number';
  const fits = kind === 'int' ? Number.isSafeInteger : Number.isFinite;
  const refuse = (number: number, call: Call): unknown => {
    if (Number.isInteger(number))
      return call.fail('value', 'the integer is past 2^53, so a number would round it. Use t.bigint().');
    return call.invalid(
      kind === 'int' ? what : 'a finite number',
      number,
      kind === 'int' ? '' : 'Use t.number({ nonFinite: true }) to allow it.',
    );
  };
  return {
    passing: as === 'string' ? 0 : kind === 'int' ? INTEGER : NUMBER,
    read(json, call, _depth, holder, key) {
      if (typeof json === 'number') {
        if (fits(json)) return json;
        if (kind === 'int') return refuse(json, call);
        // Lenient syntax spells these out. Digits that overflow to Infinity are a different matter.
        const digits = call.digitsOf(json, holder, key);
        if (digits && /\d/.test(digits))
          return call.fail('value', 'the number is too large for a double. Use t.decimal().');
        return nonFinite || call.settings.syntax === 'lenient' ? json : refuse(json, call);
      }
      if (typeof json !== 'string') return call.expected(what, json);
      if (/^(NaN|-?Infinity)$/.test(json)) return nonFinite ? Number(json) : refuse(Number(json), call);
      const number = losslessNumber(json);
      if (number === undefined || !fits(number)) return call.expected(what, json);
      return as === 'string' ? number : coerced(call, coerce, what, json, number);
    },
    write(value, call) {
      if (typeof value !== 'number') return call.expected(what, value);
      if (fits(value)) return as === 'string' ? String(value) : value;
      return nonFinite ? String(value) : refuse(value, call);
    },
  };
}

export function literalConverter({ values }: DescriptorOf<'literal'>): TypeConverter {
  const convert = (value: unknown, call: Call): unknown =>
    (values as unknown[]).includes(value) ? value : call.invalid(listChoices(values), value, didYouMean(value, values));
  return { passing: 0, read: convert, write: convert };
}
