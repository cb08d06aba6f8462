// A key that fits several patterns must have the type of each, and keeps what any of them keeps.
import { remember } from '../../contracts/descriptors';
import { type JsonObject, getOwn, isPlainObject, setOwn } from '../../json/value';
import { isTrial, once } from '../../runtime/attempt';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { type Outcome, PairMap } from '../../runtime/trials';
import { isOption } from '../../types/option';

/** Kept until the outermost such key is done, so that a recursive type converts and joins each part once. */
interface Memory {
  readonly outcomes: PairMap<Outcome>;
  readonly joined: PairMap<unknown>;
}

const memories = new WeakMap<Call, Memory>();

function partsMatch(a: unknown, b: unknown): a is JsonObject {
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length;
  return isPlainObject(a) && isPlainObject(b) && !isOption(a);
}

/** `first` with the keys that only `second` has, at any depth. Neither is changed. */
export function joinKeys(first: unknown, second: unknown, done: PairMap<unknown> = new PairMap()): unknown {
  if (first === second || !partsMatch(first, second)) return first;
  const known = done.get(first, second);
  if (known) return known;
  // A value that contains itself meets this entry.
  done.set(first, second, first);
  let joined = first;
  for (const [key, other] of Object.entries(second as object)) {
    const own = getOwn(first, key);
    const part = own === undefined ? other : joinKeys(own, other, done);
    if (part === own) continue;
    if (joined === first) joined = (Array.isArray(first) ? [...first] : { ...first }) as JsonObject;
    setOwn(joined, key, part);
  }
  return done.set(first, second, joined);
}

export function allOf(converters: readonly TypeConverter[]): TypeConverter {
  const convert = (input: unknown, call: Call, use: (converter: TypeConverter) => unknown): unknown => {
    const isOutermost = !memories.has(call);
    const memory = remember(memories, call, (): Memory => ({ outcomes: new PairMap(), joined: new PairMap() }));
    // What a trial has made may be rolled back, so it must not be met again outside.
    const outcomes = isTrial(call) ? call.trials!.outcomes : memory.outcomes;
    let result: unknown;
    for (const [index, converter] of converters.entries()) {
      const next = once(outcomes, converter, input, call, () => use(converter));
      result = index === 0 || next === FAIL ? next : joinKeys(result, next, memory.joined);
      if (result === FAIL) break;
    }
    if (isOutermost) memories.delete(call);
    return result;
  };
  return {
    passing: 0,
    read: (json, call, ...place) => convert(json, call, (each) => each.read(json, call, ...place)),
    write: (value, call, depth) => convert(value, call, (each) => each.write(value, call, depth)),
  };
}
