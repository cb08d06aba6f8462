// Which library a class belongs to.
import { descriptorOf, remember } from '../../../contracts/descriptors';
import { addParts } from '../../../contracts/parts';
import { reflectedProperty } from '../../../features/reflection/feature';
import { classOf, lineage } from '../../../metadata/identity';
import { annotationsOf } from '../../../metadata/read';
import type { Class, Type } from '../../../types/model';
import { hasTransformerDecorators, recordedOn } from '../../class-transformer/storage';
import { choosesByInput } from '../../class-transformer/types';
import { propertiesWithRules, rulesOf } from '../../class-validator/rules';
import { swaggerProperties } from '../carry-metadata';

function isClass(type: unknown): type is Class {
  return typeof type === 'function' && type.prototype !== undefined;
}

/** A class is ported once it has an annotation of ours, or inherits one. */
export function isPorted(type: unknown): type is Class {
  return isClass(type) && annotationsOf(type).annotated;
}

export function isPortedInstance(value: unknown): boolean {
  return typeof value === 'object' && value !== null && isPorted(classOf(value));
}

/** It has decorators of class-transformer or class-validator, and none of ours. */
export function isForeign(type: unknown): boolean {
  return isClass(type) && !isPorted(type) && (hasTransformerDecorators(type) || rulesOf(type).length > 0);
}

/** The ported class that `emitDecoratorMetadata` recorded for a property. */
export function portedTypeOf(owner: unknown, property: string): Class | undefined {
  const reflected = isClass(owner) ? reflectedProperty(owner, property) : undefined;
  return isPorted(reflected) ? reflected : undefined;
}

const ANY_CLASS = Symbol('any class');

function classesHeldBy(type: Class): unknown[] {
  const recorded = recordedOn(lineage(type).reverse());
  const properties = [...recorded.keys(), ...propertiesWithRules(type), ...swaggerProperties(type)];
  const entries = [...recorded.values()].flatMap(({ types }) => types);
  return [
    ...properties.map((property) => property !== undefined && reflectedProperty(type, property)),
    ...entries.map((entry) => (choosesByInput(entry) ? ANY_CLASS : entry.typeFunction?.())),
    ...entries.flatMap(({ options }) => options?.discriminator?.subTypes.map(({ value }) => value) ?? []),
  ];
}

const verdicts = new WeakMap<Class, boolean>();

/** Whether reading a class may come to a ported one. */
export function mayHoldPorted(type: Class): boolean {
  return remember(verdicts, type, () => {
    const reached = new Set<unknown>([type]);
    for (const each of reached) {
      if (each === ANY_CLASS || isPorted(each)) return true;
      if (isClass(each)) for (const held of classesHeldBy(each)) reached.add(held);
    }
    return false;
  });
}

/** The same for a list, an interface or a union. */
export function typeHoldsPorted(type: Type): boolean {
  const reached = new Set([descriptorOf(type)]);
  for (const descriptor of reached) addParts(descriptor, reached);
  return [...reached].some((descriptor) => descriptor.kind === 'class' && mayHoldPorted(descriptor.of));
}

/** The instances of ported classes that a value holds in its own fields, at any depth. */
export function portedInstancesIn(value: unknown): object[] {
  const reached = new Set([value]);
  for (const each of reached) {
    if (typeof each !== 'object' || each === null || ArrayBuffer.isView(each)) continue;
    const parts: Iterable<unknown> = each instanceof Map || each instanceof Set ? each.values() : Object.values(each);
    for (const part of parts) if (typeof part === 'object') reached.add(part);
  }
  return [...reached].filter(isPortedInstance) as object[];
}
