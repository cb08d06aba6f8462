import { nameOf } from '../../contracts/classes';
import { baseDescriptorOf, descriptorOf } from '../../contracts/descriptors';
import { opaqueBase } from '../../contracts/platform';
import type { Feature } from '../../converters/feature';
import { setupError } from '../../errors/json-error';
import { type JsonObject, isPlainObject } from '../../json/value';
import { classOf, isInstanceOf } from '../../metadata/identity';
import type { Call } from '../../runtime/call';
import type { Registry, TypeConverter, Write } from '../../runtime/converter';
import type { Class } from '../../types/model';
import { isHidden } from '../hiding/is-hidden';
import { usesToJson } from '../to-json/uses';
import { filtering, untypedWriter, writeToJson } from '../to-json/write';
import { heedingSubclasses, refuseLostMembers } from './subclasses';
import { overridesToJson, platformConverter } from './typed-arrays';

/** The converter of a class that is, or extends, a platform class. `base` is that of the descriptor it is written as. */
function platformClassConverter(type: Class, base: TypeConverter | undefined, registry: Registry): TypeConverter {
  const remedy =
    opaqueBase(type) === 'Promise' ? 'Await it first.' : 'Give it a converter, or put @JsonIgnore on its member.';
  const refuse = (): never => {
    throw setupError(
      `${nameOf(type)} cannot be read from JSON. Declare a supported type with @JsonType, or give it a converter.`,
    );
  };
  const cannotWrite: Write = (value, call) => call.expected('a value that JSON can hold', value, [remedy]);
  return {
    passing: 0,
    parts: (direction) => (direction === 'read' ? refuse() : []),
    read: refuse,
    write(value, call, depth) {
      const isOwn = isInstanceOf(value, type);
      const hasToJson =
        isOwn && (base ? overridesToJson(value as object) : typeof (value as JsonObject).toJSON === 'function');
      if (!base)
        return hasToJson
          ? writeToJson(value as object, call, depth, untypedWriter(registry), cannotWrite)
          : cannotWrite(value, call, depth);
      if (isOwn && !hasToJson) refuseLostMembers(value as object, classOf(value as object), true);
      return base.write(value, call, depth);
    },
  };
}

function withoutIgnored(result: unknown, owner: object, call: Call): unknown {
  if (!isPlainObject(result)) return result;
  return Object.fromEntries(Object.entries(result).filter(([key]) => !isHidden(owner, key, call)));
}

function throughToJson(write: Write, registry: Registry): Write {
  return (value, call, depth) => {
    const owner = value as object;
    // What is still of the declared kind stays under the declared type, with its items' annotations.
    const writeResult: Write = (result, ...rest) =>
      Array.isArray(result) && Array.isArray(owner)
        ? write(result, ...rest)
        : untypedWriter(registry)(withoutIgnored(result, owner, call), ...rest);
    return writeToJson(owner, call, depth, filtering(writeResult, owner, registry, false), write);
  };
}

/** The platform's classes that have no descriptor, and the subclasses of those that have one. */
export const platformClasses: Feature = {
  converters(type) {
    const descriptor = descriptorOf(type);
    const converter = descriptor.kind === 'class' && platformConverter(descriptor.of);
    return converter ? [converter] : [];
  },

  build(descriptor, registry, coerce) {
    if (descriptor.kind !== 'class') return undefined;
    const { of: type } = descriptor;
    const base = baseDescriptorOf(type);
    // Any other platform class with a toJSON may still be read by its fields, if it has some.
    if (!base && (!opaqueBase(type) || usesToJson(type))) return undefined;
    return platformClassConverter(type, base && registry.builtIn(descriptorOf(base), coerce), registry);
  },

  wrap: (converter, descriptor, registry) =>
    heedingSubclasses(converter, descriptor, (write) => throughToJson(write, registry)),
};
