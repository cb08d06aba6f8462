// The copy that the steps of a migration work on, and the way back from it.
import { remember } from '../../contracts/descriptors';
import { isSameList } from '../../contracts/equal';
import { losslessNumber } from '../../json/digits';
import { type Holder, type JsonObject, type Key, isObject, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { digitsOf } from '../../runtime/digits';
import { takeWhole, withinDepth } from '../../runtime/input';
import { carryAside } from '../plain-input/copy';

/** A number with more digits than a double holds, while the steps move it about. It still calculates as a number. */
class LongNumber extends Number {
  constructor(readonly digits: string) {
    super(digits);
  }

  override toString(radix?: number): string {
    return radix === undefined ? this.digits : super.toString(radix);
  }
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
  call.states?.forEach((state) => state.copied?.(json, copy));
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
    const isLong =
      Math.abs(value as number) > Number.MAX_SAFE_INTEGER ||
      (digits.length > 15 && losslessNumber(digits) === undefined);
    if (isLong) return new LongNumber(digits);
    if (digits === String(value)) return value;
    call.spellings()!.noteNumber(to, key, digits);
    return value;
  });
}

/**
 * Finds the parts of a copy that the steps have left alone. Those are read in the original, where choosing by shape knows
 * them again. Otherwise each level of nesting would try all that lies below it anew.
 */
export class Untouched {
  private readonly before = new Map<object, { original: unknown; entries: readonly unknown[] }>();
  private readonly verdicts = new Map<object, boolean>();

  constructor(copy: unknown, original: unknown) {
    this.note(copy, original);
  }

  /** Each is given once, as a step may have put one part in two places. */
  originalOf(part: object): unknown {
    const original = this.isUntouched(part) ? this.before.get(part)?.original : undefined;
    this.before.delete(part);
    return original;
  }

  private note(copy: unknown, original: unknown): void {
    if (!(Array.isArray(copy) || isPlainObject(copy))) return;
    const isSameKind = typeof original === 'object' && original !== null && !('toJSON' in original);
    const entries = Object.entries(copy);
    this.before.set(copy, { original: isSameKind ? original : undefined, entries: entries.flat() });
    for (const [key, part] of entries)
      this.note(part, isSameKind ? Object.getOwnPropertyDescriptor(original, key)?.value : undefined);
  }

  private isUntouched(part: unknown): boolean {
    if (!(Array.isArray(part) || isPlainObject(part))) return true;
    return remember(this.verdicts, part, () => {
      const entries = this.before.get(part)?.entries;
      const now = Object.entries(part).flat();
      return entries !== undefined && isSameList(entries, now) && now.every((each) => this.isUntouched(each));
    });
  }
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
