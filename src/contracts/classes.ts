import { lineage } from '../metadata/identity';
import { annotationsOf } from '../metadata/read';
import type { Class } from '../types/model';

export function sourceOf(type: Class): string {
  return Function.prototype.toString.call(type);
}

export function nameOf(type: Class | BigIntConstructor): string {
  return annotationsOf(type as Class).name || type.name || 'An anonymous class';
}

/** Arrow functions have no prototype. Compiled down to ES5 they have an empty one, and no name. */
export function isThunk(type: Class): boolean {
  if (!type.prototype) return true;
  // A function that a decorator put in place of a class has that class's prototype.
  if (lineage(type).some((owner) => owner !== type)) return false;
  return !type.name && !sourceOf(type).startsWith('class') && !/\bthis\b/.test(sourceOf(type));
}

/** The class whose constructor takes the arguments of `new type(...)`: the nearest that does not just pass them on. */
export function constructorOwner(type: Class): Class {
  const chain = lineage(type);
  if (chain.length < 2) return chain[0] ?? type;
  const passesOn = (owner: Class): boolean =>
    owner.length === 0 &&
    (/super\(\.\.\.|\.apply\(this, ?arguments/.test(sourceOf(owner)) ||
      !/^function|constructor ?\(/.test(sourceOf(owner)));
  return chain.find((owner) => !passesOn(owner)) ?? chain.at(-1)!;
}

/** The getters and setters of a class and its ancestors, parents' first. */
export function accessorsOf(type: Class): Map<string, PropertyDescriptor> {
  const accessors = new Map<string, PropertyDescriptor>();
  for (const { prototype } of lineage(type).reverse()) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!;
      if ('value' in descriptor) accessors.delete(name);
      else accessors.set(name, descriptor);
    }
  }
  return accessors;
}

/** For a class without members: whether it seems to keep state where no member can see it. */
export function hidesState(type: Class): boolean {
  const hasGetter = accessorsOf(type).size > 0;
  // Bundlers keep a class's name with a static block, whose `this` is no instance.
  const sources = lineage(type).map((owner) => sourceOf(owner).replace(/static\s*{[^}]*}/g, ''));
  return hasGetter || sources.some((source) => /#[\w$]|\bthis\b(?!\.constructor)|\[native code]/.test(source));
}
