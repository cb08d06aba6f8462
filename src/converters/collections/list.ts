import type { Problem } from '../../errors/issue';
import { AN_ARRAY } from '../../errors/wanted';
import { hasTag, isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { INTEGER, NUMBER, type Read, SMALL_NUMBER, type TypeConverter, passes } from '../../runtime/converter';
import { inputKeys } from '../../runtime/input';

/** What the items of a list are. */
export interface Items {
  /** Item `i` has converter `bounds[i]`, or the last. */
  readonly converters: readonly TypeConverter[];
  /** The kinds of primitive that pass at every position. */
  readonly passing: number;
}

export function itemsOf(converters: readonly TypeConverter[]): Items {
  return { converters, passing: converters.reduce((common, { passing }) => common & passing, -1) };
}

// Numbers have loops of their own. One that also saw arrays of objects would make the engine box every double.
function areFinite(list: readonly unknown[]): boolean {
  for (let i = 0; i < list.length; i++) if (!Number.isFinite(list[i])) return false;
  return true;
}

function areSmall(list: readonly unknown[]): boolean {
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item !== 'number' || !(Math.abs(item) <= Number.MAX_SAFE_INTEGER)) return false;
  }
  return true;
}

function areIntegers(list: readonly unknown[]): boolean {
  for (let i = 0; i < list.length; i++) if (!Number.isSafeInteger(list[i])) return false;
  return true;
}

function allPass(passing: number, list: readonly unknown[]): boolean {
  if (passing === NUMBER) return areFinite(list);
  if (passing === SMALL_NUMBER) return areSmall(list);
  if (passing === INTEGER) return areIntegers(list);
  if (passing === 0) return list.length === 0;
  for (let i = 0; i < list.length; i++) if (!passes(passing, list[i])) return false;
  return true;
}

function readArray({ converters, passing }: Items, json: unknown[], call: Call, depth: number): unknown {
  if (depth >= call.maxDepth) return call.tooDeep();
  const result = call.reuse || call.mayKeep ? json : json.constructor === Array ? json.slice() : Array.from(json);
  call.opening()?.(result);
  return allPass(passing, json) ? result : readItems(converters, json, result, call, depth);
}

function readItems(
  converters: readonly TypeConverter[],
  json: unknown[],
  result: unknown[],
  call: Call,
  depth: number,
): unknown {
  let problems: Problem[] | undefined;
  let item = converters[0]!;
  for (let i = 0; i < json.length; i++) {
    if (i < converters.length) item = converters[i]!;
    const element = json[i];
    const value = item.read(element, call, depth + 1, json, i);
    if (value === FAIL) {
      if (call.isFull((problems = call.collect(problems, i)))) break;
    } else if (value !== element) {
      if (result === json && (call.states || !call.reuse)) result = json.slice();
      result[i] = value;
    }
  }
  return problems ? call.reject(problems) : result;
}

/** `owner` is the value that `values` came from, for finding cycles. */
export function writeArray(
  items: Items,
  values: readonly unknown[],
  owner: unknown,
  call: Call,
  depth: number,
): unknown {
  const { converters, passing } = items;
  // Once the engine has looked for a property, it knows the prototype without a call.
  const isPlain = !('toJSON' in values) && Object.getPrototypeOf(values) === Array.prototype;
  if (isPlain && depth < call.maxDepth && allPass(passing, values))
    return call.spend(values.length) ?? (call.reuse ? values : values.slice());
  const instead = call.enter(owner, depth, items);
  return instead !== undefined
    ? instead
    : call.leave(
        call.spend(values.length) ?? writeItems(converters, isPlain ? values.slice() : Array.from(values), call, depth),
        undefined,
        items,
      );
}

function writeItems(converters: readonly TypeConverter[], result: unknown[], call: Call, depth: number): unknown {
  let problems: Problem[] | undefined;
  let item = converters[0]!;
  for (let i = 0; i < result.length; i++) {
    if (i < converters.length) item = converters[i]!;
    const value = result[i];
    let json = item.write(value, call, depth + 1);
    if (json === undefined)
      json = call.fail('value', [
        'an array cannot hold undefined.',
        'Use null with t.nullable, or leave the item out.',
        'Use null, and declare it `| null`.',
      ]);
    if (json === FAIL) {
      if (call.isFull((problems = call.collect(problems, i)))) break;
    } else if (json !== value) result[i] = json;
  }
  return problems ? call.reject(problems) : result;
}

/** Some writers put a list into `$values`, when they have a `$type` or an `$id` to add. */
function readEnvelope(read: Read, json: unknown, call: Call, depth: number, remedy: string): unknown {
  if (ArrayBuffer.isView(json) && 'length' in json) return read(Array.from(json as Uint8Array), call, depth);
  const wrapped =
    isObject(json) &&
    Array.isArray(json.$values) &&
    inputKeys(json, call).every((key) => /^\$(values|type|id)$/.test(key));
  if (!wrapped) return call.expected(AN_ARRAY, json, [remedy]);
  call.tolerate();
  return call.under('$values', read(json.$values, call, depth + 1));
}

/** Whether JSON is a list, bare or in its envelope. */
export function isJsonList(json: unknown): boolean {
  return Array.isArray(json) || (isObject(json) && Array.isArray(json.$values));
}

export function arrayConverter(
  item: TypeConverter,
  remedy: string = 'Use t.oneOrMany to accept a lone item.',
): TypeConverter {
  const items = itemsOf([item]);
  const read: Read = (json, call, depth) =>
    Array.isArray(json) ? readArray(items, json, call, depth) : readEnvelope(read, json, call, depth, remedy);
  return {
    passing: 0,
    parts: () => items.converters,
    read,
    write: (value, call, depth) =>
      Array.isArray(value) ? writeArray(items, value, value, call, depth) : call.expected(AN_ARRAY, value),
  };
}

export function setConverter(item: TypeConverter): TypeConverter {
  const array = arrayConverter(item, '');
  const items = itemsOf([item]);
  return {
    ...array,
    read(json, call, depth) {
      const set = new Set<unknown>();
      call.opening()?.(set);
      const values = array.read(json, call, depth);
      if (values === FAIL) return FAIL;
      for (const value of values as unknown[]) set.add(value);
      return set;
    },
    write: (value, call, depth) =>
      hasTag(value, 'Set')
        ? writeArray(items, [...(value as Set<unknown>)], value, call, depth)
        : call.expected('a Set', value),
  };
}

export function wrongLength(length: number, found: unknown, call: Call, isDeclared?: boolean): unknown {
  const what = `an array of ${length} item${length === 1 ? '' : 's'}`;
  return Array.isArray(found)
    ? call.fail('value', `expected ${what}, found ${found.length}.`, 'array')
    : call.expected([what, 'array'], found, [], isDeclared);
}

export function tupleConverter(converters: readonly TypeConverter[]): TypeConverter {
  const { length } = converters;
  const items = itemsOf(converters);
  const read: Read = (json, call, depth) => {
    if (isObject(json) && Array.isArray(json.$values)) return readEnvelope(read, json, call, depth, '');
    return Array.isArray(json) && json.length === length
      ? readArray(items, json, call, depth)
      : wrongLength(length, json, call);
  };
  return {
    passing: 0,
    parts: () => items.converters,
    read,
    write: (value, call, depth) =>
      Array.isArray(value) && value.length === length
        ? writeArray(items, value, value, call, depth)
        : wrongLength(length, value, call),
  };
}

/** `array` is the converter of the whole list. */
export function oneOrManyConverter(
  item: TypeConverter,
  array: TypeConverter,
  isList: (json: unknown, call: Call) => boolean = isJsonList,
): TypeConverter {
  return {
    ...array,
    read(json, call, depth, holder, key) {
      if (isList(json, call)) return array.read(json, call, depth);
      call.tolerate();
      const value = item.read(json, call, depth, holder, key);
      return value === FAIL ? FAIL : [value];
    },
  };
}
