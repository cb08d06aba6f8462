import { hasTag, isPlainObject } from '../json/value';

const BY_CONTENT = ['Array', 'Set', 'Map', 'Uint8Array', 'URL', 'Date'];
const DEEPEST = 32;

function partsOf(value: unknown, tag: string | undefined): unknown[] {
  if (tag === 'URL' || tag === 'Date') return [(value as Date).toJSON()];
  if (tag) return [...(value as unknown[])];
  return Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Equality by content. Instances may hide state, so one equals only itself. */
export function equal(a: unknown, b: unknown, depth: number = 0): boolean {
  if (typeof a !== 'object' || Object.is(a, b)) return Object.is(a, b);
  const tag = BY_CONTENT.find((name) => hasTag(a, name));
  if (depth > DEEPEST || !(tag ? hasTag(b, tag) : isPlainObject(a) && isPlainObject(b))) return false;
  const [left, right] = [partsOf(a, tag), partsOf(b, tag)];
  return left.length === right.length && left.every((part, index) => equal(part, right[index], depth + 1));
}

export function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
