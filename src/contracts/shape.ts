import { setupError } from '../errors/json-error';
import { describe, messageOf } from '../errors/message';
import { isObject, isPlainObject } from '../json/value';
import { isConverter } from '../types/define-converter';
import type { AnyConverter, Class, Shape, Type } from '../types/model';
import { t } from '../types/t';
import { isThunk, nameOf } from './classes';

/** A class, with any member types that `t.generic` filled in. */
export interface ClassShape {
  readonly kind: 'class';
  readonly of: Class;
  readonly members?: Readonly<Record<string, Type>>;
}

/** A type with its shorthands spelt out. One type always gives the same object, so it can key a cache. */
export type Normal =
  Exclude<Shape, { kind: 'generic' }> | ClassShape | { readonly kind: 'converter'; readonly converter: AnyConverter };

type Having<N, K> = N extends { kind: infer Kinds } ? (K extends Kinds ? N : never) : never;
export type ShapeOf<K extends Normal['kind']> = Having<Normal, K>;
export type ObjectShape = ShapeOf<'class' | 'object'>;
export type WrapperShape = ShapeOf<'nullable' | 'withDefault'>;

export const ANY: Type = t.any();
/** For JSON that is kept only to be written back. */
export const EXACT_ANY: Type = t.any({ bigIntegers: true });

const SHORTHANDS = new Map<unknown, Type>([
  [String, t.string()],
  [Number, t.number()],
  [Boolean, t.boolean()],
  [BigInt, t.bigint()],
  [Date, t.date()],
  [URL, t.url()],
  [Uint8Array, t.bytes()],
  [Array, t.array(ANY)],
  [Set, t.set(ANY)],
  [Map, t.map(ANY, ANY)],
  [Object, ANY],
]);

const shapes = new WeakMap<object, Normal>();
const arrayShapes = new WeakMap<object, Normal>();
const thunkResults = new WeakMap<object, Type>();

export function remember<K extends object, V>(cache: WeakMap<K, V>, key: K, make: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

export function callThunk<T>(thunk: () => T): T {
  try {
    return thunk();
  } catch (error) {
    throw setupError(`A type's thunk threw: ${messageOf(error)}. Use the type only after its module has loaded.`);
  }
}

/** Calls a thunk, once. */
export function unthunk(type: Type): Type {
  if (typeof type !== 'function' || !isThunk(type as Class)) return type;
  return remember(thunkResults, type, () => unthunk(callThunk(type as () => Type)));
}

export function notAType(found: unknown): Error {
  const remedy =
    found === undefined
      ? 'If two modules import each other, write () => TheClass.'
      : 'Pass a class, [Class] or a t.* descriptor; an enum needs t.enum, a plain object t.object.';
  return setupError(`Expected a type, found ${describe(found)}. ${remedy}`);
}

export function shapeOf(declared: Type): Normal {
  const type: unknown = unthunk(declared);
  if (Array.isArray(type)) {
    const item = type[0] as Type;
    if (type.length !== 1) throw setupError('An array type is [T], with one type. For a fixed list, use t.tuple.');
    if (Object(item) !== item) throw notAType(item);
    // Keyed by the item, because `[User]` is a new array on every call.
    return remember(arrayShapes, item, () => ({ kind: 'array', item }));
  }
  if (typeof type !== 'function' && !isObject(type)) throw notAType(type);
  return remember(shapes, type, () => {
    if (SHORTHANDS.has(type)) return shapeOf(SHORTHANDS.get(type)!);
    if (typeof type === 'function') return { kind: 'class', of: type as Class };
    if (isConverter(type)) return { kind: 'converter', converter: type };
    const shape = type as Shape;
    if (!Object.hasOwn(t, shape.kind)) throw notAType(type);
    return shape.kind === 'generic' ? { ...shape, kind: 'class' } : shape;
  });
}

export function isWrapper(shape: Normal): shape is WrapperShape {
  return 'inner' in shape;
}

/** The kinds of the wrappers around a type, outermost first, and the type inside them. */
export function unwrap(type: Type): { wrappers: WrapperShape[]; core: Normal } {
  const wrappers: WrapperShape[] = [];
  let core = shapeOf(type);
  for (; isWrapper(core); core = shapeOf(core.inner)) {
    if (wrappers.includes(core)) throw setupError(`A t.${core.kind} holds nothing but itself.`);
    wrappers.push(core);
  }
  return { wrappers, core };
}

/** The type of a container's items, unless that is unknown. */
export function knownItemType(type: Type): Type | undefined {
  const { core } = unwrap(type);
  return 'item' in core && shapeOf(core.item) !== shapeOf(ANY) ? core.item : undefined;
}

/** The class that a converter's `for` must name to serve this shape. */
export function valueClassOf(shape: Normal): Class | undefined {
  if (shape.kind === 'class') return shape.of;
  const kind = shape.kind === 'int' ? 'number' : shape.kind;
  for (const [type, descriptor] of SHORTHANDS) {
    if (kind !== 'any' && (descriptor as Shape).kind === kind) return type as Class;
  }
  return undefined;
}

export function labelOf(shape: Normal): string {
  if (shape.kind === 'class') return nameOf(shape.of);
  return shape.kind === 'object' ? `t.object({ ${Object.keys(shape.members).join(', ')} })` : shape.kind;
}

/** Whether two shapes describe the same type, though they may have been declared apart. */
export function sameShape(a: Normal, b: Normal, assumed: Normal[] = []): boolean {
  if (a === b || assumed.some((shape, i) => i % 2 === 0 && shape === a && assumed[i + 1] === b)) return true;
  const same = (x: unknown, y: unknown, holdsTypes: boolean): boolean => {
    if (x === y) return true;
    if (holdsTypes && x && y) return sameShape(shapeOf(x as Type), shapeOf(y as Type), [...assumed, a, b]);
    return sameEntries(x, y, (p, q) => p === q);
  };
  return sameEntries(a, b, (x, y, key) =>
    /^(members|items|cases)$/.test(key) && a.kind !== 'enum'
      ? x === y || sameEntries(x, y, (p, q) => same(p, q, true))
      : same(x, y, /^(item|key|inner)$/.test(key)),
  );
}

function sameEntries(a: unknown, b: unknown, same: (x: unknown, y: unknown, key: string) => boolean): boolean {
  if (![a, b].every((side) => Array.isArray(side) || isPlainObject(side))) return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(left!);
  return keys.length === Object.keys(right!).length && keys.every((key) => same(left![key], right![key], key));
}
