import { usesToJson } from '../contracts/classes';
import { type AnyDescriptor, type ClassDescriptor, baseDescriptorOf, descriptorOf } from '../contracts/descriptors';
import { opaqueBase } from '../contracts/platform';
import { hasInlineTag } from '../contracts/tag-member';
import type { UnionContract } from '../contracts/union-contract';
import { isObject, isPlainObject } from '../json/value';
import { classOf, isInstanceOf, isSameClass } from '../metadata/identity';
import type { TypeConverter } from '../runtime/converter';
import { withReferences } from '../runtime/references';
import type { Class } from '../types/model';
import { ObjectConverter, type ObjectRegistry } from './objects/object-converter';
import { refuseExtraMembers } from './objects/subclasses';
import { platformClassConverter } from './platform-subclass';
import { type UnionScope, familyScope } from './unions/cases';
import { UnionConverter } from './unions/tagged';
import { untaggedConverter } from './unions/untagged';

export function unionConverter(
  union: UnionContract,
  scope: UnionScope,
  descriptor: AnyDescriptor,
  registry: ObjectRegistry,
): TypeConverter {
  if (union.options.encoding === 'untagged') return untaggedConverter(union, scope, registry);
  return withReferences(new UnionConverter(union, scope, registry), descriptor, registry, hasInlineTag(union.options));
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
  const base = baseDescriptorOf(type);
  // Any other platform class with a toJSON may still be read by its fields, if it has some.
  if (base || (opaqueBase(type) && !usesToJson(type)))
    return platformClassConverter(type, base && builtIn(descriptorOf(base)), registry);
  return withReferences(new ObjectConverter(descriptor, registry), descriptor, registry);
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
      if (!isOther || isSameClass(type, classOf(value))) return converter.write(value, call, depth);
      const refusal = refuseExtraMembers(value, descriptorOf(type) as ClassDescriptor, registry, call);
      return refusal ?? registry.prepare(classOf(value), 'write').write(value, call, depth);
    },
  };
}
