// A strict class's `naming` reaches the object types of its members, which have no place for an option of their own.
// One `t.object` may serve several classes, so each policy gets a copy of it, and of the descriptors that lead to it.
import type { NamingPolicy } from '../types/descriptor-options';
import type { Type } from '../types/model';
import { type AnyDescriptor, cacheKeyOf, callThunk, descriptorOf, remember, unthunk } from './descriptors';

const copies = new WeakMap<object, Map<NamingPolicy, Type>>();
const origins = new WeakMap<object, { readonly declared: Type; readonly naming: NamingPolicy }>();

/** The fields of a descriptor that hold types, with `change` applied to each type. A class keeps its own members. */
function mapParts(descriptor: AnyDescriptor, change: (part: Type) => Type): object {
  if ('inner' in descriptor) return { inner: change(descriptor.inner) };
  if (descriptor.kind === 'map') return { key: change(descriptor.key), item: change(descriptor.item) };
  if ('item' in descriptor) return { item: change(descriptor.item) };
  if ('items' in descriptor) return { items: descriptor.items.map(change) };
  if ('cases' in descriptor) {
    const cases = typeof descriptor.cases === 'function' ? callThunk(descriptor.cases) : descriptor.cases;
    const fallback = descriptor.kind === 'union' && descriptor.fallback;
    // The union's own setup check reports cases that are no list.
    return Array.isArray(cases) ? { cases: cases.map(change), ...(fallback && { fallback: change(fallback) }) } : {};
  }
  if (descriptor.kind !== 'object' && descriptor.kind !== 'class') return {};
  const entries = Object.entries(descriptor.members ?? {});
  return { members: Object.fromEntries(entries.map(([key, part]) => [key, change(part)])) };
}

function leadsToObject(type: Type): boolean {
  const reached = new Set([descriptorOf(type)]);
  for (const descriptor of reached) {
    if (descriptor.kind === 'object') return true;
    mapParts(descriptor, (part) => {
      reached.add(descriptorOf(part));
      return part;
    });
  }
  return false;
}

/** The type with `naming` on each `t.object` in it. One that has a policy already, as a type argument may, keeps it. */
export function withNaming(type: Type, naming: NamingPolicy | undefined): Type {
  if (!naming || origins.has(unthunk(type)) || !leadsToObject(type)) return type;
  const byNaming = remember(copies, cacheKeyOf(type), () => new Map<NamingPolicy, Type>());
  const known = byNaming.get(naming);
  if (known) return known;
  const descriptor = descriptorOf(type);
  // Thunks let a recursive type meet its own copy.
  const parts = mapParts(descriptor, (part) => (leadsToObject(part) ? () => withNaming(part, naming) : part));
  const kind = descriptor.kind === 'class' ? 'generic' : descriptor.kind;
  // A converter leads to no object, so this is the kind of a `t.*` function.
  const copy = Object.freeze({ ...descriptor, ...parts, kind }) as Type;
  byNaming.set(naming, copy);
  origins.set(copy, { declared: unthunk(type), naming });
  return copy;
}

/** The policy that a `t.object` has from the class that holds it. */
export function heldNamingOf(descriptor: AnyDescriptor): NamingPolicy | undefined {
  return origins.get(descriptor)?.naming;
}

/** The type as the user wrote it, which is what a converter factory knows it by. */
export function asDeclared(type: Type): Type {
  return origins.get(unthunk(type))?.declared ?? type;
}
