// A penalty says how badly a value fits its type. Each dropped value counts 1, and so does each coercion.
import type { Holder, Key } from '../json/value';
import type { Call } from './call';

/** A key that `rest` or extension data keeps is not lost. It only makes a type yield to one with a member for it. */
export const KEPT_KEY = 2 ** -20;

/** A key in another letter case makes a type yield to one with a member for that very key. */
export const RESPELT_KEY = 2 ** -30;

/** How many values `value` is made of. Outside a trial nobody asks, so nothing is counted. */
export function weightOf(value: unknown, call: Call, depth: number = 0): number {
  if (!call.trials || typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || depth > 1000)
    return 1;
  const weights = (call.trials.weights ??= new Map<object, number>());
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
  return call.trials ? weightOf(Object.getOwnPropertyDescriptor(holder, key)?.value, call, depth) : 1;
}

/** Runs a `read` whose coercions do not count. */
export function withoutPenalty(call: Call, read: () => unknown): unknown {
  const { penalty } = call;
  const value = read();
  call.penalty = penalty;
  return value;
}
