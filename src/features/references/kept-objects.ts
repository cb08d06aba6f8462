// Extension data holds members that a class does not declare. Under `references: 'objects'`, those that .NET numbered
// are part of the document's references: kept as plain data, their numbers would clash with the new ones on writing.
import { ANY, descriptorOf } from '../../contracts/descriptors';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import type { Registry, TypeConverter } from '../../runtime/converter';

/** The objects that were read with an `$id`, and so are written with one. */
const numbered = new WeakSet<object>();

function hasNumber(json: JsonObject): boolean {
  const ids = ['$id', '$ref'].map((key): unknown => Object.getOwnPropertyDescriptor(json, key)?.value);
  return ids.some((id) => typeof id === 'string' && /^\d+$/.test(id));
}

/** `record` converts an untyped object as it is. */
export function keptObjects(record: TypeConverter, registry: Registry): TypeConverter {
  const linked = registry.container(record, descriptorOf(ANY), true);
  return {
    ...record,
    read(json, call, depth, holder, key) {
      if (!isObject(json) || !hasNumber(json)) return record.read(json, call, depth, holder, key);
      const value = linked.read(json, call, depth, holder, key);
      if (isPlainObject(value)) numbered.add(value);
      return value;
    },
    write(value, call, depth) {
      if (numbered.has(value as object)) return linked.write(value, call, depth);
      return hasNumber(value as JsonObject)
        ? call.fail('reference', [
            "in extension data, a number under $id or $ref has a meaning of its own under references: 'objects'.",
            'Read with that option too.',
          ])
        : record.write(value, call, depth);
    },
  };
}
