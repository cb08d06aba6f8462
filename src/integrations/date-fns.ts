import { tz } from '@date-fns/tz';
import { format, parse } from 'date-fns';
import { setupError } from '../errors/json-error';
import { messageOf, quote } from '../errors/message';
import { type Converter, defineConverter } from '../index';
import { checkOptions, text } from '../types/option-rules';

/** Fills in what a pattern leaves out, and sets the century of a two-digit year, the same on every day. */
const REFERENCE = new Date(Date.UTC(2000, 0, 15, 12));
const EXAMPLE = new Date(Date.UTC(2031, 3, 23, 16, 39, 19));

/**
 * A converter for dates spelt by a date-fns pattern. A time without an offset is in `timeZone`, by default UTC.
 * @example
 * \@JsonType(datePattern('dd/MM/yyyy')) due!: Date;
 */
export function datePattern(pattern: string, options?: { readonly timeZone?: string }): Converter<Date, string> {
  const { timeZone = 'UTC' } = checkOptions('datePattern', options, { timeZone: text });
  const zone = { in: tz(timeZone) };
  let example: string;
  try {
    example = format(EXAMPLE, pattern, zone);
    parse(example, pattern, REFERENCE, zone);
  } catch (error) {
    throw setupError(`datePattern(${quote(pattern)}) in the time zone ${quote(timeZone)}: ${messageOf(error)}`);
  }
  const hasOffset = /x/i.test(pattern.replace(/'[^']*'/g, ''));
  const digitCounts = (spelt: string): string =>
    spelt
      .replace(/(Z|[+-]\d\d(:?\d\d)?)$/, '')
      .replace(/\d/g, '0')
      .replace(/\b0\b/g, '00')
      .replace(/[^0]+/g, ' ');
  return defineConverter({
    for: Date,
    wire: String,
    read(spelt) {
      const time = parse(spelt, pattern, REFERENCE, zone).getTime();
      // date-fns reads "24" as the year 24, and moves a time that the clocks skipped. Spelling the result shows both.
      const back = Number.isNaN(time) ? undefined : format(time, pattern, zone);
      const isSame =
        back !== undefined &&
        (hasOffset ? digitCounts(back) === digitCounts(spelt) : back.toLowerCase() === spelt.toLowerCase());
      if (isSame) return new Date(time);
      throw new RangeError(`expected a date that exists, spelt like ${quote(example)}, found ${quote(spelt)}.`);
    },
    write(date) {
      if (Number.isNaN(date.getTime())) throw new RangeError('the Date is invalid.');
      return format(date, pattern, zone);
    },
  });
}
