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
