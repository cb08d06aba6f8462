// A copy of an instance has its hidden members and its getters under keys that are put aside.
import type { JsonObject } from '../../json/value';
import { lazy } from '../../runtime/converter';

/** Such a key is found by a member that asks for it, but by no loop over the keys: not by a spread, a record or writing. */
export function putAside(copy: JsonObject, key: string, get: () => unknown): void {
  const set = (value: unknown): void =>
    void Object.defineProperty(copy, key, { value, writable: true, configurable: true });
  Object.defineProperty(copy, key, { get: lazy(get), set, enumerable: false, configurable: true });
}

/** Gives `to` the keys that were put aside in `from`, unless it has them. */
export function carryAside(from: object, to: object): void {
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(from))) {
    if (!property.enumerable && !Object.hasOwn(to, key)) Object.defineProperty(to, key, property);
  }
}
