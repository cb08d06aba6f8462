import type { AnyDescriptor, ObjectDescriptor } from '../contracts/descriptors';
import type { ObjectContract, ObjectRequest } from '../contracts/object-contract';
import type { ContractResolver } from '../contracts/resolver';
import type { Holder, Key } from '../json/value';
import { shared } from '../shared';
import type { Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Call } from './call';

export type Direction = 'read' | 'write';

/** `depth` counts the containers around the value; `holder[key]` is where it stands. Returns `FAIL` on failure. */
export type Read = (json: unknown, call: Call, depth: number, holder?: Holder, key?: Key) => unknown;
/** Returns a JSON value, `undefined` to leave a key out, or `FAIL`. */
export type Write = (value: unknown, call: Call, depth: number) => unknown;

/** The converter of one type, with every decision made. Always call `read` and `write` through it: they may be replaced when hot. */
export interface TypeConverter {
  read: Read;
  write: Write;
  /** The kinds of primitive that are their own result both ways, so that a container need not make the call. */
  readonly passing: number;
  /** Further values that are their own result both ways: those of a literal. */
  readonly literals?: readonly unknown[] | undefined;
  /** It writes `undefined` as nothing. */
  readonly omitsUndefined?: boolean;
  /** The converter that it hands every value to, except `null` or `undefined`. */
  readonly wraps?: TypeConverter | undefined;
  /** The converters that this one will call; absent on a leaf. Asking builds their contracts, to find setup errors. */
  parts?(direction: Direction): readonly TypeConverter[];
  /** Among the `parts` of an object: the member that this one is for, as `Class.property`. */
  readonly member?: string;
  readonly handlesNull?: boolean | undefined;
  /** For a type of the platform's: its prototype, and how to write a value that has that and no `toJSON` of its own. */
  readonly usual?: { readonly prototype: { toJSON?: unknown }; readonly write: Write } | undefined;
  /** The converter that this one would hand every value with this prototype to, if that needs no look at the value. */
  delegateFor?(prototype: object): TypeConverter | undefined;
  /** The JSON is that of a single field, so the value is no container of its own. */
  isTransparent?(value?: object): boolean;
}

export const STRING = 1;
export const NUMBER = 2;
export const INTEGER = 4;
export const BOOLEAN = 8;
export const NULL = 16;
/** A number that is not past 2^53, where an integer may have been rounded. */
export const SMALL_NUMBER = 32;

export function passes(passing: number, value: unknown): boolean {
  if (typeof value === 'string') return (passing & STRING) !== 0;
  if (typeof value === 'number') {
    if (passing & SMALL_NUMBER) return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    return passing & NUMBER ? value - value === 0 : (passing & INTEGER) !== 0 && Number.isSafeInteger(value);
  }
  return (passing & (typeof value === 'boolean' ? BOOLEAN : value === null ? NULL : 0)) !== 0;
}

/** The converter that gets a value which is neither `null` nor `undefined`. */
export function unwrapped(converter: TypeConverter): TypeConverter {
  return converter.wraps ? unwrapped(converter.wraps) : converter;
}

/** Finds the converter for a type. */
export interface Registry {
  readonly settings: Settings;
  readonly resolver: ContractResolver;
  /** The contract that plans are made from. */
  contractOf(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract;
  /** The registry for the members of an object: in a strict class, a twin whose `Number` refuses to round. */
  forMembersOf(contract: ObjectContract): Registry;
  /** `coerce` is that of the class whose member this is.  */
  converterFor(type: Type, coerce?: boolean): TypeConverter;
  /** The converter of a type without those that stand before it. */
  builtIn(descriptor: AnyDescriptor, coerce: boolean): TypeConverter;
  /** Lets the features wrap the converter of a container. `isKeyed` says whether its JSON is an object, if its kind does not. */
  container(converter: TypeConverter, descriptor: AnyDescriptor, isKeyed?: boolean): TypeConverter;
  /** The same, with all that it reaches checked for setup errors. */
  prepare(type: Type, direction: Direction): TypeConverter;
  /** Throws all the setup errors that `root` reaches. */
  check(root: TypeConverter, direction: Direction): TypeConverter;
}

/** What stands around the converter of a type where it is the type of a call. */
export const rootWrappers = shared('root wrappers', new WeakMap<object, (root: TypeConverter) => TypeConverter>());

export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Stands for a converter that cannot be built yet, as in a recursive type. */
export function forwarding(target: () => TypeConverter, member?: string): TypeConverter {
  return {
    passing: 0,
    member,
    read: (json, call, depth, holder, key) => target().read(json, call, depth, holder, key),
    write: (value, call, depth) => target().write(value, call, depth),
    parts: () => [target()],
  };
}
