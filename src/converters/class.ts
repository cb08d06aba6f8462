import { usesToJson } from '../contracts/build-object';
import { classOf, extendsClass, isInstanceOf, nameOf, opaqueBase } from '../contracts/classes';
import { ANY, type AnyDescriptor, type ClassDescriptor, descriptorOf } from '../contracts/descriptors';
import type { ContractResolver } from '../contracts/resolver';
import { type UnionContract, familyOf } from '../contracts/union-contract';
import { setupError } from '../errors/json-error';
import { isObject, isPlainObject } from '../json/value';
import type { TypeConverter } from '../runtime/converter';
import { withReferences } from '../runtime/references';
import type { Class } from '../types/model';
import { writeToJson } from './collections/untyped';
import { ObjectConverter, type ObjectRegistry } from './objects/object-converter';
import { UnionConverter, type UnionScope } from './unions/tagged';
import { untaggedConverter } from './unions/untagged';

const WRITTEN_AS: Readonly<Record<string, Class>> = { Date, URL, Map, Set, Array, Uint8Array };

export function unionConverter(
  union: UnionContract,
  scope: UnionScope,
  descriptor: AnyDescriptor,
  registry: ObjectRegistry,
): TypeConverter {
  if (union.options.encoding === 'untagged') return untaggedConverter(union, scope, registry);
  return withReferences(new UnionConverter(union, scope, registry), descriptor, registry);
}

/** For a class that carries or inherits a `@JsonUnion`: that union, and the cases that are of this class. */
export function familyScope(
  { of: type, members }: ClassDescriptor,
  resolver: ContractResolver,
): (UnionScope & { union: UnionContract }) | undefined {
  const family = members ? undefined : familyOf(type);
  if (!family) return undefined;
  const union = resolver.union(family.descriptor, family.owner);
  const cases = union.cases.filter(
    ({ descriptor }) => type === family.owner || (descriptor.kind === 'class' && extendsClass(descriptor.of, type)),
  );
  if (cases.length === 0)
    throw setupError(`${nameOf(type)} is not a case of ${union.label}. Add it to the list in @JsonUnion.`);
  return {
    union,
    cases,
    declared: cases.find((item) => item.type === type),
    applied: resolver.converters(family.owner),
  };
}

/** A platform class without a converter of its own. Its subclass, or its twin from another realm, can be written. */
function builtInConverter(type: Class, base: string, writer: TypeConverter | undefined): TypeConverter {
  const remedy = base === 'Promise' ? 'Await it first.' : 'Give it a converter, or put @JsonIgnore on its member.';
  const refuse = (): never => {
    throw setupError(
      `${nameOf(type)} cannot be read from JSON. Declare a supported type with @JsonType, or give it a converter.`,
    );
  };
  return {
    passing: 0,
    parts: (direction) => (direction === 'read' ? refuse() : []),
    read: refuse,
    write: (value, call, depth) =>
      writer ? writer.write(value, call, depth) : call.expected('a value that JSON can hold', value, remedy),
  };
}

/** The built-in converter of a class. `builtIn` gives that of another type, without the user's converters. */
export function classConverter(
  descriptor: ClassDescriptor,
  registry: ObjectRegistry,
  builtIn: (descriptor: AnyDescriptor) => TypeConverter,
): TypeConverter {
  const { of: type } = descriptor;
  const family = familyScope(descriptor, registry.resolver);
  if (family) return unionConverter(family.union, family, descriptor, registry);
  const base = opaqueBase(type);
  const writtenAs = base === undefined ? undefined : WRITTEN_AS[base];
  if (base !== undefined && (writtenAs || !usesToJson(type))) {
    return builtInConverter(type, base, writtenAs && builtIn(descriptorOf(writtenAs)));
  }
  const object = new ObjectConverter(descriptor, registry);
  const converter = withReferences(object, descriptor, registry);
  if (descriptor.members || !usesToJson(type)) return converter;
  return {
    passing: 0,
    parts: (direction) => (direction === 'read' ? [converter] : []),
    read: (json, call, depth, holder, key) => converter.read(json, call, depth, holder, key),
    write: (value, call, depth) =>
      isInstanceOf(value, type)
        ? writeToJson(value as object, registry.converterFor(ANY), call, depth)
        : converter.write(value, call, depth),
  };
}

/** Hands an instance of a subclass to that subclass's converters before any converter or `$id` of the declared class. */
export function bySubclass(converter: TypeConverter, type: Class, registry: ObjectRegistry): TypeConverter {
  return {
    passing: 0,
    handlesNull: converter.handlesNull,
    parts: () => [converter],
    read: (json, call, depth, holder, key) => converter.read(json, call, depth, holder, key),
    write(value, call, depth) {
      const isOther =
        isObject(value) &&
        !isPlainObject(value) &&
        Object.getPrototypeOf(value) !== type.prototype &&
        isInstanceOf(value, type);
      return (isOther && classOf(value) !== type ? registry.prepare(classOf(value), 'write') : converter).write(
        value,
        call,
        depth,
      );
    },
  };
}
