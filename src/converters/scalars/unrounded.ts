import { losslessNumber, plainDigits } from '../../json/digits';
import type { Call, Fail } from '../../runtime/call';
import { SMALL_NUMBER, type TypeConverter } from '../../runtime/converter';
import { digitsOf } from '../../runtime/digits';

/** From here on JavaScript writes a number with an exponent, and nobody takes it for an exact integer. */
const SPELT_WITH_EXPONENT = 1e21;

/** Without its text, an integer past 2^53 cannot be told from its neighbours. */
function isDoubtful(number: number, digits: string | undefined): boolean {
  if (digits === undefined) return Math.abs(number) < SPELT_WITH_EXPONENT;
  return (
    /^-?\d+(\.0+)?$/.test(digits) &&
    losslessNumber(digits) === undefined &&
    plainDigits(digits) !== BigInt(number).toString()
  );
}

/**
 * `Number` in a strict class or under `t.of`: it refuses an integer that a double would round. With `trustsValues`,
 * only digits in a text can show that, and a number that is handed over as a value is taken as it is.
 */
export function unrounded(inner: TypeConverter, trustsValues?: boolean): TypeConverter {
  const isRefused = (number: number, digits?: string): boolean =>
    !(trustsValues && digits === undefined) && isDoubtful(number, digits);
  const isLarge = (value: unknown): value is number => Number.isInteger(value) && !Number.isSafeInteger(value);
  const refuse = (call: Call): Fail =>
    call.fail(
      'value',
      [
        'the integer is past 2^53, where a number is rounded.',
        'Declare it as BigInt, and pass JSON text or a string. Or set roundIntegers: true.',
        'Declare it `bigint` (BigInt), and pass JSON text or a string. Or set roundIntegers: true.',
      ],
      'number',
    );
  return {
    passing: inner.passing && SMALL_NUMBER,
    read: (json, call, depth, holder, key) =>
      isLarge(json) && (call.text || call.foreign) && isRefused(json, digitsOf(json, holder, key, call))
        ? refuse(call)
        : inner.read(json, call, depth, holder, key),
    write(value, call, depth) {
      const json = inner.write(value, call, depth);
      // Text reads back with its digits. A plain value would not.
      return call.text === undefined && isLarge(json) && isRefused(json) ? refuse(call) : json;
    },
  };
}
