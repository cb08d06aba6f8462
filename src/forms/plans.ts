import { type ObjectDescriptor, remember } from '../contracts/descriptors';
import { spareOf } from '../contracts/spare';
import { type ObjectConverter, objectConverter } from '../converters/objects/object-converter';
import { type Plan, type Slot, awaitsInstance } from '../converters/objects/plan';
import type { ConverterRegistry } from '../converters/registry';
import { flattenedIn } from '../features/placements/flattened';
import type { Choice } from '../features/shapes/shape';
import { CaseConverter } from '../features/unions/case-converter';
import type { UnionScope } from '../features/unions/cases';
import type { UnionCase, UnionContract } from '../features/unions/contract';
import { encodingOf } from '../features/unions/encodings';
import { unionShape } from '../features/unions/shapes';

const objects = new WeakMap<ConverterRegistry, WeakMap<object, ObjectConverter>>();
const cases = new WeakMap<ConverterRegistry, WeakMap<object, CaseConverter>>();
const shapes = new WeakMap<ConverterRegistry, WeakMap<object, Choice>>();
const plans = new WeakMap<ObjectConverter, Plan>();

/** A class whose constructor takes parameters shows its undecorated fields only on an instance, if one can be had. */
export function planOf(converter: ObjectConverter): Plan {
  return remember(plans, converter, () => {
    const plan = converter.plans.declared('read');
    const instance = awaitsInstance(plan) ? spareOf(plan.contract.type).instance : undefined;
    return instance ? converter.plans.completedBy(instance) : plan;
  });
}

export function objectPlan(descriptor: ObjectDescriptor, registry: ConverterRegistry): Plan {
  const known = remember(objects, registry, () => new WeakMap());
  return planOf(remember(known, descriptor, () => objectConverter(descriptor, registry)));
}

export function flattenedPlan(slot: Slot): Plan | undefined {
  const flattened = flattenedIn(slot);
  return flattened && planOf(flattened);
}

export function caseConverterOf(
  item: UnionCase,
  union: UnionContract,
  { applied }: UnionScope,
  registry: ConverterRegistry,
): CaseConverter {
  const known = remember(cases, registry, () => new WeakMap());
  return remember(known, item, () => new CaseConverter(item, union, registry, encodingOf(union.options), applied));
}

export function untaggedShapeOf(union: UnionContract, scope: UnionScope, registry: ConverterRegistry): Choice {
  const known = remember(shapes, registry, () => new WeakMap());
  const use = { registry, direction: 'read', coerce: registry.settings.coerce } as const;
  return remember(known, scope.within ?? union, () => unionShape(union, scope, use));
}
