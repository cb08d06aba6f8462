// The descriptors that the core reads and writes by itself. `t.ts` gives them their public names.
import type { DateOptions } from './descriptor-options';
import { SPELT_RULES, type Spelt, checkedParts, listDescriptor, makeDescriptor } from './make-descriptor';
import type { Class, Descriptor, Infer, Type } from './model';
import type { Option } from './option';
import { DATE_RULES, flag, rule } from './option-rules';

/** A string. */
export function stringType(): Descriptor<string> {
  return makeDescriptor('string');
}

/** `true` or `false`. */
export function booleanType(): Descriptor<boolean> {
  return makeDescriptor('boolean');
}

/** Any JSON value. With `bigIntegers`, an integer past 2^53 reads as a `bigint`. */
export function anyType(options?: { readonly bigIntegers?: boolean }): Descriptor<unknown> {
  return makeDescriptor('any', undefined, options, { bigIntegers: flag });
}

/** A finite number. `nonFinite` also allows `"NaN"`, `"Infinity"` and `"-Infinity"`. `keepPoint` writes 2 as `2.0`. */
export function numberType(
  options?: Spelt & { readonly nonFinite?: boolean; readonly keepPoint?: boolean },
): Descriptor<number> {
  return makeDescriptor('number', undefined, options, { ...SPELT_RULES, nonFinite: flag, keepPoint: flag });
}

/** An integer that a `number` holds exactly. */
export function intType(options?: Spelt): Descriptor<number> {
  return makeDescriptor('int', undefined, options, SPELT_RULES);
}

/** An integer, digit for digit. */
export function bigintType(options?: Spelt): Descriptor<bigint> {
  return makeDescriptor('bigint', undefined, options, SPELT_RULES);
}

/** A `Date`; ISO 8601 by default. */
export function dateType(options?: DateOptions): Descriptor<Date> {
  return makeDescriptor('date', undefined, options, DATE_RULES);
}

/** A `URL`. With `base`, a relative one is read too. */
export function urlType(options?: { readonly base?: string | URL }): Descriptor<URL> {
  return makeDescriptor('url', undefined, options, {
    base: rule('an absolute URL', (base) => URL.canParse(String(base))),
  });
}

/** An array. `[T]` is short for it. */
export function arrayType<const T extends Type>(item: T): Descriptor<Infer<T>[]> {
  return listDescriptor('array', item);
}

/** A `Set`, as an array. */
export function setType<const T extends Type>(item: T): Descriptor<Set<Infer<T>>> {
  return listDescriptor('set', item);
}

/** An array that is also read from a lone item. */
export function oneOrManyType<const T extends Type>(item: T): Descriptor<Infer<T>[]> {
  return listDescriptor('oneOrMany', item);
}

/**
 * A generic class with the types of some members filled in.
 * @example
 * t.generic(Page<User>, { items: [User] })
 */
export function genericType<C extends Class>(
  of: C,
  members: { readonly [K in keyof Infer<C>]?: Type },
): Descriptor<Infer<C>> {
  return makeDescriptor('generic', checkedParts('generic', { of, members }));
}

/** `T` or `null`. The key must still be there. */
export function nullableType<const T extends Type>(inner: T): Descriptor<Infer<T> | null> {
  return makeDescriptor('nullable', { inner });
}

/** `T`, or a missing key. */
export function optionalType<const T extends Type>(inner: T): Descriptor<Infer<T> | undefined> {
  return makeDescriptor('optional', { inner });
}

/** `T`, `null`, or a missing key. */
export function nullishType<const T extends Type>(inner: T): Descriptor<Infer<T> | null | undefined> {
  return makeDescriptor('optional', { inner: makeDescriptor('nullable', { inner }) });
}

/** An `Option<T>`, as `T` or `null`. */
export function optionType<const T extends Type>(inner: T): Descriptor<Option<Infer<T>>> {
  return makeDescriptor('option', { inner });
}

/** `T`, with `create()` standing in for `null` and for a missing key. */
export function withDefaultType<const T extends Type>(inner: T, create: () => NoInfer<Infer<T>>): Descriptor<Infer<T>> {
  return makeDescriptor('withDefault', { inner, ...checkedParts('withDefault', { create }) });
}
