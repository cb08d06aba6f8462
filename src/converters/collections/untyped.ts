import { orUndefined } from '../../contracts/class-members';
import { ANY, EXACT_ANY, descriptorOf } from '../../contracts/descriptors';
import { platformName } from '../../contracts/platform';
import { isForeignObject, isPresent } from '../../json/foreign';
import { isBareReference } from '../../json/metadata';
import { firstKeyOf, isIndex, withMetadataFirst } from '../../json/order';
import { RawJson } from '../../json/print';
import { type JsonObject, hasTag, isObject, isPlainObject, prototypeOf } from '../../json/value';
import { classOf } from '../../metadata/identity';
import type { Call } from '../../runtime/call';
import { BOOLEAN, NULL, NUMBER, type Registry, STRING, type TypeConverter, passes } from '../../runtime/converter';
import { digitsOf } from '../../runtime/digits';
import { takeWhole, withinDepth } from '../../runtime/input';
import { withReferences } from '../../runtime/references';
import { writeToJson } from '../../runtime/to-json';
import type { Type } from '../../types/model';
import { isOption } from '../../types/option';
import { t } from '../../types/t';
import { bigintConverter } from '../scalars/exact';
import { keptObjects } from './kept-objects';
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

export interface AnyOptions {
  readonly bigIntegers?: boolean | undefined;
  /** The JSON side of a converter: its plain parts get no `$id`, and are not converted again. */
  readonly bare?: boolean;
}

/** Reads as `JSON.parse` does, and writes by run-time type. */
export function anyConverter(registry: Registry, options: AnyOptions): TypeConverter {
  const { bigIntegers, bare } = options;
  const isKept = options === descriptorOf(EXACT_ANY);
  const linksKept = isKept && registry.settings.references === 'objects';
  const { dotnet } = registry.settings;
  const converting = !bare && registry.settings.converters.length > 0;
  const preserving = !bare && registry.settings.references === 'preserve';
  const passing = converting ? NULL : bigIntegers ? PRIMITIVES & ~NUMBER : PRIMITIVES;
  const part: TypeConverter = {
    passing,
    read: (json, call, depth, holder, key) => self.read(json, call, depth, holder, key),
    write: (value, call, depth) => self.write(value, call, depth),
  };
  const [list, entries] = [arrayConverter(part), recordConverter(part, false, false)].map((container) =>
    preserving ? withReferences(container, descriptorOf(ANY), registry) : container,
  ) as [TypeConverter, TypeConverter];
  const record = linksKept ? keptObjects(entries, registry) : entries;
  /** The converters of the classes met so far, so that an instance of one needs no further look. */
  const byClass = new WeakMap<object, TypeConverter>();

  let lastPrototype: unknown;
  let lastConverter: TypeConverter | undefined;

  const writeInstance = (value: object, call: Call, depth: number): unknown => {
    const type = classOf(value);
    // An iterator, or an object made by Object.create: its prototype is no class's.
    if (type === Object) {
      return call.expected('a plain object or an instance of a class', value, 'Copy it into an object or an array.');
    }
    const isMap = hasTag(value, 'Map');
    const keys = isMap &&
      platformName(type) &&
      !registry.settings.maps.format && [...(value as Map<unknown, unknown>).keys()];
    if (keys && keys.every((key) => typeof key === 'number'))
      return registry.converterFor(MAP_AS_OBJECT).write(value, call, depth);
    const converter = registry.prepare(type, 'write');
    // Without a class of its own, a prototype may stand for several, as in decimal.js.
    if (!isMap && !Array.isArray(value) && prototypeOf(value)!.constructor === type)
      byClass.set(prototypeOf(value)!, converter.delegateFor?.(prototypeOf(value)!) ?? converter);
    return converter.write(value, call, depth);
  };

  const writeRecord = (value: JsonObject, call: Call, depth: number): unknown => {
    if (call.references?.isSparse && isPresent(value, '$id')) call.references.taken.add(orUndefined(() => value.$id));
    const json = record.write(value, call, depth);
    // Reading has moved any integer keys in front of the metadata.
    return dotnet && isObject(json) && isIndex(firstKeyOf(json))
      ? withMetadataFirst(json, call.text !== undefined)
      : json;
  };

  const self: TypeConverter = {
    passing,
    parts: () => [],
    read(json, call, depth, holder, key) {
      if (isKept && call.hasMetadata && !call.references && isBareReference(json)) return call.unfollowed();
      const isWalked = (preserving || linksKept) && (Array.isArray(json) || isForeignObject(json));
      if (call.isForeign && !isWalked) return takeWhole(json, call, depth, !bare);
      if (typeof json !== 'object' || json === null) {
        if (!bigIntegers || typeof json !== 'number' || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return json;
        return /^-?\d+$/.test(digitsOf(json, holder, key, call) ?? '')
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
      const prototype = Object.getPrototypeOf(value) as object | null;
      const known = prototype === lastPrototype ? lastConverter : byClass.get(prototype!);
      if (known) {
        lastPrototype = prototype;
        lastConverter = known;
        return known.write(value, call, depth);
      }
      if (value instanceof RawJson || call.finished?.has(value)) return value;
      if (Array.isArray(value)) {
        const isPlainList =
          (prototypeOf(value) === Array.prototype || platformName(classOf(value))) && !('toJSON' in value);
        const isConverted = converting && registry.resolver.converters(Array).length > 0;
        return isPlainList && !isConverted ? list.write(value, call, depth) : writeInstance(value, call, depth);
      }
      if (!isPlainObject(value)) return writeInstance(value, call, depth);
      if (isOption(value)) return value.kind === 'some' ? (self.write(value.value, call, depth) ?? null) : null;
      return typeof value.toJSON === 'function'
        ? writeToJson(value, call, depth, self.write, () => record.write({ ...value, toJSON: undefined }, call, depth))
        : writeRecord(value, call, depth);
    },
  };
  return self;
}
