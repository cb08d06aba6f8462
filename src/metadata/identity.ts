// Which class a value belongs to is decided here, and by prototypes alone. A `constructor` property can be anything, and
// a class decorator may put another function in place of the class, with the same prototype.
import { isRootPrototype, prototypeOf } from '../json/value';
import type { Class } from '../types/model';

/** What `annotate` or a class decorator learnt: the function behind a prototype that has no `constructor` of its own. */
const namedByHand = new WeakMap<object, Class>();

export function noteClass(type: Class): void {
  namedByHand.set(type.prototype as object, type);
}

function ownerOf(prototype: object): Class | undefined {
  const own: unknown = Object.hasOwn(prototype, 'constructor') && prototype.constructor;
  return typeof own === 'function' && own.prototype === prototype ? (own as Class) : namedByHand.get(prototype);
}

/** The nearest class in a value's chain of prototypes. `Object` if there is none. */
export function classOf(instance: object): Class {
  // Some libraries keep `constructor` on the instance and not on the prototype.
  const claimed: unknown = instance.constructor;
  let prototype = prototypeOf(instance);
  for (; prototype && !isRootPrototype(prototype); prototype = prototypeOf(prototype)) {
    const owner = ownerOf(prototype) ?? (typeof claimed === 'function' && claimed.prototype === prototype && claimed);
    if (owner) return owner as Class;
  }
  return Object;
}

export function isSameClass(a: Class, b: unknown): boolean {
  return typeof b === 'function' && a.prototype === b.prototype;
}

export function isInstanceOf(value: unknown, type: Class | BigIntConstructor): boolean {
  return Object.prototype.isPrototypeOf.call(type.prototype, value as object);
}

export function extendsClass(type: Class, base: Class | BigIntConstructor): boolean {
  return type.prototype === base.prototype || isInstanceOf(type.prototype, base);
}

/** The class and its ancestors, nearest first, without `Object`. Each is given as it was first declared. */
export function lineage(type: Class): Class[] {
  const chain: Class[] = [];
  let prototype = type.prototype as object | null;
  for (; prototype && !isRootPrototype(prototype); prototype = prototypeOf(prototype)) {
    const owner = ownerOf(prototype) ?? (prototype === type.prototype && type);
    if (owner) chain.push(owner);
  }
  return chain;
}

/** Whether a subclass only takes its parent's place, as the one that a class decorator returns does. */
export function isStandIn(type: Class, parent: Class | undefined): boolean {
  return parent !== undefined && (!type.name || type.name === parent.name);
}
