import { isPlainObject } from '../json/value';
import { isSameClass } from '../metadata/identity';
import { isOneOf } from '../types/kinds';
import type { Type } from '../types/model';
import { type AnyDescriptor, descriptorOf } from './descriptors';

/**
 * Whether two descriptors describe the same type, though they may have been declared apart. One difference settles the
 * whole answer, so a pair that has been met need never be looked at again.
 */
export function sameType(a: AnyDescriptor, b: AnyDescriptor, met: Map<object, Set<object>> = new Map()): boolean {
  if (a.kind === 'class' && b.kind === 'class' && !a.members && !b.members) return isSameClass(a.of, b.of);
  if (a === b || met.get(a)?.has(b)) return true;
  met.set(a, (met.get(a) ?? new Set<object>()).add(b));
  const same = (x: unknown, y: unknown, holdsTypes: boolean): boolean => {
    if (x === y) return true;
    if (holdsTypes && x && y) return sameType(descriptorOf(x as Type), descriptorOf(y as Type), met);
    return sameEntries(x, y, (p, q) => p === q);
  };
  return sameEntries(a, b, (x, y, key) =>
    isOneOf(key, 'members', 'items', 'cases') && a.kind !== 'enum'
      ? x === y || sameEntries(x, y, (p, q) => same(p, q, true))
      : key === 'name' || same(x, y, isOneOf(key, 'item', 'key', 'inner', 'to', 'rest')),
  );
}

function sameEntries(a: unknown, b: unknown, same: (x: unknown, y: unknown, key: string) => boolean): boolean {
  if (![a, b].every((side) => Array.isArray(side) || isPlainObject(side))) return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(left!);
  return keys.length === Object.keys(right!).length && keys.every((key) => same(left![key], right![key], key));
}
