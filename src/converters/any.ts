import { classOf } from '../contracts/classes';
import { ANY, shapeOf } from '../contracts/shape';
import { pathPastDepth, tooDeep } from '../json/limits';
import { RawJson } from '../json/print';
import { hasTag, isObject, isPlainObject } from '../json/value';
import type { Type } from '../types/model';
import { isOption } from '../types/option';
import { t } from '../types/t';
import { BOOLEAN, type Binder, type Bound, NULL, NUMBER, STRING, passes } from './bound';
import { bigintConverter } from './exact';
import { arrayConverter } from './list';
import { recordConverter } from './record';
import { withReferences } from './references';
import type { Run } from './run';

const PRIMITIVES = STRING | NUMBER | BOOLEAN | NULL;
const PRIMITIVE_TYPES: Readonly<Record<string, Type>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
};
const MAP_AS_OBJECT = t.map(ANY, ANY, { format: 'object' });
const bigints = bigintConverter();

/** Checks the depth of JSON that no converter will walk. */
export function withinDepth(json: unknown, run: Run, depth: number): unknown {
  const path = run.mayBeTooDeep && pathPastDepth(json, run.maxDepth - depth);
  return path ? run.reject([{ code: 'limit', path, text: tooDeep(run.maxDepth) }]) : json;
}

/** Writes what `toJSON` gives in place of `value`. */
export function writeToJson(value: object, untyped: Bound, run: Run, depth: number): unknown {
  let replacement: unknown;
  try {
    replacement = (value as { toJSON(key: string): unknown }).toJSON('');
  } catch (error) {
    return run.threw(error, 'toJSON');
  }
  const instead = run.enter(value, -1);
  if (instead !== undefined) return instead;
  return run.leave(untyped.write(replacement === value ? { ...value, toJSON: undefined } : replacement, run, depth));
}

export interface AnyOptions {
  readonly bigIntegers?: boolean | undefined;
  /** The JSON side of a converter: its plain parts get no `$id`, and are not converted again. */
  readonly bare?: boolean;
}

/** Reads as `JSON.parse` does, and writes by run-time type. */
export function anyConverter(binder: Binder, { bigIntegers, bare }: AnyOptions): Bound {
  const converting = !bare && binder.settings.converters.length > 0;
  const preserving = !bare && binder.settings.references === 'preserve';
  const passing = converting ? NULL : bigIntegers ? PRIMITIVES & ~NUMBER : PRIMITIVES;
  const part: Bound = {
    passing,
    read: (json, run, depth, holder, key) => self.read(json, run, depth, holder, key),
    write: (value, run, depth) => self.write(value, run, depth),
  };
  const [list, record] = [arrayConverter(part), recordConverter(part, false)].map((container) =>
    bare ? container : withReferences(container, shapeOf(ANY), binder),
  ) as [Bound, Bound];
  /** The converters of the classes met so far, so that an instance of one needs no further look. */
  const byClass = new WeakMap<object, Bound>();

  const writeInstance = (value: object, run: Run, depth: number): unknown => {
    const type = classOf(value);
    // An iterator, or an object made by Object.create: its prototype is no class's.
    if (type === Object || typeof type !== 'function') {
      return run.expected('a plain object or an instance of a class', value, 'Copy it into an object or an array.');
    }
    const isMap = hasTag(value, 'Map');
    const keys = isMap && !binder.settings.maps.format && [...(value as Map<unknown, unknown>).keys()];
    if (keys && keys.every((key) => typeof key === 'number'))
      return binder.bind(MAP_AS_OBJECT).write(value, run, depth);
    const bound = binder.prepare(type, 'write');
    if (!isMap && !Array.isArray(value)) byClass.set(type, bound);
    return bound.write(value, run, depth);
  };

  const self: Bound = {
    passing,
    parts: () => [],
    read(json, run, depth, holder, key) {
      if (typeof json !== 'object' || json === null) {
        if (!bigIntegers || typeof json !== 'number' || Math.abs(json) <= Number.MAX_SAFE_INTEGER) return json;
        return /^-?\d+$/.test(run.digitsOf(json, holder, key) ?? '')
          ? bigints.read(json, run, depth, holder, key)
          : json;
      }
      if (!bigIntegers && !preserving) return withinDepth(json, run, depth);
      const target = preserving && isObject(json) ? (run.references?.targets.get(json.$ref) ?? json) : json;
      const isList = Array.isArray(target) || (preserving && Array.isArray((target as { $values?: unknown }).$values));
      return (isList ? list : record).read(json, run, depth, holder, key);
    },
    write(value, run, depth) {
      if (typeof value !== 'object' || value === null) {
        if (value === undefined || passes(passing, value)) return value;
        const type = PRIMITIVE_TYPES[typeof value];
        if (!type) return run.expected('a JSON value', value, 'Leave it out, or put @JsonIgnore on its member.');
        return (bare && type === BigInt ? bigints : binder.bind(type)).write(value, run, depth);
      }
      const known = byClass.get(value.constructor);
      if (known) return known.write(value, run, depth);
      if (value instanceof RawJson || run.finished?.has(value)) return value;
      if (Array.isArray(value)) {
        const converted = converting && binder.resolver.converters(classOf(value)).length > 0;
        return converted ? writeInstance(value, run, depth) : list.write(value, run, depth);
      }
      if (!isPlainObject(value)) return writeInstance(value, run, depth);
      if (isOption(value)) return value.kind === 'some' ? (self.write(value.value, run, depth) ?? null) : null;
      return typeof value.toJSON === 'function'
        ? writeToJson(value, self, run, depth)
        : record.write(value, run, depth);
    },
  };
  return self;
}
