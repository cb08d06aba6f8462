// The copy that the steps of a migration work on, and the way back from it.
import { losslessNumber } from '../../json/digits';
import { type Holder, type JsonObject, type Key, isObject, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { digitsOf } from '../../runtime/digits';
import { takeWhole, withinDepth } from '../../runtime/input';
import { carryAside } from '../hiding/aside';
import { noteCopy } from '../references/copies';
import type { Untouched } from './untouched';

/** A number with more digits than a double holds, while the steps move it about. It still calculates as a number. */
class LongNumber extends Number {
  constructor(readonly digits: string) {
    super(digits);
  }

  override toString(radix?: number): string {
    return radix === undefined ? this.digits : super.toString(radix);
  }
}

/** An integer past 2^53 that is written out counts, as it may be an id. `6.02e23` does not. */
function isLong(value: number, digits: string): boolean {
  const isLarge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (isLarge && !/e/i.test(digits)) return true;
  return (isLarge || digits.length > 15) && losslessNumber(digits) === undefined;
}

/** Copies containers, and passes every other value through `leaf`. */
function copyTree(
  json: unknown,
  call: Call,
  leaf: (from: Holder, to: Holder, key: Key) => unknown,
  instead?: (part: object) => unknown,
): unknown {
  const copy = Array.isArray(json) ? [] : {};
  for (const key of Array.isArray(json) ? json.keys() : Object.keys(json as object)) {
    const part = (json as JsonObject)[key];
    if (part === undefined && !Array.isArray(json)) continue;
    setOwn(
      copy,
      key,
      Array.isArray(part) || isPlainObject(part)
        ? (instead?.(part) ?? copyTree(part, call, leaf, instead))
        : leaf(json as Holder, copy, key),
    );
  }
  if (!isObject(json)) return copy;
  carryAside(json, copy);
  noteCopy(json, copy, call);
  return copy;
}

/** A copy that the steps may change. Each number keeps its digits, in its place or in a `LongNumber`. */
export function forSteps(json: JsonObject, call: Call, depth: number): unknown {
  if (call.foreign) return takeWhole(json, call, depth, 'read');
  if (withinDepth(json, call, depth) === FAIL) return FAIL;
  return copyTree(json, call, (from, to, key) => {
    const value = (from as JsonObject)[key];
    const digits = typeof value === 'number' ? digitsOf(value, from, key, call) : undefined;
    if (digits === undefined) return value;
    if (isLong(value as number, digits)) return new LongNumber(digits);
    if (digits === String(value)) return value;
    call.spellings()!.noteNumber(to, key, digits);
    return value;
  });
}

export function afterSteps(json: JsonObject, call: Call, untouched: Untouched | undefined): JsonObject {
  return copyTree(
    json,
    call,
    (from, to, key) => {
      const value = (from as JsonObject)[key];
      const digits =
        value instanceof LongNumber ? value.digits : typeof value === 'number' && call.spellings()?.ofNumber(from, key);
      if (digits) call.spellings()!.noteNumber(to, key, digits);
      return value instanceof LongNumber ? Number(value) : value;
    },
    (part) => untouched?.originalOf(part),
  ) as JsonObject;
}
