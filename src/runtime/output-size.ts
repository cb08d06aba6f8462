// A value that holds the same part in many places can be far larger as JSON than in memory. So a large part that is met
// again is written once, and the whole is measured before it is printed.
import { RawJson } from '../json/print';

/** A part of fewer items and containers than this is simply written again. */
export const LARGE = 10_000;

interface LargePart {
  /** What wrote it. Under another type the same value has other JSON. */
  readonly writer: object;
  readonly level: number;
  readonly json: unknown;
}

/** Keeps count of what one call writes. */
export class OutputSize {
  /** Items and containers written so far. Each takes at least one character. */
  spent: number = 0;
  /** Some JSON stands in several places of the result. */
  hasSharedParts: boolean = false;
  /** `spent` when JSON was last written that depends on where it stands, as a cut cycle does. No part with it is shared. */
  lastCut: number = -1;
  /** `spent` at the start of each open container. Growing an empty array would show in a small call. */
  readonly starts: number[] = [0, 0, 0, 0];
  private large: Map<unknown, LargePart> | undefined = undefined;
  /** Looking parts up costs time, so it begins only once a large one has been written twice. */
  repeats: boolean = false;

  /** The JSON of a large part that was written before, at this level or deeper. */
  recall(value: unknown, writer: object | undefined, level: number): unknown {
    const part = this.repeats ? this.large!.get(value) : undefined;
    if (!part || part.writer !== writer || part.level < level) return undefined;
    this.hasSharedParts = true;
    return part.json;
  }

  /** For a large part. `start` is what `spent` was before it. */
  note(value: unknown, writer: object, level: number, start: number, json: unknown): void {
    if (this.lastCut > start) return;
    this.repeats ||= this.large?.has(value) === true;
    (this.large ??= new Map()).set(value, { writer, level, json });
  }
}

/** At least how many characters `json` takes. Each shared part is walked once. */
export function leastLength(json: unknown, known: Map<object, number> = new Map()): number {
  if (typeof json !== 'object' || json === null) return typeof json === 'string' ? json.length + 2 : 1;
  if (json instanceof RawJson) return json.text.length;
  let length = known.get(json);
  if (length === undefined) {
    length = 1;
    for (const [key, part] of Object.entries(json)) {
      if (part !== undefined) length += leastLength(part, known) + (Array.isArray(json) ? 1 : key.length + 4);
    }
    known.set(json, length);
  }
  return length;
}
