// A strict class's `naming` reaches the object types of its members, which have no place for an option of their own.
// One `t.object` may serve several classes, so each policy gets a copy of it, and of the descriptors that lead to it.
import { shared } from '../shared';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Type } from '../types/model';
import { type AnyDescriptor, cacheKeyOf, descriptorOf, remember, unthunk } from './descriptors';
import { addParts, mapParts } from './parts';

const copies = shared('named copies', new WeakMap<object, Map<NamingPolicy, Type>>());
const origins = shared('origins', new WeakMap<object, { readonly declared: Type; readonly naming: NamingPolicy }>());

function leadsToObject(type: Type): boolean {
  const reached = new Set([descriptorOf(type)]);
  for (const descriptor of reached) {
    if (descriptor.kind === 'object') return true;
    addParts(descriptor, reached);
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
