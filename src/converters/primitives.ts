import type { ShapeOf } from '../contracts/shape';
import { listChoices } from '../errors/message';
import { didYouMean } from '../errors/suggest';
import { losslessNumber } from '../json/digits';
import { BOOLEAN, type Bound, INTEGER, NUMBER, STRING } from './bound';
import type { Run } from './run';

/** The result of a lossless coercion, if there is one and it is allowed. */
export function coerced(run: Run, coerce: boolean, what: string, json: unknown, result: unknown): unknown {
  if (result === undefined) return run.expected(what, json);
  if (!coerce) return run.expected(what, json, 'Set coerce: true to accept it.');
  run.penalty++;
  return result;
}

export function stringConverter(coerce: boolean): Bound {
  return {
    passing: STRING,
    read(json, run, _depth, holder, key) {
      if (typeof json === 'string') return json;
      if (typeof json !== 'number' || !Number.isFinite(json)) return run.expected('a string', json);
      const whole = !Number.isInteger(json) || Number.isSafeInteger(json) || !coerce;
      const digits = (coerce ? run.digitsOf(json, holder, key) : undefined) ?? (whole ? String(json) : undefined);
      return coerced(run, coerce, 'a string', json, digits);
    },
    write: (value, run) => (typeof value === 'string' ? value : run.expected('a string', value)),
  };
}

export function booleanConverter(coerce: boolean): Bound {
  return {
    passing: BOOLEAN,
    read(json, run) {
      if (typeof json === 'boolean') return json;
      const spelt = typeof json === 'string' && /^(true|false)$/i.test(json) ? json.length === 4 : undefined;
      return coerced(run, coerce, 'a boolean', json, json === 0 || json === 1 ? json === 1 : spelt);
    },
    write: (value, run) => (typeof value === 'boolean' ? value : run.expected('a boolean', value)),
  };
}

export function numberConverter({ kind, as, nonFinite }: ShapeOf<'number'>, coerce: boolean): Bound {
  const what = kind === 'int' ? 'an integer' : 'a number';
  const fits = kind === 'int' ? Number.isSafeInteger : Number.isFinite;
  const refuse = (number: number, run: Run): unknown => {
    if (Number.isInteger(number))
      return run.fail('value', 'the integer is past 2^53, so a number would round it. Use t.bigint().');
    return run.invalid(
      kind === 'int' ? what : 'a finite number',
      number,
      kind === 'int' ? '' : 'Use t.number({ nonFinite: true }) to allow it.',
    );
  };
  return {
    passing: as === 'string' ? 0 : kind === 'int' ? INTEGER : NUMBER,
    read(json, run, _depth, holder, key) {
      if (typeof json === 'number') {
        if (fits(json)) return json;
        if (kind === 'int') return refuse(json, run);
        // Lenient syntax spells these out. Digits that overflow to Infinity are a different matter.
        const digits = run.digitsOf(json, holder, key);
        if (digits && /\d/.test(digits))
          return run.fail('value', 'the number is too large for a double. Use t.decimal().');
        return nonFinite || run.settings.syntax === 'lenient' ? json : refuse(json, run);
      }
      if (typeof json !== 'string') return run.expected(what, json);
      if (/^(NaN|-?Infinity)$/.test(json)) return nonFinite ? Number(json) : refuse(Number(json), run);
      const number = losslessNumber(json);
      if (number === undefined || !fits(number)) return run.expected(what, json);
      return as === 'string' ? number : coerced(run, coerce, what, json, number);
    },
    write(value, run) {
      if (typeof value !== 'number') return run.expected(what, value);
      if (fits(value)) return as === 'string' ? String(value) : value;
      return nonFinite ? String(value) : refuse(value, run);
    },
  };
}

export function literalConverter({ values }: ShapeOf<'literal'>): Bound {
  const convert = (value: unknown, run: Run): unknown =>
    (values as unknown[]).includes(value) ? value : run.invalid(listChoices(values), value, didYouMean(value, values));
  return { passing: 0, read: convert, write: convert };
}
