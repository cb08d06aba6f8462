import { setupError } from '../errors/json-error';
import { describe, messageOf, shorten } from '../errors/message';
import { isObject, isRootPrototype } from '../json/value';
import { type AnnotationFeature, featureAt } from '../metadata/features';
import { extendsClass } from '../metadata/identity';
import { shared } from '../shared';
import {
  anyType,
  arrayType,
  bigintType,
  booleanType,
  dateType,
  numberType,
  setType,
  stringType,
  urlType,
} from '../types/descriptors';
import { isConverter } from '../types/is-converter';
import { isOneOf } from '../types/kinds';
import { makeDescriptor } from '../types/make-descriptor';
import type { AnyConverter, BuiltInDescriptor, Class, Descriptor, Type } from '../types/model';
import { isThunk, nameOf } from './classes';
import { opaqueBase, platformName } from './platform';

/** A class, with any member types that `t.generic` filled in. */
export interface ClassDescriptor {
  readonly kind: 'class';
  readonly of: Class;
  readonly members?: Readonly<Record<string, Type>>;
}

/** A type with its shorthands spelt out. One type always gives the same object, so it can key a cache. */
export type AnyDescriptor =
  | Exclude<BuiltInDescriptor, { kind: 'generic' }>
  | ClassDescriptor
  | { readonly kind: 'converter'; readonly converter: AnyConverter };

type Having<N, K> = N extends { kind: infer Kinds } ? (K extends Kinds ? N : never) : never;
export type DescriptorOf<K extends AnyDescriptor['kind']> = Having<AnyDescriptor, K>;
export type ObjectDescriptor = DescriptorOf<'class' | 'object'>;
export type WrapperDescriptor = DescriptorOf<'nullable' | 'withDefault'>;

export const ANY: Type = anyType();
/** By the name of the platform's class. */
const SHORTHANDS: Readonly<Record<string, Descriptor>> = {
  String: stringType(),
  Number: numberType(),
  Boolean: booleanType(),
  BigInt: bigintType(),
  Date: dateType(),
  URL: urlType(),
  Array: arrayType(ANY),
  Set: setType(ANY),
  // These two are only data here. Whether they can be read is up to the entry point.
  Uint8Array: makeDescriptor('bytes'),
  Map: makeDescriptor('map', { key: ANY, item: ANY }),
};

/** The descriptor that a platform class, or a subclass of it, is written as. */
export function baseDescriptorOf(type: Class): Descriptor | undefined {
  return SHORTHANDS[opaqueBase(type)!];
}

function classDescriptor(type: Class): AnyDescriptor {
  const shorthand = isRootPrototype(type.prototype as object) ? ANY : SHORTHANDS[platformName(type)!];
  return shorthand ? descriptorOf(shorthand) : { kind: 'class', of: type };
}

const descriptors = shared('descriptors', new WeakMap<object, AnyDescriptor>());
const arrayDescriptors = shared('array descriptors', new WeakMap<object, AnyDescriptor>());
const thunkResults = shared('thunk results', new WeakMap<object, Type>());

export function remember<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make(key)));
  return value;
}

export function callThunk<T>(thunk: () => T): T {
  try {
    return thunk();
  } catch (error) {
    const isEarly = isOneOf((error as Error | undefined)?.name, 'ReferenceError', 'TypeError');
    throw setupError(
      `A type's thunk threw: ${messageOf(error)}.${isEarly ? ' Use the type only after its module has loaded.' : ''}`,
    );
  }
}

/** Calls a thunk, once. */
export function unthunk(type: Type): Type {
  if (typeof type !== 'function' || descriptors.has(type) || !isThunk(type as Class)) return type;
  return remember(thunkResults, type, () => unthunk(callThunk(type as () => Type)));
}

export function notAType(found: unknown): Error {
  const remedy =
    found === undefined
      ? 'If two modules import each other, write () => TheClass.'
      : 'Pass a class, [Class] or a t.* descriptor; an enum needs t.enum, a plain object t.object.';
  return setupError(`Expected a type, found ${describe(found)}. ${remedy}`);
}

export function descriptorOf(declared: Type): AnyDescriptor {
  return descriptors.get(declared) ?? spellOut(unthunk(declared));
}

const CORE_KINDS: readonly BuiltInDescriptor['kind'][] = [
  'string',
  'boolean',
  'literal',
  'any',
  'number',
  'int',
  'bigint',
  'date',
  'url',
  'array',
  'set',
  'tuple',
  'oneOrMany',
  'record',
  'object',
  'generic',
  'nullable',
  'optional',
  'option',
  'withDefault',
];

/** The feature that a descriptor has brought, unless the core serves its kind. */
export function featureOfKind({ kind }: { readonly kind: string }): AnnotationFeature | undefined {
  return featureAt(`t.${kind}`);
}

function isShorthand(type: object): boolean {
  return Object.values(SHORTHANDS).includes(type as Descriptor);
}

function spellOut(type: unknown): AnyDescriptor {
  if (Array.isArray(type)) {
    const item = type[0] as Type;
    if (type.length !== 1) throw setupError('An array type is [T], with one type. For a fixed list, use t.tuple.');
    if (Object(item) !== item) throw notAType(item);
    // Keyed by the item, because `[User]` is a new array on every call.
    return remember(arrayDescriptors, item, () => ({ kind: 'array', item }));
  }
  if (typeof type !== 'function' && !isObject(type)) throw notAType(type);
  return remember(descriptors, type, () => {
    if (typeof type === 'function') return classDescriptor(type as Class);
    if (isConverter(type)) return { kind: 'converter', converter: type };
    const descriptor = type as BuiltInDescriptor;
    if (!CORE_KINDS.includes(descriptor.kind) && !featureOfKind(descriptor) && !isShorthand(type)) throw notAType(type);
    return descriptor.kind === 'generic' ? { ...descriptor, kind: 'class' } : descriptor;
  });
}

/** Keys a cache by the type as it was declared, since a factory or a converter can tell `Date` from `t.date()`. */
export function cacheKeyOf(declared: Type): object {
  const type = unthunk(declared);
  return Array.isArray(type) || Object(type) !== type ? descriptorOf(type) : type;
}

export function isWrapper(descriptor: AnyDescriptor): descriptor is WrapperDescriptor {
  return 'inner' in descriptor;
}

/** The kinds of the wrappers around a type, outermost first, and the type inside them. */
export function unwrap(type: Type): { wrappers: WrapperDescriptor[]; core: AnyDescriptor } {
  const wrappers: WrapperDescriptor[] = [];
  let core = descriptorOf(type);
  for (; isWrapper(core); core = descriptorOf(core.inner)) {
    if (wrappers.includes(core)) throw setupError(`A t.${core.kind} holds nothing but itself.`);
    wrappers.push(core);
  }
  return { wrappers, core };
}

/** The type of a container's items, unless that is unknown. */
export function knownItemType(type: Type): Type | undefined {
  const { core } = unwrap(type);
  return 'item' in core && descriptorOf(core.item) !== descriptorOf(ANY) ? core.item : undefined;
}

/** Whether a converter with this `for` serves a type: the class, its subclasses, and the descriptors that it stands for. */
export function isServedBy(descriptor: AnyDescriptor, served: Class | BigIntConstructor): boolean {
  const target = descriptorOf(served);
  if (target.kind === 'class') return descriptor.kind === 'class' && extendsClass(descriptor.of, served);
  const own = descriptor.kind === 'class' ? (baseDescriptorOf(descriptor.of) ?? descriptor) : descriptor;
  const kind = own.kind === 'int' ? 'number' : own.kind;
  if (target.kind !== 'any') return kind === target.kind;
  return kind === 'class' || Object.values(SHORTHANDS).some((shorthand) => shorthand.kind === kind);
}

export function labelOf(descriptor: AnyDescriptor): string {
  if (descriptor.kind === 'class') return nameOf(descriptor.of);
  return descriptor.kind === 'object'
    ? (descriptor.name ?? `t.object({ ${shorten(Object.keys(descriptor.members).join(', '))} })`)
    : descriptor.kind;
}
