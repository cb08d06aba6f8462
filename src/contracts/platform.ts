// The platform's classes are told by name and make, not by a global's identity. So this holds in another realm, and
// while fake timers have replaced `Date`.
import { asBytes } from '../json/decode';
import { classOf, isSameClass, lineage } from '../metadata/identity';
import type { AnyConverter, Class } from '../types/model';
import { t } from '../types/t';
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

/** Node's `Buffer`, or a polyfill of it. */
function isBuffer(type: Class): type is Class & { from(bytes: Uint8Array): unknown } {
  return Object.hasOwn(type, 'isBuffer') && opaqueBase(type) === 'Uint8Array';
}

/** Whether a subclass of a platform class, or the value itself, has a `toJSON` that is not the platform's. */
export function overridesToJson(value: object): boolean {
  const type = classOf(value);
  const { toJSON } = value as { toJSON?: unknown };
  const usual = (isBuffer(type) ? type : platformBase(type))?.prototype as { toJSON?: unknown } | undefined;
  return typeof toJSON === 'function' && toJSON !== usual?.toJSON;
}

function typedArrayConverter(type: new (items: unknown[]) => unknown[], name: string): AnyConverter {
  const holdsFloats = name.startsWith('Float');
  return {
    wire: [name.startsWith('Big') ? BigInt : Number],
    read(json) {
      const items = json as unknown[];
      const array = new type(items);
      const index = items.findIndex((item, i) => (holdsFloats ? !Number.isFinite(array[i]) : item !== array[i]));
      if (index >= 0) throw new RangeError(`item ${index} does not fit ${name}.`);
      return array;
    },
    write: (value) => (ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value),
  };
}

/** The converter of a `Buffer`, which is bytes, or of another typed array, which is a list of numbers. */
export function platformConverter(type: Class): AnyConverter | undefined {
  if (isBuffer(type)) {
    return {
      wire: t.bytes(),
      read: (bytes) => type.from(bytes as Uint8Array),
      write: (value) => asBytes(value) ?? value,
    };
  }
  const name = platformName(type);
  return name && /\d\w*Array$/.test(name) ? typedArrayConverter(type as never, name) : undefined;
}
