import type { Problem } from '../errors/issue';
import { hasTag, isObject } from '../json/value';
import { type Bound, INTEGER, NUMBER, type Read, passes } from './bound';
import { FAIL, type Run } from './run';

/** What the items of a list are. */
export interface Items {
  /** Item `i` has converter `bounds[i]`, or the last. */
  readonly bounds: readonly Bound[];
  /** The kinds of primitive that pass at every position. */
  readonly passing: number;
}

export function itemsOf(bounds: readonly Bound[]): Items {
  return { bounds, passing: bounds.reduce((common, { passing }) => common & passing, -1) };
}

// Numbers have loops of their own. One that also saw arrays of objects would make the engine box every double.
function areFinite(list: readonly unknown[]): boolean {
  for (let i = 0; i < list.length; i++) if (!Number.isFinite(list[i])) return false;
  return true;
}

function areIntegers(list: readonly unknown[]): boolean {
  for (let i = 0; i < list.length; i++) if (!Number.isSafeInteger(list[i])) return false;
  return true;
}

function allPass(passing: number, list: readonly unknown[]): boolean {
  if (passing === NUMBER) return areFinite(list);
  if (passing === INTEGER) return areIntegers(list);
  if (passing === 0) return list.length === 0;
  for (let i = 0; i < list.length; i++) if (!passes(passing, list[i])) return false;
  return true;
}

function readArray({ bounds, passing }: Items, json: unknown[], run: Run, depth: number): unknown {
  if (depth >= run.maxDepth) return run.tooDeep();
  const result = run.reuse ? json : json.slice();
  run.references?.created(result);
  return allPass(passing, json) ? result : readItems(bounds, json, result, run, depth);
}

function readItems(bounds: readonly Bound[], json: unknown[], result: unknown[], run: Run, depth: number): unknown {
  let problems: Problem[] | undefined;
  let item = bounds[0]!;
  for (let i = 0; i < json.length; i++) {
    if (i < bounds.length) item = bounds[i]!;
    const element = json[i];
    const value = item.read(element, run, depth + 1, json, i);
    if (value === FAIL) {
      if (run.isFull((problems = run.collect(problems, i)))) break;
    } else if (value !== element) result[i] = value;
  }
  return problems ? run.reject(problems) : result;
}

/** `owner` is the value that `values` came from, for finding cycles. */
export function writeArray(
  { bounds, passing }: Items,
  values: readonly unknown[],
  owner: unknown,
  run: Run,
  depth: number,
): unknown {
  const isPlain: boolean = values.constructor === Array;
  if (isPlain && depth < run.maxDepth && allPass(passing, values)) return run.reuse ? values : values.slice();
  const instead = run.enter(owner, depth);
  return instead !== undefined
    ? instead
    : writeItems(bounds, isPlain ? values.slice() : Array.from(values), run, depth);
}

function writeItems(bounds: readonly Bound[], result: unknown[], run: Run, depth: number): unknown {
  let problems: Problem[] | undefined;
  let item = bounds[0]!;
  for (let i = 0; i < result.length; i++) {
    if (i < bounds.length) item = bounds[i]!;
    const value = result[i];
    let json = item.write(value, run, depth + 1);
    if (json === undefined)
      json = run.fail('value', 'an array cannot hold undefined. Use null, or leave the item out.');
    if (json === FAIL) {
      if (run.isFull((problems = run.collect(problems, i)))) break;
    } else if (json !== value) result[i] = json;
  }
  return run.leave(result, problems);
}

/** Json.NET puts a list into `$values` when it has a `$type` or an `$id` to add. */
function readEnvelope(read: Read, json: unknown, run: Run, depth: number): unknown {
  const wrapped =
    isObject(json) && Array.isArray(json.$values) && Object.keys(json).every((key) => /^\$(values|type|id)$/.test(key));
  if (!wrapped) return run.expected('an array', json, 'Use t.oneOrMany to accept a lone item.');
  run.penalty++;
  return run.under('$values', read(json.$values, run, depth + 1));
}

export function arrayConverter(item: Bound): Bound {
  const items = itemsOf([item]);
  const read: Read = (json, run, depth) =>
    Array.isArray(json) ? readArray(items, json, run, depth) : readEnvelope(read, json, run, depth);
  return {
    passing: 0,
    parts: () => items.bounds,
    read,
    write: (value, run, depth) =>
      Array.isArray(value) ? writeArray(items, value, value, run, depth) : run.expected('an array', value),
  };
}

export function setConverter(item: Bound): Bound {
  const array = arrayConverter(item);
  const items = itemsOf([item]);
  return {
    ...array,
    read(json, run, depth) {
      const set = new Set<unknown>();
      run.references?.created(set);
      const values = array.read(json, run, depth);
      if (values === FAIL) return FAIL;
      for (const value of values as unknown[]) set.add(value);
      return set;
    },
    write: (value, run, depth) =>
      hasTag(value, 'Set')
        ? writeArray(items, [...(value as Set<unknown>)], value, run, depth)
        : run.expected('a Set', value),
  };
}

export function wrongLength(length: number, found: unknown, run: Run): unknown {
  const what = `an array of ${length} item${length === 1 ? '' : 's'}`;
  return Array.isArray(found)
    ? run.fail('value', `expected ${what}, found ${found.length}.`)
    : run.expected(what, found);
}

export function tupleConverter(bounds: readonly Bound[]): Bound {
  const { length } = bounds;
  const items = itemsOf(bounds);
  return {
    passing: 0,
    parts: () => items.bounds,
    read: (json, run, depth) =>
      Array.isArray(json) && json.length === length
        ? readArray(items, json, run, depth)
        : wrongLength(length, json, run),
    write: (value, run, depth) =>
      Array.isArray(value) && value.length === length
        ? writeArray(items, value, value, run, depth)
        : wrongLength(length, value, run),
  };
}

/** `array` is the converter of the whole list, with its references. */
export function oneOrManyConverter(item: Bound, array: Bound): Bound {
  return {
    ...array,
    read(json, run, depth, holder, key) {
      const target = run.references && isObject(json) ? (run.references.targets.get(json.$ref) ?? json) : json;
      if (Array.isArray(target) || (isObject(target) && Array.isArray(target.$values)))
        return array.read(json, run, depth);
      run.penalty++;
      const value = item.read(json, run, depth, holder, key);
      return value === FAIL ? FAIL : [value];
    },
  };
}
