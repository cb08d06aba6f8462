import type { JsonObject } from './value';

/** JavaScript puts such keys before all others, in ascending order. So if an object has one, it is its first. */
export function isIndex(key: string | undefined): boolean {
  return key !== undefined && /^(0|[1-9]\d{0,9})$/.test(key);
}

/**
 * `json` with `first` as its first keys, as far as it has them. An object cannot hold that order if it has integer keys.
 * For printing, a proxy then shows `JSON.stringify` the keys in their order.
 */
export function inOrder(json: JsonObject, first: readonly string[], isPrinted: boolean): JsonObject {
  const keys = [...new Set([...first.filter((key) => Object.hasOwn(json, key)), ...Object.keys(json)])];
  const copy: JsonObject = Object.fromEntries(keys.map((key) => [key, json[key]]));
  return isPrinted && keys.some(isIndex)
    ? new Proxy(copy, { ownKeys: () => [...new Set([...keys.filter((key) => key in copy), ...Object.keys(copy)])] })
    : copy;
}

export function firstKeyOf(json: JsonObject): string | undefined {
  for (const key in json) return key;
  return undefined;
}

/** `json` with `key` in front. */
export function withKeyFirst(json: JsonObject, key: string, isPrinted: boolean): JsonObject {
  return firstKeyOf(json) === key ? json : inOrder(json, [key], isPrinted);
}

/** A copy of `json` that starts with one more key. */
export function prepend(key: string, value: unknown, json: JsonObject, isPrinted: boolean): JsonObject {
  const joined = { [key]: value, ...json };
  return isIndex(firstKeyOf(joined)) ? inOrder(joined, [key, ...Object.keys(json)], isPrinted) : joined;
}

/** A copy of `json` without these keys, and with the others in their order. */
export function without(json: JsonObject, dropped: readonly string[], isPrinted: boolean): JsonObject {
  const keys = Object.keys(json).filter((key) => !dropped.includes(key));
  return inOrder(Object.fromEntries(keys.map((key) => [key, json[key]])), keys, isPrinted);
}
