import { lineage } from '../metadata/read';
import type { Class } from '../types/model';

function sourceOf(type: Class): string {
  return Function.prototype.toString.call(type);
}

export function nameOf(type: Class | BigIntConstructor): string {
  return type.name || 'An anonymous class';
}

export function classOf(instance: object): Class {
  const prototype = Object.getPrototypeOf(instance) as object;
  // Some libraries (decimal.js) keep `constructor` on the instance and not on the prototype.
  const own: unknown = instance.constructor;
  return (typeof own === 'function' && own.prototype === prototype ? own : prototype.constructor) as Class;
}

export function isInstanceOf(value: unknown, type: Class): boolean {
  return value instanceof type;
}

export function extendsClass(type: Class | BigIntConstructor, base: Class | BigIntConstructor): boolean {
  return type.prototype === base.prototype || type.prototype instanceof base;
}

/** Arrow functions have no prototype. Compiled down to ES5 they have an empty one, and no name. */
export function isThunk(type: Class): boolean {
  if (!type.prototype) return true;
  return !type.name && !sourceOf(type).startsWith('class') && !/\bthis\b/.test(sourceOf(type));
}

const BUILT_IN =
  /^(Date|URL(SearchParams)?|(Weak)?(Map|Set|Ref)|\w*Array(Buffer)?|DataView|Error|Promise|RegExp|String|Number|Boolean|Blob|Headers)$/;

/** The name of the platform class that `type` is or extends. By name, so that it holds across realms. */
export function builtInBase(type: Class): string | undefined {
  return lineage(type).find(
    (owner) =>
      BUILT_IN.test(owner.name) &&
      (owner === (globalThis as Record<string, unknown>)[owner.name] || sourceOf(owner).includes('[native code]')),
  )?.name;
}

/** The same, unless it is `Error`, the one platform class that is read and written by members. */
export function opaqueBase(type: Class): string | undefined {
  const base = builtInBase(type);
  return base === 'Error' ? undefined : base;
}

/** The class whose constructor takes the arguments of `new type(...)`: the nearest that does not just pass them on. */
export function constructorOwner(type: Class): Class {
  const chain = lineage(type);
  if (chain.length < 2) return type;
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
