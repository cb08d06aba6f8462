import { isObject } from '../json/value';
import { shared } from '../shared';
import type { Descriptor, Kind, Type } from './model';
import { type Rules, callable, checkOptions, choice, rule } from './option-rules';

export type Spelt = {
  /** `'string'` writes the digits in quotes. */
  readonly as?: 'number' | 'string';
};

export const SPELT_RULES: Rules = { as: choice('number', 'string') };

const PART_RULES: Rules = { members: rule('an object of types', isObject), of: callable, create: callable };

/** Spelt out, since these are often made inside a call, where copying the parts would show. */
export function listDescriptor<T>(kind: Kind, item: Type): Descriptor<T> {
  return Object.freeze({ kind, item });
}

/** Parts that are no types, and so are not checked at first use. */
export function checkedParts(kind: Kind, parts: Record<string, unknown>): object {
  for (const [name, part] of Object.entries(parts)) checkOptions(`t.${kind}`, { [name]: part ?? null }, PART_RULES);
  return parts;
}

const bare = shared('bare descriptors', new Map<Kind, Descriptor<never>>());

export function makeDescriptor<T>(kind: Kind, parts?: object, options?: object, rules: Rules = {}): Descriptor<T> {
  if (options !== undefined) return Object.freeze({ kind, ...parts, ...checkOptions(`t.${kind}`, options, rules) });
  if (parts) return Object.freeze({ kind, ...parts });
  // One descriptor for all uses, so that they share one converter.
  return bare.get(kind) ?? bare.set(kind, Object.freeze({ kind })).get(kind)!;
}
