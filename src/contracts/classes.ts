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

/** The class whose constructor takes the arguments of `new type(...)`: the nearest that does not just pass them on. */
export function constructorOwner(type: Class): Class {
  const chain = lineage(type);
  const passesOn = (owner: Class): boolean =>
    owner.length === 0 &&
    (/super\(\.\.\.|\.apply\(this, ?arguments/.test(sourceOf(owner)) ||
      !/^function|constructor ?\(/.test(sourceOf(owner)));
  return chain.find((owner) => !passesOn(owner)) ?? chain.at(-1) ?? type;
}

/** The accessors and methods of a class and its ancestors, parents' first. */
export function prototypeProperties(type: Class): Map<string, PropertyDescriptor> {
  const properties = new Map<string, PropertyDescriptor>();
  for (const owner of lineage(type).reverse()) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner.prototype))) {
      if (name !== 'constructor') properties.set(name, descriptor);
    }
  }
  return properties;
}

/** For a class without members: whether it seems to keep state where no member can see it. */
export function hidesState(type: Class): boolean {
  const hasGetter = [...prototypeProperties(type).values()].some((property) => property.get);
  // Bundlers keep a class's name with a static block, whose `this` is no instance.
  const sources = lineage(type).map((owner) => sourceOf(owner).replace(/static\s*{[^}]*}/g, ''));
  return hasGetter || sources.some((source) => /#[\w$]|\bthis\b(?!\.constructor)|\[native code]/.test(source));
}
