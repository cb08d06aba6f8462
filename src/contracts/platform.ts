// The platform's classes are told by name and make, not by a global's identity. So this holds in another realm, and
// while fake timers have replaced `Date`.
import { isSameClass, lineage } from '../metadata/identity';
import type { Class } from '../types/model';
import { sourceOf } from './classes';

const NAMES =
  /^(Date|URL(SearchParams)?|(Weak)?(Map|Set|Ref)|\w*Array(Buffer)?|DataView|Error|Promise|RegExp|String|Number|Boolean|BigInt|Blob|Headers)$/;

function isPlatformClass(type: Class): boolean {
  if (!NAMES.test(type.name)) return false;
  const tag: unknown = Object.getOwnPropertyDescriptor(type.prototype, Symbol.toStringTag)?.value;
  return tag === type.name || sourceOf(type).includes('[native code]');
}

const bases = new WeakMap<Class, Class | undefined>();

/** The nearest platform class that `type` is or extends. */
export function platformBase(type: Class): Class | undefined {
  if (!bases.has(type)) bases.set(type, lineage(type).find(isPlatformClass));
  return bases.get(type);
}

/** Its name, unless it is `Error`, the one platform class that is read and written by members. */
export function opaqueBase(type: Class): string | undefined {
  const name = platformBase(type)?.name;
  return name === 'Error' ? undefined : name;
}

/** The name of the platform class that `type` is. A clock's subclass of `Date` counts, as it takes any date for its own. */
export function platformName(type: Class): string | undefined {
  const base = platformBase(type);
  const isClock =
    base?.name === 'Date' && (Object.hasOwn(type, 'isFake') || new (base as DateConstructor)(0) instanceof type);
  return base && (isSameClass(base, type) || isClock) ? base.name : undefined;
}
