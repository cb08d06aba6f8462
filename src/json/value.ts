export type JsonObject = Record<string, unknown>;
/** An array or object that holds a value under a key. */
export type Holder = object;
export type Key = string | number;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object literal or a null-prototype object, from any realm. */
export function isPlainObject(value: unknown): value is JsonObject {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `instanceof` for the platform's classes that also holds across realms. */
export function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function getOwn(holder: Holder, key: Key): unknown {
  return Object.hasOwn(holder, key) ? (holder as JsonObject)[key] : undefined;
}

/** Assigns, except that `__proto__` is a key like any other. */
export function setOwn(holder: Holder, key: Key, value: unknown): void {
  if (key !== '__proto__') (holder as JsonObject)[key] = value;
  else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}
