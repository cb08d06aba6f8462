// What `fromPlain` is given is the caller's, and may be any JavaScript value. These functions show it as JSON.
import type { Path } from '../errors/issue';
import { type Holder, type JsonObject, type Key, hasTag, isPlainObject, isRootPrototype, prototypeOf } from './value';

/** An object literal or an instance, but no `Map`, `Date`, promise or other platform object. */
export function isForeignObject(value: unknown): value is JsonObject {
  return isPlainObject(value) || hasTag(value, 'Object');
}

/** As in `JSON.stringify`, a key that holds `undefined` is not there. No getter is called to find out. */
export function isPresent(object: Holder, key: Key): boolean {
  const property = Object.getOwnPropertyDescriptor(object, key);
  return property ? property.value !== undefined || property.get !== undefined : false;
}

/** Whether an instance has this key from its class, as it has a getter. A method is no data. */
export function inheritsKey(object: Holder, key: Key): boolean {
  if (Object.hasOwn(object, key) || key in Object.prototype) return false;
  for (let owner: unknown = object; (owner = Object.getPrototypeOf(owner));) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return typeof property.value !== 'function' && isPresent(owner as Holder, key);
  }
  return false;
}

/** The string that an object's `toJSON` gives, as that of a date, a URL or a database's id does. */
export function dateText(value: unknown): string | undefined {
  if (typeof value !== 'object') return undefined;
  try {
    const text = (value as { toJSON?(key: string): unknown } | null)?.toJSON?.('');
    return typeof text === 'string' ? text : undefined;
  } catch {
    // The value is then refused as the object that it is.
    return undefined;
  }
}

/** `path` leads too deep into `root`. Gives the part of it that closes a cycle, if that is the cause. */
export function pathToCycle(root: unknown, path: Path): Path | undefined {
  const seen = new Set([root]);
  let value = root;
  for (const [index, key] of path.entries()) {
    value = (value as Record<Key, unknown> | undefined)?.[key];
    if (typeof value === 'object' && seen.has(value)) return path.slice(0, index + 1);
    seen.add(value);
  }
  return undefined;
}

/** The names of all that an instance has from its class in this way. */
export function inheritedKeys(object: object): string[] {
  const keys = new Set<string>();
  for (let owner = prototypeOf(object); owner && !isRootPrototype(owner); owner = prototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) if (inheritsKey(object, key)) keys.add(key);
  }
  return [...keys];
}
