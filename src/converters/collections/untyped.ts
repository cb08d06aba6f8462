import { classOf } from '../../contracts/classes';
import { ANY, descriptorOf } from '../../contracts/descriptors';
import { isForeignObject } from '../../json/foreign';
import { RawJson } from '../../json/print';
import { hasTag, isObject, isPlainObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { BOOLEAN, NULL, NUMBER, type Registry, STRING, type TypeConverter, passes } from '../../runtime/converter';
import { takeWhole, withinDepth } from '../../runtime/input';
import { withReferences } from '../../runtime/references';
import type { Type } from '../../types/model';
import { isOption } from '../../types/option';
import { t } from '../../types/t';
import { bigintConverter } from '../scalars/exact';
import { arrayConverter } from './list';
import { recordConverter } from './record';

const PRIMITIVES = STRING | NUMBER | BOOLEAN | NULL;
const PRIMITIVE_TYPES: Readonly<Record<string, Type>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
};
const MAP_AS_OBJECT = t.map(ANY, ANY, { format: 'object' });
const bigints = bigintConverter();

/** Writes what `toJSON` gives in place of `value`. */
export function writeToJson(value: object, untyped: TypeConverter, call: Call, depth: number): unknown {
  let replacement: unknown;
  try {
    replacement = (value as { toJSON(key: string): unknown }).toJSON('');
  } catch (error) {
    return call.threw(error, 'toJSON');
  }
  const instead = call.enter(value, -1);
  if (instead !== undefined) return instead;
  return call.leave(untyped.write(replacement === value ? { ...value, toJSON: undefined } : replacement, call, depth));
}

export interface AnyOptions {
  readonly bigIntegers?: boolean | undefined;
  /** The JSON side of a converter: its plain parts get no `$id`, and are not converted again. */
  readonly bare?: boolean;
}

/** Reads as `JSON.parse` does, and writes by run-time type. */
export function anyConverter(registry: Registry, { bigIntegers, bare }: AnyOptions): TypeConverter {
  const converting = !bare && registry.settings.converters.length > 0;
  const preserving = !bare && registry.settings.references === 'preserve';
  const passing = converting ? NULL : bigIntegers ? PRIMITIVES & ~NUMBER : PRIMITIVES;
  const part: TypeConverter = {
    passing,
    read: (json, call, depth, holder, key) => self.read(json, call, depth, holder, key),
    write: (value, call, depth) => self.write(value, call, depth),
  };
  const [list, record] = [arrayConverter(part), recordConverter(part, false)].map((container) =>
    bare ? container : withReferences(container, descriptorOf(ANY), registry),
  ) as [TypeConverter, TypeConverter];
  /** The converters of the classes met so far, so that an instance of one needs no further look. */
  const byClass = new WeakMap<object, TypeConverter>();

  const writeInstance = (value: object, call: Call, depth: number): unknown => {
    const type = classOf(value);
    // An iterator, or an object made by Object.create: its prototype is no class's.
    if (type === Object || typeof type !== 'function') {
      return call.expected('a plain object or an instance of a class', value, 'Copy it into an object or an array.');
    }
    const isMap = hasTag(value, 'Map');
    const keys = isMap && !registry.settings.maps.format && [...(value as Map<unknown, unknown>).keys()];
    if (keys && keys.every((key) => typeof key === 'number'))
      return registry.converterFor(MAP_AS_OBJECT).write(value, call, depth);
    const converter = registry.prepare(type, 'write');
    if (!isMap && !Array.isArray(value)) byClass.set(type, converter);
    return converter.write(value, call, depth);
  };

  const self: TypeConverter = {
    passing,
    parts: () => [],
    read(json, call, depth, holder, key) {
      const isWalked = preserving && (Array.isArray(json) || isForeignObject(json));
      if (call.isForeign && !isWalked) return takeWhole(json, call, depth);
      if (typeof json !== 'object' || json === null) {
        if (!bigIntegers || typeof json !== 'number' || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return json;
        return /^-?\d+$/.test(call.digitsOf(json, holder, key) ?? '')
          ? bigints.read(json, call, depth, holder, key)
          : json;
      }
      if (!bigIntegers && !preserving) return withinDepth(json, call, depth);
      const target = preserving && isObject(json) ? (call.references?.targets.get(json.$ref) ?? json) : json;
      const isList = Array.isArray(target) || (preserving && Array.isArray((target as { $values?: unknown }).$values));
      return (isList ? list : record).read(json, call, depth, holder, key);
    },
    write(value, call, depth) {
      if (typeof value !== 'object' || value === null) {
        if (value === undefined || passes(passing, value)) return value;
        const type = PRIMITIVE_TYPES[typeof value];
        if (!type) return call.expected('a JSON value', value, 'Leave it out, or put @JsonIgnore on its member.');
        return (bare && type === BigInt ? bigints : registry.converterFor(type)).write(value, call, depth);
      }
      const known = byClass.get(value.constructor);
      if (known) return known.write(value, call, depth);
      if (value instanceof RawJson || call.finished?.has(value)) return value;
      if (Array.isArray(value)) {
        const converted = converting && registry.resolver.converters(classOf(value)).length > 0;
        return converted ? writeInstance(value, call, depth) : list.write(value, call, depth);
      }
      if (!isPlainObject(value)) return writeInstance(value, call, depth);
      if (isOption(value)) return value.kind === 'some' ? (self.write(value.value, call, depth) ?? null) : null;
      return typeof value.toJSON === 'function'
        ? writeToJson(value, self, call, depth)
        : record.write(value, call, depth);
    },
  };
  return self;
}
