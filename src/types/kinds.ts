/** Whether a value is one of some strings. The compiler refuses a string that the value's type rules out. */
export function isOneOf<T extends string | undefined, const K extends T>(value: T, ...choices: K[]): value is K {
  return (choices as T[]).includes(value);
}

/** Whether a descriptor, or anything else with a `kind`, is of one of some kinds. */
export function isKind<D extends { readonly kind: string }, const K extends D['kind']>(
  descriptor: D,
  ...kinds: K[]
): descriptor is D & { readonly kind: K } {
  return (kinds as string[]).includes(descriptor.kind);
}
