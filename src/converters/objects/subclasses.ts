import { type ClassDescriptor, descriptorOf } from '../../contracts/descriptors';
import type { ObjectContract } from '../../contracts/object-contract';
import { isObject, isPlainObject } from '../../json/value';
import { classOf, isInstanceOf, isSameClass } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { Call, Fail } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Class } from '../../types/model';

/** Under a strict class, JSON reads back as that class, so a subclass's further members would be lost. */
export function refuseExtraMembers(
  value: object,
  base: ClassDescriptor,
  { resolver, settings }: Registry,
  call: Call,
): Fail | undefined {
  const { isStrict } = annotationsOf(base.of);
  const own = descriptorOf(classOf(value));
  if (!(isStrict || settings.strict) || !resolver.isRecord(base) || !resolver.isRecord(own)) return undefined;
  const [declared, found] = [base, own].map((descriptor) => resolver.object(descriptor, { reading: false })) as [
    ObjectContract,
    ObjectContract,
  ];
  // Undecorated fields of a class that was never built without input cannot be told from a subclass's.
  const fields =
    found.properties && !declared.open ? Object.keys(value).filter((key) => !found.properties!.has(key)) : [];
  const extra = [...found.members.filter(({ writable }) => writable).map(({ property }) => property), ...fields].find(
    (property) => !declared.members.some((member) => member.property === property),
  );
  if (extra === undefined || (declared.open && !annotationsOf(found.type).members.has(extra))) return undefined;
  const [name, baseName] = [found.label, declared.label];
  return call.fail('type', [
    `${name}.${extra} would be lost, as the JSON reads back as ${baseName}.`,
    `To leave it out, pass { ...value }, or put @JsonIgnore on it. To publish it, put @JsonUnion on ${baseName}, with ${name} as a case.`,
  ]);
}

/** Hands an instance of a subclass to that subclass's converters before any wrapper of the declared class sees it. */
export function bySubclass(converter: TypeConverter, type: Class, registry: Registry): TypeConverter {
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
