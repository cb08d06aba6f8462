// The digits of a parsed number, as its document spelt them.
import { Refusal } from '../errors/json-error';
import { detach } from '../json/detach';
import { losslessNumber, plainDigits } from '../json/digits';
import type { Spellings } from '../json/spellings';
import { type Holder, type Key, getOwn } from '../json/value';
import type { Call } from './call';

/** Past this many spellings of one double, they are taken to differ without a look. */
const MOST_SPELLINGS = 16;

/** For a number in a container that the user's code made, which the document knows nothing of. */
function digitsOfCopy(json: number, key: Key | undefined, spellings: Spellings, original: unknown): string | undefined {
  const isInOriginal = typeof original === 'object' && original && key !== undefined && getOwn(original, key) === json;
  const own = isInOriginal ? spellings.ofNumber(original, key) : undefined;
  if (own !== undefined) return own;
  const all = spellings.ofDouble(json);
  if (!all) return undefined;
  const [first] = all;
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
  const digits =
    (isPlaced ? spellings.ofNumber(holder, key) : undefined) ??
    (call.handedOver ? digitsOfCopy(json, key, spellings, call.handedOver.input) : undefined);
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
