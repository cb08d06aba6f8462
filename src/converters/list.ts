import type { Problem } from '../errors/issue';
import { hasTag, isObject } from '../json/value';
import { type Bound, type Read, passes } from './bound';
import { FAIL, type Run } from './run';

/** Reads the items of `json` into `result`, which may be `json` itself. Item `i` has converter `items[i]`, or the last. */
function readItems(items: readonly Bound[], json: unknown[], result: unknown[], run: Run, depth: number): unknown {
  if (depth >= run.maxDepth) return run.tooDeep();
  let problems: Problem[] | undefined;
  let item = items[0]!;
  for (let i = 0; i < json.length; i++) {
    if (i < items.length) item = items[i]!;
    const element = json[i];
    if (passes(item.passing, element)) continue;
    const value = item.read(element, run, depth + 1, json, i);
    if (value !== FAIL) result[i] = value;
    else if (run.isFull((problems = run.collect(problems, i)))) break;
  }
  return problems ? run.reject(problems) : result;
}

/** `owner` is the value that `values` came from, for finding cycles. */
export function writeItems(
  items: readonly Bound[],
  values: readonly unknown[],
  owner: unknown,
  run: Run,
  depth: number,
): unknown {
  let item = items[0]!;
  let i = 0;
  for (; i < values.length; i++) {
    if (i < items.length) item = items[i]!;
    if (!passes(item.passing, values[i])) break;
  }
  const isPlain: boolean = values.constructor === Array;
  if (i === values.length && depth < run.maxDepth && run.reuse && isPlain) return values;
  const instead = run.enter(owner, depth);
  if (instead !== undefined) return instead;
  const result = isPlain ? values.slice() : Array.from(values);
  let problems: Problem[] | undefined;
  for (; i < result.length; i++) {
    if (i < items.length) item = items[i]!;
    let json = item.write(result[i], run, depth + 1);
    if (json === undefined)
      json = run.fail('value', 'an array cannot hold undefined. Use null, or leave the item out.');
    if (json !== FAIL) result[i] = json;
    else if (run.isFull((problems = run.collect(problems, i)))) break;
  }
  return run.leave(result, problems);
}

function readArray(items: readonly Bound[], json: unknown[], run: Run, depth: number): unknown {
  const result = run.reuse ? json : json.slice();
  run.references?.created(result);
  return readItems(items, json, result, run, depth);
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
  const items = [item];
  const read: Read = (json, run, depth) =>
    Array.isArray(json) ? readArray(items, json, run, depth) : readEnvelope(read, json, run, depth);
  return {
    passing: 0,
    parts: () => items,
    read,
    write: (value, run, depth) =>
      Array.isArray(value) ? writeItems(items, value, value, run, depth) : run.expected('an array', value),
  };
}

export function setConverter(item: Bound): Bound {
  const array = arrayConverter(item);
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
        ? writeItems([item], [...(value as Set<unknown>)], value, run, depth)
        : run.expected('a Set', value),
  };
}

export function wrongLength(length: number, found: unknown, run: Run): unknown {
  const what = `an array of ${length} item${length === 1 ? '' : 's'}`;
  return Array.isArray(found)
    ? run.fail('value', `expected ${what}, found ${found.length}.`)
    : run.expected(what, found);
}

export function tupleConverter(items: readonly Bound[]): Bound {
  const { length } = items;
  return {
    passing: 0,
    parts: () => items,
    read: (json, run, depth) =>
      Array.isArray(json) && json.length === length
        ? readArray(items, json, run, depth)
        : wrongLength(length, json, run),
    write: (value, run, depth) =>
      Array.isArray(value) && value.length === length
        ? writeItems(items, value, value, run, depth)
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
