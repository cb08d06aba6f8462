import type { Locale } from 'date-fns';
import { enUS } from 'date-fns/locale/en-US';
import { setupError } from '../errors/json-error';
import { messageOf, quote } from '../errors/message';
import { type Converter, defineConverter } from '../index';
import { isObject } from '../json/value';
import { type Rule, checkOptions, rule, text } from '../types/option-rules';
import { Pattern } from './date-fns/pattern';
import { DAY, MINUTE, offsetAt, timeAt } from './date-fns/zone';

/** Fills in what a pattern leaves out, and sets the century of a two-digit year, the same on every day. */
const REFERENCE = Date.UTC(2000, 0, 15, 12);
const EXAMPLE = Date.UTC(2031, 3, 23, 16, 39, 19);
const LATEST_TIME = 8.64e15;

const localeRule: Rule = rule(
  "a locale from 'date-fns/locale'",
  (value) => isObject(value) && [value.localize, value.match, value.formatLong].every(isObject),
);

function converterOf(pattern: Pattern, timeZone: string): Converter<Date, string> {
  const reference = REFERENCE + offsetAt(timeZone, REFERENCE);

  /** A written offset has no seconds, as the offsets of long ago do. The clock is set to match it. */
  const offsetFor = (time: number): number => {
    const offset = offsetAt(timeZone, time);
    return pattern.hasOffset ? offset - (offset % MINUTE) : offset;
  };

  const read = (spelt: string): { time: number; wall: number } | undefined => {
    const reading = pattern.read(spelt, reference);
    if (!reading) return undefined;
    const { wall, offset } = reading;
    const time = offset === undefined ? timeAt(timeZone, wall) : wall - offset;
    if (!(Math.abs(time) <= LATEST_TIME)) return undefined;
    // A day whose midnight the clocks skipped still exists. A time that they skipped does not.
    return offset !== undefined || pattern.agree(wall, time + offsetFor(time)) ? { time, wall } : undefined;
  };

  const example = pattern.spell(EXAMPLE + offsetFor(EXAMPLE), offsetFor(EXAMPLE));
  return defineConverter({
    for: Date,
    wire: String,
    read(spelt) {
      const found = read(spelt);
      if (found) return new Date(found.time);
      throw new RangeError(`expected a date that exists, spelt like ${quote(example)}, found ${quote(spelt)}.`);
    },
    write(date) {
      const time = date.getTime();
      if (Number.isNaN(time)) throw new RangeError('the Date is invalid.');
      const offset = offsetFor(time);
      const wall = time + offset;
      if (!(Math.abs(wall) <= LATEST_TIME))
        throw new RangeError(`${date.toISOString()} is past the range of a Date in ${quote(timeZone)}. Use UTC.`);
      const spelt = pattern.spell(wall, offset);
      const back = read(spelt);
      const refuse = (remedy: string): never => {
        const outcome = back ? `read back as ${new Date(back.time).toISOString()}` : 'not read back';
        throw new RangeError(`${date.toISOString()} is spelt ${quote(spelt)}, which would ${outcome}. ${remedy}`);
      };
      if (!back || !pattern.agree(wall, back.wall))
        return refuse('Use a pattern that tells dates apart, such as uuuu-MM-dd HH:mm.');
      // A pattern that leaves out the date names no instant, so it cannot name the wrong one.
      const namesInstant = pattern.hasHour && Math.abs(back.time - time) < DAY;
      return namesInstant && !pattern.hasOffset && timeAt(timeZone, wall) !== time
        ? refuse('The clocks show that time twice. Add an offset such as xxx to the pattern, or use UTC.')
        : spelt;
    },
  });
}

/**
 * A converter for dates spelt by a date-fns pattern. A time without an offset is in `timeZone`, by default UTC. Names
 * and weeks are those of `locale`, by default `enUS`. Neither the host's settings nor date-fns's defaults have a say.
 * @example
 * \@JsonType(datePattern('dd/MM/yyyy')) due!: Date;
 */
export function datePattern(
  pattern: string,
  options?: { readonly timeZone?: string; readonly locale?: Locale },
): Converter<Date, string> {
  const { timeZone = 'UTC', locale = enUS } = checkOptions('datePattern', options, {
    timeZone: text,
    locale: localeRule,
  });
  try {
    if (Number.isNaN(offsetAt(timeZone, REFERENCE))) throw new RangeError('there is no such zone.');
    const parsed = new Pattern(pattern, locale);
    return converterOf(parsed, parsed.isTimestamp ? 'UTC' : timeZone);
  } catch (error) {
    throw setupError(`datePattern(${quote(pattern)}) in the time zone ${quote(timeZone)}: ${messageOf(error)}`);
  }
}
