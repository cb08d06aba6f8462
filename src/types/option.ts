/** A value or nothing. In JSON it is the value or `null`, never a wrapper. */
export type Option<T> = { readonly kind: 'some'; readonly value: T } | { readonly kind: 'none' };

/** Hidden from comparison and copying; it tells an option from a look-alike inside an untyped value. */
const OPTION = Symbol.for('jsonwright.option');

/** An option that holds `value`. */
export function some<T>(value: T): Option<T> {
  return Object.defineProperty({ kind: 'some' as const, value }, OPTION, { value: true });
}

/** The option that holds nothing. */
export const none: Option<never> = Object.freeze(
  Object.defineProperty({ kind: 'none' as const }, OPTION, { value: true }),
);

export function isOption(value: object): value is Option<unknown> {
  return OPTION in value;
}
