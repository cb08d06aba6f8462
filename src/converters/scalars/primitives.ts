import type { DescriptorOf } from '../../contracts/descriptors';
import { didYouMean } from '../../errors/suggest';
import { AN_INTEGER, A_BOOLEAN, A_NUMBER, A_STRING, type Wanted, choiceAmong } from '../../errors/wanted';
import { losslessNumber } from '../../json/digits';
import { dateText } from '../../json/foreign';
import type { Call } from '../../runtime/call';
import { BOOLEAN, INTEGER, NUMBER, STRING, type TypeConverter } from '../../runtime/converter';
import { digitsOf } from '../../runtime/digits';

/** The result of a lossless coercion, if there is one and it is allowed. */
export function coerced(call: Call, coerce: boolean, what: Wanted, json: unknown, result: unknown): unknown {
  if (result === undefined) return call.expected(what, json);
  // Only a class's own option can overrule that of the call.
  if (!coerce)
    return call.expected(what, json, [`Set coerce: true ${call.settings.coerce ? 'on the class ' : ''}to accept it.`]);
  call.tolerate();
  return result;
}

function coercedBoolean(json: unknown): boolean | undefined {
  if (json === 0 || json === 1) return json === 1;
  return typeof json === 'string' && /^(true|false)$/i.test(json) ? json.toLowerCase() === 'true' : undefined;
}

/** What `json` can be coerced to, for a type that allows only some values. `undefined` stands for no value. */
export function coercionsOf(json: unknown): unknown[] {
  const other = typeof json === 'string' ? losslessNumber(json) : Number.isSafeInteger(json) ? String(json) : undefined;
  return [other, coercedBoolean(json)];
}

export function stringConverter(coerce: boolean): TypeConverter {
  return {
    passing: STRING,
    read(json, call, _depth, holder, key) {
      if (typeof json === 'string') return json;
      if (typeof json !== 'number' || !Number.isFinite(json)) return dateText(json) ?? call.expected(A_STRING, json);
      const whole = !Number.isInteger(json) || Number.isSafeInteger(json) || (!coerce && call.text);
      const digits = (coerce ? digitsOf(json, holder, key, call) : undefined) ?? (whole ? String(json) : undefined);
      return coerced(call, coerce, A_STRING, json, digits);
    },
    write: (value, call) => (typeof value === 'string' ? value : call.expected(A_STRING, value)),
  };
}

export function booleanConverter(coerce: boolean): TypeConverter {
  return {
    passing: BOOLEAN,
    read: (json, call) =>
      typeof json === 'boolean' ? json : coerced(call, coerce, A_BOOLEAN, json, coercedBoolean(json)),
    write: (value, call) => (typeof value === 'boolean' ? value : call.expected(A_BOOLEAN, value)),
  };
}

export function numberConverter(
  { kind, as, nonFinite, keepPoint }: DescriptorOf<'number'>,
  coerce: boolean,
): TypeConverter {
  const what = kind === 'int' ? AN_INTEGER : A_NUMBER;
  const fits = kind === 'int' ? Number.isSafeInteger : Number.isFinite;
  const refuse = (number: number, call: Call): unknown => {
    const end = call.text ? '.' : ', and pass a bigint.';
    if (Number.isInteger(number))
      return call.fail(
        'value',
        [
          'the integer is past 2^53, so a number would round it.',
          `Use t.bigint()${end}`,
          `Declare it \`bigint\`, without t.int${end}`,
        ],
        'integer',
      );
    return call.invalid(
      kind === 'int' ? what : ['a finite number', 'number'],
      number,
      kind === 'int' ? [] : ['Use t.number({ nonFinite: true }) to allow it.'],
    );
  };
  return {
    passing: as === 'string' || keepPoint ? 0 : kind === 'int' ? INTEGER : NUMBER,
    read(json, call, _depth, holder, key) {
      if (typeof json === 'number') {
        if (fits(json)) return json;
        if (kind === 'int') return refuse(json, call);
        // Lenient syntax spells these out. Digits that overflow to Infinity are a different matter.
        const digits = digitsOf(json, holder, key, call);
        if (digits && /\d/.test(digits))
          return call.fail(
            'value',
            ['the number is too large for a double.', 'Use t.decimal().', 'Use t.decimal(), on a string.'],
            'number',
          );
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
      if (keepPoint && /^-?\d+$/.test(String(value))) {
        const digits = `${Object.is(value, -0) ? '-' : ''}${value}.0`;
        return as === 'string' ? digits : call.verbatim(digits, value);
      }
      if (fits(value)) return as === 'string' ? String(value) : value;
      return nonFinite ? String(value) : refuse(value, call);
    },
  };
}

export function literalConverter({ values }: DescriptorOf<'literal'>, coerce: boolean): TypeConverter {
  const what = choiceAmong(values);
  const isAllowed = (value: unknown): boolean => (values as unknown[]).includes(value);
  const refuse = (value: unknown, call: Call): unknown =>
    call.invalid(what, value, [], didYouMean(value, values, call));
  return {
    passing: 0,
    literals: values,
    read(json, call) {
      if (isAllowed(json)) return json;
      const value = coerce ? coercionsOf(json).find(isAllowed) : undefined;
      return value === undefined ? refuse(json, call) : coerced(call, coerce, what, json, value);
    },
    write: (value, call) => (isAllowed(value) ? value : refuse(value, call)),
  };
}
