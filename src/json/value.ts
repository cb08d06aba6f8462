export type JsonObject = Record<string, unknown>;
/** An array or object that holds a value under a key. */
export type Holder = object;
export type Key = string | number;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `Object.prototype` of any realm, or a bare object that stands in for it, as in a parsed query. */
export function isRootPrototype(prototype: object): boolean {
  if (prototype === Object.prototype) return true;
  return Object.getPrototypeOf(prototype) === null && (prototype.constructor?.name ?? 'Object') === 'Object';
}

/** An object literal or a null-prototype object, from any realm. */
export function isPlainObject(value: unknown): value is JsonObject {
  if (!isObject(value)) return false;
  const prototype = prototypeOf(value);
  return prototype === Object.prototype || prototype === null || isRootPrototype(prototype);
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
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
