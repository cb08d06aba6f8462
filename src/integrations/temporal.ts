import { type Converter, type Infer, defineConverter } from '../index';
import * as t from '../t';
import { setupError } from '../errors/json-error';
import { messageOf } from '../errors/message';
import { checkOptions, choice, text } from '../types/option-rules';

type TemporalClass = NewableFunction & { prototype: object; from(text: string): object };
type TypeName = 'Instant' | 'ZonedDateTime' | 'PlainDate' | 'PlainTime' | 'PlainDateTime' | 'Duration';

/** The global `Temporal`, or a polyfill's. */
export type TemporalNamespace = Readonly<Record<TypeName, TemporalClass>>;
type GlobalTemporal = typeof globalThis extends { Temporal: infer T extends TemporalNamespace } ? T : TemporalNamespace;

/** A converter for each Temporal type. Each works as a type, and in the `converters` option. */
export type TemporalConverters<T extends TemporalNamespace> = {
  readonly [Name in TypeName as Uncapitalize<Name>]: Converter<Infer<T[Name]>, string>;
} & {
  /** The six, for the `converters` option. */
  readonly all: readonly Converter[];
  /** Reads a Unix time as a `ZonedDateTime` in a named zone, and writes it rounded down to the unit. */
  unixTime(options: {
    readonly timeZone: string;
    readonly unit?: 'seconds' | 'milliseconds';
  }): Converter<Infer<T['ZonedDateTime']>, Date>;
};

/** The parts of Temporal that are used here, beyond `from`. */
interface Instants {
  fromEpochMilliseconds(ms: number): { toZonedDateTimeISO(timeZone: string): object };
}

interface Zoned {
  readonly epochNanoseconds: bigint;
}

const DATE = '([0-9]{4}|[+-][0-9]{6})-[0-9]{2}-[0-9]{2}';
const TIME = '[0-9]{2}:[0-9]{2}(:[0-5][0-9]([.,][0-9]{1,9})?)?';
const OFFSET = '([Zz]|[+-][0-9]{2}(:?[0-9]{2})?)';
const NOTES = '(\\[[^\\]]+\\])*';
/** Notes such as `[u-ca=gregory]`, but no time zone, which is the one note without a key. */
const KEYED_NOTES = '(\\[[^\\]=]+=[^\\]]+\\])*';
/** Far more than any value needs. The platform is slow to refuse a long name of a zone, and its error quotes it whole. */
const LONGEST_TEXT = 1000;
/** March 1973, in nanoseconds. No zone's offset has had seconds since then. */
const WHOLE_MINUTES_SINCE = 1e17;

/** Temporal's `from` drops the parts of a string that its type has no place for. These patterns refuse such a string. */
const FORMS: Record<TypeName, [example: string, pattern: string]> = {
  Instant: ['2031-04-03T16:39:19Z', `^${DATE}[Tt ]${TIME}${OFFSET}$`],
  ZonedDateTime: ['2031-04-03T16:39:19-03:00', `^${DATE}[Tt ]${TIME}${OFFSET}${NOTES}$`],
  PlainDate: ['2031-04-03', `^${DATE}${KEYED_NOTES}$`],
  PlainTime: ['16:39:19', `^${TIME}$`],
  PlainDateTime: ['2031-04-03T16:39:19', `^${DATE}([Tt ]${TIME})?${KEYED_NOTES}$`],
  Duration: ['P1DT2H', '^[+-]?[Pp][0-9.,A-Za-z]+$'],
};

/** An offset alone, as .NET writes it, becomes the time zone. */
function withZone(spelt: string): string {
  return spelt.includes('[')
    ? spelt
    : spelt.replace(/(Z)$|[+-]\d\d(:?\d\d)?$/i, (offset, utc) => (utc ? '+00:00[+00:00]' : `${offset}[${offset}]`));
}

/** Temporal rounds an offset to minutes when it writes, and cannot read every zone's time at the ends of its range. */
function readsBack(type: TemporalClass, value: Zoned, spelt: string): boolean {
  if (value.epochNanoseconds > WHOLE_MINUTES_SINCE && /^\d/.test(spelt)) return true;
  try {
    return (type.from(withZone(spelt)) as Zoned).epochNanoseconds === value.epochNanoseconds;
  } catch {
    return false;
  }
}

function textConverter(type: TemporalClass, name: TypeName): Converter<object, string> {
  const [example, pattern] = FORMS[name];
  const form = new RegExp(pattern);
  return defineConverter<object, StringConstructor>({
    for: type,
    wire: String,
    schema: { type: 'string', pattern },
    read(spelt) {
      if (spelt.length > LONGEST_TEXT || !form.test(spelt))
        throw new RangeError(`expected a ${name} such as "${example}".`);
      return type.from(name === 'ZonedDateTime' ? withZone(spelt) : spelt);
    },
    write(value, { options }) {
      if (!(value instanceof type)) throw new TypeError(`expected a Temporal.${name}.`);
      // A zone that is only an offset says nothing more, and .NET cannot read the brackets.
      const spelt = String(value).replace(/\[[+-][\d:]+]$/, '');
      if (options.dotnet && /^(0000|[+-]\d{6})-/.test(spelt))
        throw new RangeError('.NET holds only dates from the year 1 to 9999.');
      if (name === 'ZonedDateTime' && !readsBack(type, value as Zoned, spelt))
        throw new RangeError(`"${spelt}" would not read back as the same time. Write value.withTimeZone('UTC').`);
      return spelt;
    },
  });
}

/**
 * Converters for the Temporal types, on the global `Temporal` or on a polyfill that is passed in.
 * @example
 * const temporal = temporalConverters();
 * deserialize(text, temporal.plainDate);
 */
export function temporalConverters<T extends TemporalNamespace = GlobalTemporal>(namespace?: T): TemporalConverters<T> {
  const temporal = namespace ?? (globalThis as { Temporal?: TemporalNamespace }).Temporal;
  if (!temporal?.Instant)
    throw setupError('There is no global Temporal here. Pass a polyfill: temporalConverters(Temporal).');
  const entries = (Object.keys(FORMS) as TypeName[]).map(
    (name) => [name[0]!.toLowerCase() + name.slice(1), textConverter(temporal[name], name)] as const,
  );

  const unixTime: TemporalConverters<TemporalNamespace>['unixTime'] = (options) => {
    const { timeZone, unit } = checkOptions('unixTime', options, {
      timeZone: text,
      unit: choice('seconds', 'milliseconds'),
    });
    const zoned = (ms: number): object =>
      (temporal.Instant as unknown as Instants).fromEpochMilliseconds(ms).toZonedDateTimeISO(timeZone);
    try {
      zoned(0);
    } catch (error) {
      throw setupError(`unixTime needs a timeZone such as 'Europe/Oslo': ${messageOf(error)}`);
    }
    return defineConverter({
      for: temporal.ZonedDateTime,
      wire: t.date({ format: unit === 'milliseconds' ? 'unix-ms' : 'unix-seconds' }),
      read: (date) => zoned(date.getTime()),
      write: (value) => new Date((value as { epochMilliseconds: number }).epochMilliseconds),
    });
  };
  // The keys are computed, so the compiler cannot match them to the mapped type.
  return {
    ...Object.fromEntries(entries),
    all: entries.map(([, converter]) => converter),
    unixTime,
  } as unknown as TemporalConverters<T>;
}
