import { type Locale, format, longFormatters, parse, parsers } from 'date-fns';
import { readingOwnNames } from './names';
import { formatOffset, matchOffset, parseOffset } from './offset';
import { wallClock } from './wall-clock';

/** What a text says: a time on the clock, and that clock's offset if the pattern has one. Both in milliseconds. */
export interface Reading {
  readonly wall: number;
  readonly offset: number | undefined;
}

/** A field such as `MMM`, or literal text. Offsets and fractions are fields that date-fns does not read exactly. */
interface Token {
  readonly kind: 'field' | 'offset' | 'fraction' | 'literal';
  readonly text: string;
}

// These two split a pattern as date-fns does.
const LONG_FORMS = /P+p+|P+|p+|''|'(''|[^'])+('|$)|./g;
const TOKENS = /[yYQqMLwIdDecihHKkms]o|(\w)\1*|''|'(''|[^'])+('|$)|./g;

/** Stands between the fields that are handed to date-fns. No locale spells anything with it. */
const SEPARATOR = '\u001f';
/** Longer than any locale's name for anything. */
const LONGEST_FIELD = 100;
/** A year that is written in full, however many digits that takes. */
const WHOLE_YEAR = /^(?!yy$)([yYuR])\1*$/;
/** For each field that can spell two values alike, one that cannot. */
const UNAMBIGUOUS: Readonly<Record<string, string>> = {
  y: 'u',
  Y: 'Y G',
  M: 'M',
  L: 'M',
  E: 'i',
  e: 'i',
  c: 'i',
  i: 'i',
  h: 'H',
  K: 'H',
};

function toToken(text: string): Token {
  if (/^[a-z]/i.test(text)) return { kind: /^x/i.test(text) ? 'offset' : text[0] === 'S' ? 'fraction' : 'field', text };
  return { kind: 'literal', text: text === "''" ? "'" : text.replace(/^'|'$/g, '').replaceAll("''", "'") };
}

function tokensOf(pattern: string, { formatLong }: Locale): Token[] {
  const expanded = pattern.replace(LONG_FORMS, (part) => longFormatters[part[0]!]?.(part, formatLong) ?? part);
  return (expanded.match(TOKENS) ?? []).map(toToken);
}

/** date-fns reads no more digits of a year than the token has letters, so longer years need longer tokens. */
function withLongerYears(tokens: readonly Token[]): (readonly Token[])[] {
  const year = tokens.find(({ kind, text }) => kind === 'field' && WHOLE_YEAR.test(text));
  const longer = [4, 5, 6]
    .filter((digits) => year && digits > year.text.length)
    .map((digits) => tokens.map((token) => (token === year ? toToken(year.text[0]!.repeat(digits)) : token)));
  return [tokens, ...longer];
}

function joined(texts: readonly string[]): string {
  return SEPARATOR + texts.join(SEPARATOR);
}

function fieldsOf(tokens: readonly Token[]): string[] {
  return tokens.filter(({ kind }) => kind === 'field').map(({ text }) => text);
}

/** Every setting is given, so that none is taken from date-fns's `setDefaultOptions`. */
function settingsOf(locale: Locale): Required<Locale['options'] & object> & { locale: Locale; in: typeof wallClock } {
  const { weekStartsOn = 0, firstWeekContainsDate = 1 } = locale.options ?? {};
  return { locale, weekStartsOn, firstWeekContainsDate, in: wallClock };
}

/** A date-fns pattern in one locale, between text and the time on a clock. It knows no time zone. */
export class Pattern {
  readonly hasOffset: boolean;
  readonly hasHour: boolean;
  /** The pattern is a Unix time, which is the same in every zone. */
  readonly isTimestamp: boolean;
  private readonly tokens: readonly Token[];
  private readonly variants: readonly (readonly Token[])[];
  private readonly fields: readonly string[];
  private readonly settings: ReturnType<typeof settingsOf>;

  /** Throws what date-fns has against `pattern`. */
  constructor(pattern: string, locale: Locale) {
    const settings = settingsOf(readingOwnNames(locale));
    parse(format(0, pattern, settings), pattern, 0, settings);
    // date-fns has warned of a week-numbering year or a day of the year just now, and need not do so for each value.
    const quiet = { useAdditionalWeekYearTokens: true, useAdditionalDayOfYearTokens: true };
    this.settings = { ...settings, ...quiet };
    this.tokens = tokensOf(pattern, locale);
    this.variants = withLongerYears(this.tokens);
    this.fields = fieldsOf(this.tokens);
    this.hasOffset = this.tokens.some(({ kind }) => kind === 'offset');
    this.hasHour = this.fields.some((field) => /^[hk]/i.test(field));
    this.isTimestamp = this.fields.some((field) => /^t/i.test(field));
  }

  spell(wall: number, offset: number): string {
    const fields = this.formatFields(wall, this.fields);
    const milliseconds = String(wallClock(wall).getMilliseconds()).padStart(3, '0');
    const parts = this.tokens.map(({ kind, text }) => {
      if (kind === 'offset') return formatOffset(offset, text);
      if (kind === 'fraction') return milliseconds.padEnd(text.length, '0').slice(0, text.length);
      return kind === 'field' ? fields.shift() : text;
    });
    return parts.join('');
  }

  /** `reference` is the time on the clock that fills in what the pattern leaves out. */
  read(text: string, reference: number): Reading | undefined {
    for (const tokens of this.variants) {
      const parts = this.cut(text, tokens);
      if (!parts) continue;
      const partsOf = (kind: Token['kind']): string[] => parts.filter((_, index) => tokens[index]!.kind === kind);
      const [fields, [fraction = ''], [offset]] = [partsOf('field'), partsOf('fraction'), partsOf('offset')];
      const date = parse(joined(fields), joined(fieldsOf(tokens)), reference, this.settings);
      const wall = wallClock(date.getTime() + Number(fraction.padEnd(3, '0').slice(0, 3))).getTime();
      if (!Number.isNaN(wall) && this.spells(fields, wall))
        return { wall, offset: offset === undefined ? undefined : parseOffset(offset) };
    }
    return undefined;
  }

  /** Whether two times agree in every unit that the pattern names: in the whole year, even if it has only `yy`. */
  agree(wall: number, other: number): boolean {
    const units = this.fields.map((field) => UNAMBIGUOUS[field[0]!] ?? field);
    return wall === other || joined(this.formatFields(wall, units)) === joined(this.formatFields(other, units));
  }

  private formatFields(wall: number, fields: readonly string[]): string[] {
    return format(wall, joined(fields), this.settings).split(SEPARATOR).slice(1);
  }

  /** The part of `text` that each token stands for. */
  private cut(text: string, tokens: readonly Token[]): string[] | undefined {
    const parts: string[] = [];
    let start = 0;
    for (const token of tokens) {
      const part = this.match(text.slice(start, start + token.text.length + LONGEST_FIELD), token);
      if (part === undefined) return undefined;
      parts.push(part);
      start += part.length;
    }
    return start === text.length ? parts : undefined;
  }

  private match(rest: string, { kind, text }: Token): string | undefined {
    if (kind === 'literal') return rest.startsWith(text) ? text : undefined;
    if (kind === 'offset') return matchOffset(rest, text);
    if (kind === 'fraction') return /^\d*/.exec(rest)![0].length < text.length ? undefined : rest.slice(0, text.length);
    const result = parsers[text[0]!]?.run(rest, text, this.settings.locale.match, this.settings);
    return result ? rest.slice(0, rest.length - result.rest.length) : undefined;
  }

  /** date-fns reads "24" as the year 24, and passes over a wrong weekday. Spelling the result shows both. */
  private spells(found: readonly string[], wall: number): boolean {
    const written = this.formatFields(wall, this.fields);
    return found.every((part, index) => {
      const [given, own] = [part.toLowerCase(), written[index]!.toLowerCase()];
      if (given === own) return true;
      // Dates with an offset, such as those of mail headers, may differ in a leading zero or have a shorter name.
      if (!this.hasOffset) return false;
      return /^\d/.test(own)
        ? given.padStart(2, '0') === own.padStart(2, '0')
        : given.length > 1 && own.startsWith(given);
    });
  }
}
