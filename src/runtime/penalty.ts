// Choosing by shape prefers the case that drops least. A dropped key weighs as much as all that lies under it.
import type { Holder, Key } from '../json/value';
import type { Call } from './call';
import { choiceIn, isChoosing } from './trial';

/** A key that goes into extension data is not lost. It only makes a case yield to one that has a member for it. */
export const KEPT_KEY = 2 ** -20;

/** How many values `value` is made of. Outside a choice by shape nobody asks, so nothing is counted. */
export function weightOf(value: unknown, call: Call, depth: number = 0): number {
  if (!isChoosing(call) || typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || depth > 1000)
    return 1;
  const { weights } = choiceIn(call)!;
  let weight = weights.get(value);
  if (weight === undefined) {
    // A value that contains itself meets this entry.
    weights.set(value, (weight = 1));
    for (const key of Object.keys(value)) weight += weightAt(value, key, call, depth + 1);
    weights.set(value, weight);
  }
  return weight;
}

/** No getter is called for this. */
export function weightAt(holder: Holder, key: Key, call: Call, depth?: number): number {
  return isChoosing(call) ? weightOf(Object.getOwnPropertyDescriptor(holder, key)?.value, call, depth) : 1;
}
