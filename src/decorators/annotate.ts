import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import type { Decorator } from '../metadata/dialects';
import { lineage, noteClass } from '../metadata/identity';
import { startNewStack } from '../metadata/stacking';
import type { Class } from '../types/model';

type AnyDecorator = (...args: never[]) => unknown;

function propertyIn(holders: readonly object[], name: string): PropertyDescriptor | undefined {
  const holder = holders.find((each) => Object.hasOwn(each, name));
  return holder && Object.getOwnPropertyDescriptor(holder, name);
}

/**
 * Decorates a class from outside: a foreign class, or one in plain JavaScript. A name may also be a method's or a
 * static method's.
 * @example
 * annotate(Point, { x: [JsonType(Number)], y: [JsonType(Number)] }, [JsonConstructor('x', 'y')]);
 */
export function annotate<C extends Class>(
  type: C,
  members: Readonly<Record<string, readonly AnyDecorator[]>>,
  classDecorators: readonly AnyDecorator[] = [],
): C {
  if (typeof type !== 'function' || !Object.isExtensible(type)) {
    throw setupError(`annotate takes a class that is not frozen, found ${describe(type)}.`);
  }
  noteClass(type);
  startNewStack();
  const apply = (decorators: unknown, ...site: Parameters<Decorator>): void => {
    if (!Array.isArray(decorators) || decorators.some((decorator) => typeof decorator !== 'function')) {
      throw setupError(`annotate(${type.name}) takes arrays of decorators, such as { id: [JsonType(Number)] }.`);
    }
    // Stacked decorators apply from the last to the first.
    for (let i = decorators.length - 1; i >= 0; i--) (decorators[i] as Decorator)(...site);
  };
  const owners = lineage(type);
  const prototypes = owners.map((owner) => owner.prototype as object);
  for (const name of Object.keys(members)) {
    const decorators = members[name];
    const onInstance = name === 'constructor' ? undefined : propertyIn(prototypes, name);
    const onClass = onInstance ? undefined : propertyIn(owners, name);
    if (typeof onClass?.value === 'function') apply(decorators, type, name, onClass);
    else apply(decorators, type.prototype, name, onInstance);
  }
  apply(classDecorators, type);
  return type;
}
