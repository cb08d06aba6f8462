import type { JsonOptions } from 'jsonwright';
import type { Spec } from './spec';

/** A line of a format-N.jsonl. The release wrote `text` for this type and these options, and read it back as `value`. */
export interface Entry {
  readonly type: Spec;
  readonly options?: JsonOptions;
  readonly text: string;
  /** As `plainOutline` gives it. */
  readonly value: unknown;
}

/**
 * An outline that can be stored as JSON. JSON's primitives and plain objects stand for themselves. Anything else is a
 * list that starts with the name of its class: `["Array",1,2]`, `["Date","1970-…"]`, `["A",{"b":1}]`, `["undefined"]`.
 */
export function plainOutline(value: unknown): unknown {
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['BigInt', String(value)];
  if (typeof value !== 'object' || value === null) return value;
  const name: string = Object.getPrototypeOf(value)?.constructor.name ?? 'no prototype';
  if (value instanceof Date) return [name, value.toISOString()];
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return [name, ...[...value].map(plainOutline)];
  const keys = Object.keys(value).sort();
  const members = Object.fromEntries(keys.map((key) => [key, plainOutline((value as Record<string, unknown>)[key])]));
  return name === 'Object' ? members : [name, members];
}
