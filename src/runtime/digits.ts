// The digits of a parsed number, as its document spelt them.
import { remember } from '../contracts/descriptors';
import { Refusal } from '../errors/json-error';
import { detach } from '../json/detach';
import { losslessNumber, plainDigits } from '../json/digits';
import type { Spellings } from '../json/spellings';
import { type Holder, type Key, getOwn, isPlainObject } from '../json/value';
import type { Call } from './call';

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

/** A number in a container that the user's code made is looked up by value: in that code's input, or else in the whole text. */
function digitsOfCopy(
  json: number,
  spellings: Spellings,
  { input, isLossless }: NonNullable<Call['handedOver']>,
): string | undefined {
  // An integer may also be spelt plainly, which only the search of the whole text sees.
  const searchesInput = typeof input === 'object' && input !== null && !Number.isSafeInteger(json);
  const inside = searchesInput ? remember(spellingsInside, input, () => collectInside(input, spellings)) : undefined;
  const all = inside?.get(json) ?? spellings.ofDouble(json);
  if (!all) return undefined;
  const [first] = all;
  if (isLossless) return all.size === 1 && losslessNumber(first!) !== undefined ? detach(first) : undefined;
  const agree = all.size <= MOST_SPELLINGS && [...all].every((other) => plainDigits(other) === plainDigits(first!));
  if (agree) return all.size === 1 || losslessNumber(first!) === undefined ? detach(first) : undefined;
  const text = `the digits of ${json} were lost in a copy, and the text has several numbers that round to it. Read it with ctx.read and its key.`;
  throw new Refusal([{ code: 'value', path: [], text }]);
}

/** Nothing if there is no text, or the number is not from it. */
export function digitsOf(
  json: number,
  holder: Holder | undefined,
  key: Key | undefined,
  call: Call,
): string | undefined {
  const spellings = call.spellings();
  if (!spellings) return undefined;
  const isPlaced = holder !== undefined && key !== undefined && Object.is(getOwn(holder, key), json);
  // The user's code may hand on numbers and keys of its own making, which a search would take for the text's.
  const search = isPlaced && !call.handedOver ? spellings.search : undefined;
  const found = typeof key === 'string' ? search?.underKey(json, key) : undefined;
  if (found !== undefined) return detach(found);
  if (search?.areAllUsual) return String(json);
  const digits =
    (isPlaced ? spellings.ofNumber(holder, key) : undefined) ??
    (call.handedOver && digitsOfCopy(json, spellings, call.handedOver));
  if (digits !== undefined) return Object.is(Number(digits), json) ? digits : undefined;
  return isPlaced && Number.isSafeInteger(json) ? String(json) : undefined;
}

/** The text of any value, if it stands in the document. */
export function sourceText(
  json: unknown,
  holder: Holder | undefined,
  key: Key | undefined,
  call: Call,
): string | undefined {
  const isPlaced = holder !== undefined && key !== undefined && Object.is(getOwn(holder, key), json);
  return isPlaced ? call.spellings()?.ofValue(holder, key) : undefined;
}
