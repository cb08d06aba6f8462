// The types that a descriptor holds.
import { isKind } from '../types/kinds';
import type { Type } from '../types/model';
import { type AnyDescriptor, descriptorOf, featureOfKind } from './descriptors';
import type { ContractFeature } from './feature';

/** The fields of a descriptor that hold types, with `change` applied to each type. A class keeps its own members. */
export function mapParts(descriptor: AnyDescriptor, change: (part: Type) => Type): object {
  const feature: ContractFeature | undefined = featureOfKind(descriptor);
  if (feature?.mapParts) return feature.mapParts(descriptor, change);
  if ('inner' in descriptor) return { inner: change(descriptor.inner) };
  if ('item' in descriptor) return { item: change(descriptor.item) };
  if ('items' in descriptor) return { items: descriptor.items.map(change) };
  if (descriptor.kind !== 'object' && descriptor.kind !== 'class') return {};
  const entries = Object.entries(descriptor.members ?? {});
  return { members: Object.fromEntries(entries.map(([key, part]) => [key, change(part)])) };
}

/** Adds the features that a member's type brings to its object. A class, a `t.object` or a union of those keeps its own. */
export function addFeaturesIn(type: Type, found: Set<ContractFeature>): void {
  const reached = new Set([descriptorOf(type)]);
  for (const descriptor of reached) {
    const feature = featureOfKind(descriptor);
    if (feature) found.add(feature);
    if (!isKind(descriptor, 'class', 'object', 'union')) addParts(descriptor, reached);
  }
}

export function addParts(descriptor: AnyDescriptor, reached: Set<AnyDescriptor>): void {
  mapParts(descriptor, (part) => {
    reached.add(descriptorOf(part));
    return part;
  });
}
