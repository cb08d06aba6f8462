// The digits of a parsed number, as its document spelt them.
import { type Holder, type Key, getOwn } from '../json/value';
import type { Call } from './call';

/** The usual `DigitFinder`: it has the text scanned, once for a call. */
export function digitsInPlace(
  json: number,
  holder: Holder | undefined,
  key: Key | undefined,
  call: Call,
): string | undefined {
  const digits = holder && call.spellings()!.ofNumber(holder, key!);
  if (digits !== undefined) return Object.is(Number(digits), json) ? digits : undefined;
  return holder && Number.isSafeInteger(json) ? String(json) : undefined;
}

/** Nothing if there is no text, or the number is not from it. */
export function digitsOf(
  json: number,
  holder: Holder | undefined,
  key: Key | undefined,
  call: Call,
): string | undefined {
  if (!call.text) return undefined;
  const isPlaced = holder !== undefined && key !== undefined && Object.is(getOwn(holder, key), json);
  return (call.findDigits ?? digitsInPlace)(json, isPlaced ? holder : undefined, key, call);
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
