import type { ContractFeature } from '../../contracts/feature';
import { platformName } from '../../contracts/platform';
import { RawJson } from '../../json/print';
import { isPlainObject, prototypeOf } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { once } from '../../runtime/attempt';
import { isWritten } from '../../runtime/call';
import {
  BOOLEAN,
  NULL,
  NUMBER,
  type Registry,
  STRING,
  type TypeConverter,
  type Write,
  passes,
} from '../../runtime/converter';
import { digitsOf } from '../../runtime/digits';
import { takeWhole, withinDepth } from '../../runtime/input';
import type { Type } from '../../types/model';
import { isOption } from '../../types/option';
import { bigintConverter } from '../scalars/bigint';
import { arrayConverter } from './list';
import { recordConverter } from './record';

const PRIMITIVES = STRING | NUMBER | BOOLEAN | NULL;
const PRIMITIVE_TYPES: Readonly<Record<string, Type>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
};
const bigints = bigintConverter();

export interface AnyOptions {
  readonly bigIntegers?: boolean | undefined;
  /** Its plain parts are JSON as they stand, and pass through no other converter. */
  readonly isBare?: boolean;
}

/** The converter of values without a type. Features may replace its parts before it is used. */
export interface UntypedConverter extends TypeConverter {
  readonly options: AnyOptions;
  list: TypeConverter;
  record: TypeConverter;
  /** Writes a plain object. */
  writeRecord: Write;
  /** Writes any other object, by its class. */
  writeInstance: Write;
}

export interface UntypedFeature extends ContractFeature {
  untyped?(converter: UntypedConverter, registry: Registry): void;
}

/** Whether a value is a list or a plain object whose parts need no more than converting: none is left out or hidden. */
function holdsOnlyJson(value: unknown): boolean {
  if (!Array.isArray(value) && !isPlainObject(value)) return false;
  const parts = Object.values(Object.getOwnPropertyDescriptors(value)).map((property): unknown => property.value);
  const isJson = (part: unknown): boolean => typeof part === 'object' || passes(PRIMITIVES, part);
  return parts.length === (Array.isArray(value) ? value.length + 1 : Object.keys(value).length) && parts.every(isJson);
}

/** Reads as `JSON.parse` does, and writes by run-time type. */
export function anyConverter(registry: Registry, options: AnyOptions): TypeConverter {
  const { bigIntegers, isBare } = options;
  const converting = !isBare && registry.settings.converters.length > 0;
  const passing = converting ? NULL : bigIntegers ? PRIMITIVES & ~NUMBER : PRIMITIVES;
  const part: TypeConverter = {
    passing,
    read: (json, call, depth, holder, key) =>
      call.trials?.isRepeating
        ? once(call.trials.outcomes, self, json, call, () => self.read(json, call, depth, holder, key))
        : self.read(json, call, depth, holder, key),
    write: (value, call, depth) =>
      call.trials?.isRepeating
        ? once(call.trials.outcomes, self, value, call, () => self.write(value, call, depth))
        : self.write(value, call, depth),
  };
  /** The converters of the classes met so far, so that an instance of one needs no further look. */
  const byClass = new WeakMap<object, TypeConverter>();
  let lastPrototype: unknown;
  let lastConverter: TypeConverter | undefined;

  const self: UntypedConverter = {
    passing,
    options,
    list: arrayConverter(part),
    record: recordConverter(part, false),
    parts: () => [],
    read(json, call, depth, holder, key) {
      // Taken part by part, a value that is tried at each of its levels is walked only once.
      if (call.trials?.isRepeating && holdsOnlyJson(json))
        return (Array.isArray(json) ? self.list : self.record).read(json, call, depth, holder, key);
      if (call.foreign) return takeWhole(json, call, depth, isBare ? 'shown' : 'kept');
      if (typeof json !== 'object' || json === null) {
        if (!bigIntegers || typeof json !== 'number' || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return json;
        return /^-?\d+$/.test(digitsOf(json, holder, key, call) ?? '')
          ? bigints.read(json, call, depth, holder, key)
          : json;
      }
      if (!bigIntegers) return withinDepth(json, call, depth);
      return (Array.isArray(json) ? self.list : self.record).read(json, call, depth, holder, key);
    },
    write(value, call, depth) {
      if (typeof value !== 'object' || value === null) {
        if (value === undefined || passes(passing, value)) return value;
        const type = PRIMITIVE_TYPES[typeof value];
        if (!type) return call.expected('a JSON value', value, ['Leave it out, or put @JsonIgnore on its member.']);
        return (isBare && type === BigInt ? bigints : registry.converterFor(type)).write(value, call, depth);
      }
      const prototype = Object.getPrototypeOf(value) as object | null;
      const known = prototype === lastPrototype ? lastConverter : byClass.get(prototype!);
      if (known) {
        lastPrototype = prototype;
        lastConverter = known;
        return known.write(value, call, depth);
      }
      if (value instanceof RawJson || isWritten(value, call)) return value;
      if (Array.isArray(value)) {
        const isPlainList =
          (prototypeOf(value) === Array.prototype || platformName(classOf(value))) && !('toJSON' in value);
        const isConverted = converting && registry.resolver.converters(Array).length > 0;
        return isPlainList && !isConverted
          ? self.list.write(value, call, depth)
          : self.writeInstance(value, call, depth);
      }
      if (!isPlainObject(value)) return self.writeInstance(value, call, depth);
      if (isOption(value)) return value.kind === 'some' ? (self.write(value.value, call, depth) ?? null) : null;
      return self.writeRecord(value, call, depth);
    },
    writeRecord: (value, call, depth) => self.record.write(value, call, depth),
    writeInstance(value, call, depth) {
      const type = classOf(value as object);
      // An iterator, or an object made by Object.create: its prototype is no class's.
      if (type === Object) {
        return call.expected(['a plain object or an instance of a class', 'object'], value, [
          'Copy it into an object or an array.',
        ]);
      }
      const converter = registry.prepare(type, 'write');
      const prototype = prototypeOf(value as object)!;
      // Without a class of its own, a prototype may stand for several.
      if (!Array.isArray(value) && prototype.constructor === type)
        byClass.set(prototype, converter.delegateFor?.(prototype) ?? converter);
      return converter.write(value, call, depth);
    },
  };
  const features: readonly UntypedFeature[] = registry.resolver.common;
  for (const feature of features) feature.untyped?.(self, registry);
  return self;
}
