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
