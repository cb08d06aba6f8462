// Text that does not spell a value of its type is left as it is, for the type's converter to refuse.
import { parseDate } from '../converters/scalars/iso-date';
import type { Words } from '../errors/issue';
import { buildEnumContract } from '../features/enums/contract';
import { matches, patternOf } from '../features/templates/pattern';
import { losslessNumber } from '../json/digits';
import type { DateOptions } from '../types/descriptor-options';
import type { Target } from './target';

export const REPEATED: Words = {
  topic: 'repeated form key',
  parts: ['the key is repeated, but takes one value.', 'Send it once, or declare a list.'],
};

const NUMERAL = /^(?:\+|(-))?(?=\.?\d)(\d*)(\.\d+)?(e[+-]?\d+)?$/i;

export function booleanOf(text: unknown): boolean | undefined {
  if (typeof text !== 'string') return undefined;
  if (/^(true|1|on|yes)$/i.test(text)) return true;
  return /^(false|0|off|no)$/i.test(text) ? false : undefined;
}

/** A number input may send `007` or `.5`, which JSON spells otherwise. */
function jsonDigits(text: string): string {
  const match = NUMERAL.exec(text.trim());
  if (!match) return text;
  const [, sign = '', whole = '', fraction = '', exponent = ''] = match;
  return sign + (whole.replace(/^0+/, '') || '0') + fraction + exponent;
}

export function numberOf(text: string): number | undefined {
  return losslessNumber(jsonDigits(text));
}

/** The first reading of `text` that is allowed: itself, a number or a boolean. */
export function choiceOf(text: string, isAllowed: (value: unknown) => boolean): unknown {
  return [text, numberOf(text), booleanOf(text)].find((value) => value !== undefined && isAllowed(value)) ?? text;
}

/** A date input sends ISO 8601, however the date is written in JSON. */
function unixTimeOf(text: string, { format, offset }: DateOptions): number | undefined {
  const date = parseDate(text);
  if (!date || Number.isNaN(date.time) || (offset === 'required' && !date.hasOffset)) return undefined;
  return date.time / (format === 'unix-ms' ? 1 : 1000);
}

export function scalarJson(text: string, core: Target['core']): unknown {
  switch (core.kind) {
    case 'boolean':
      return booleanOf(text) ?? text;
    case 'number':
    case 'int':
      return numberOf(text) ?? text;
    case 'bigint':
      return core.as !== 'string' && /^-?\d{1,30}$/.test(text) ? BigInt(text) : jsonDigits(text);
    case 'decimal':
      return jsonDigits(text);
    case 'date':
      return core.format?.startsWith('unix') ? (numberOf(text) ?? unixTimeOf(text, core) ?? text) : text;
    case 'literal':
      return choiceOf(text, (value) => core.values.some((allowed) => allowed === value));
    case 'enum': {
      const { read } = buildEnumContract(core);
      const isNumeric = [...read.keys()].some((json) => typeof json === 'number');
      return isNumeric && !read.has(text) ? (numberOf(text) ?? text) : text;
    }
    default:
      return text;
  }
}

/** Why text that looks right to its sender is no value of the type. */
export function hintFor(text: string, { kind }: Target['core']): Words | undefined {
  if (kind === 'date' && /\d:\d\d(\.\d+)? \d\d(:?\d\d)?$/.test(text))
    return 'A + in a query becomes a space, so send it as %2B.';
  const isNumeral = (kind === 'number' || kind === 'int') && NUMERAL.test(text.trim());
  return isNumeral && numberOf(text) === undefined
    ? ['As a number it would lose digits.', 'Declare a bigint, or a string with t.decimal().']
    : undefined;
}

/** Whether `''` is a value of the type, and not an input that was left empty. */
export function takesEmptyText(core: Target['core']): boolean {
  if (core.kind === 'literal') return core.values.includes('');
  if (core.kind === 'enum') return buildEnumContract(core).read.has('');
  if (core.kind === 'template') return matches(patternOf(core.parts), '');
  return core.kind === 'string' || core.kind === 'any' || core.kind === 'notNull';
}

/** A hidden input that says no, followed by its checked box. */
export function isCheckedPair(values: readonly unknown[]): boolean {
  const [hidden, box] = values;
  return values.length === 2 && (hidden === '' || booleanOf(hidden) === false) && booleanOf(box) === true;
}
