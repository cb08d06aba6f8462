import { opaqueBase, platformBase, platformName } from '../../contracts/platform';
import { asBytes } from '../../json/decode';
import { classOf } from '../../metadata/identity';
import type { AnyConverter, Class } from '../../types/model';
import { bytesType } from '../bytes/descriptor';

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
      wire: bytesType(),
      read: (bytes) => type.from(bytes as Uint8Array),
      write: (value) => asBytes(value) ?? value,
    };
  }
  const name = platformName(type);
  return name && /\d\w*Array$/.test(name) ? typedArrayConverter(type as never, name) : undefined;
}
