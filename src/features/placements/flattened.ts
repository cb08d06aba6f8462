// What a member, a slot and a plan show of being flattened.
import type { ObjectDescriptor } from '../../contracts/descriptors';
import type { ObjectConverter } from '../../converters/objects/object-converter';
import type { Plans, Slot } from '../../converters/objects/plan';
import type { MemberAnnotations } from '../../metadata/annotations';

export interface FlattenAnnotations extends MemberAnnotations {
  flatten?: { readonly prefix?: string };
}

export function isFlattened({ annotations }: { readonly annotations: FlattenAnnotations }): boolean {
  return annotations.flatten !== undefined;
}

/** What goes before each key of a flattened member. */
export function prefixOf({ annotations }: { readonly annotations: FlattenAnnotations }): string {
  return annotations.flatten?.prefix ?? '';
}

/** The plans of an object, which may be flattened into others. */
export interface FlattenedPlace extends Plans {
  /** The types that it is flattened into. */
  readonly outer?: readonly ObjectDescriptor[];
  /** It stands before each of the plan's keys. */
  readonly prefix?: string;
}

export function isFlattenedPlace({ outer }: FlattenedPlace): boolean {
  return outer !== undefined;
}

export interface FlattenedSlot extends Slot {
  /** It works on the JSON of the slot's own object. */
  flattened?: ObjectConverter;
}

export function flattenedIn({ flattened }: FlattenedSlot): ObjectConverter | undefined {
  return flattened;
}
