// The digits of a number that the user's code has taken out of its place in the document.
import { remember } from '../../contracts/descriptors';
import type { Words } from '../../errors/issue';
import { Refusal } from '../../errors/json-error';
import { detach } from '../../json/detach';
import { losslessNumber, plainDigits } from '../../json/digits';
import { Scanner } from '../../json/scanner';
import type { Spellings } from '../../json/spellings';
import { isPlainObject } from '../../json/value';
import type { Call, DigitFinder } from '../../runtime/call';
import { digitsInPlace } from '../../runtime/digits';

/** Past this many spellings of one double, they are taken to differ without a look. */
const MOST_SPELLINGS = 16;

/** The spellings of each double inside the input of a user's converter, if that is part of the document. */
const spellingsInside = new WeakMap<object, Map<number, Set<string>>>();

function collectInside(input: object, spellings: Spellings): Map<number, Set<string>> {
  const found = new Map<number, Set<string>>();
  const holders = new Set([input]);
  for (const holder of holders) {
    for (const [key, part] of Array.isArray(holder) ? holder.entries() : Object.entries(holder)) {
      if (Array.isArray(part) || isPlainObject(part)) holders.add(part);
      const digits = typeof part === 'number' && spellings.ofNumber(holder, key);
      if (digits) found.set(Number(digits), (found.get(Number(digits)) ?? new Set<string>()).add(digits));
    }
  }
  return found;
}

/** The ways in which a text spells each double, for a number whose place is not known. */
const byValue = new WeakMap<Spellings, Map<number, Set<string>>>();

function collectByValue({ text, syntax }: Spellings): Map<number, Set<string>> {
  const found = new Map<number, Set<string>>();
  new Scanner(text, syntax, Infinity, true).scan(0, {
    value(_parent, { opens, start, end }) {
      const spelling = opens || !/[-\d]/.test(text[start]!) ? '' : text.slice(start, end);
      if (spelling) found.set(Number(spelling), (found.get(Number(spelling)) ?? new Set<string>()).add(spelling));
      return 0;
    },
  });
  return found;
}

/** A number in a container that the user's code made is looked up by value: in that code's input, or else in the whole text. */
function digitsOfCopy(json: number, spellings: Spellings, input: unknown, isLossless: boolean): string | undefined {
  // An integer may also be spelt plainly, which only the search of the whole text sees.
  const searchesInput = typeof input === 'object' && input !== null && !Number.isSafeInteger(json);
  const inside = searchesInput ? remember(spellingsInside, input, () => collectInside(input, spellings)) : undefined;
  const all = inside?.get(json) ?? remember(byValue, spellings, () => collectByValue(spellings)).get(json);
  if (!all) return undefined;
  const [first] = all;
  if (isLossless) return all.size === 1 && losslessNumber(first!) !== undefined ? detach(first) : undefined;
  const agree = all.size <= MOST_SPELLINGS && [...all].every((other) => plainDigits(other) === plainDigits(first!));
  if (agree) return all.size === 1 || losslessNumber(first!) === undefined ? detach(first) : undefined;
  const text: Words = [
    `the digits of ${json} were lost in a copy, and the text has several numbers that round to it.`,
    'Read it with ctx.read and its key.',
  ];
  throw new Refusal([{ code: 'value', path: [], text }]);
}

/** The `findDigits` of a call while a copy of `input` is read. With `isLossless`, long numbers have kept their places. */
export function digitsInCopyOf(input: unknown, isLossless: boolean = false): DigitFinder {
  return (json, holder, key, call) => {
    const spellings = call.spellings()!;
    const isKnown = holder && spellings.ofNumber(holder, key!) !== undefined;
    const digits = isKnown ? undefined : digitsOfCopy(json, spellings, input, isLossless);
    if (digits === undefined) return digitsInPlace(json, holder, key, call);
    return Object.is(Number(digits), json) ? digits : undefined;
  };
}

/** Runs `read` on JSON that was made from `input`. */
export function readingCopyOf(input: unknown, call: Call, read: () => unknown, isLossless?: boolean): unknown {
  const outer = call.findDigits;
  call.findDigits = digitsInCopyOf(input, isLossless);
  const value = read();
  call.findDigits = outer;
  return value;
}
