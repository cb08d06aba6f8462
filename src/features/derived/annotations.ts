import type { ObjectContract } from '../../contracts/object-contract';
import type { ClassAnnotations, Declaration, MemberAnnotations } from '../../metadata/annotations';
import { annotationsOf } from '../../metadata/read';
import type { Class, Type } from '../../types/model';

export interface DerivedAnnotations extends ClassAnnotations {
  /** The classes that `partial` or one of its kin made this one from, and which properties it kept. */
  derivedFrom?: { readonly sources: readonly Class[]; readonly keeps: (property: string) => boolean };
}

export interface DerivedMember extends MemberAnnotations {
  /** The type that the member's source class inferred. */
  inferred?: Type | undefined;
  /** With `isPartial`, a missing key leaves the member `undefined`, whatever else would fill it. */
  declaration?: Declaration & { readonly isPartial?: boolean };
}

export function derivationOf(type: Class): DerivedAnnotations['derivedFrom'] {
  const annotations: DerivedAnnotations = annotationsOf(type);
  return annotations.derivedFrom;
}

export function isPartialMember({ annotations }: { readonly annotations: DerivedMember }): boolean {
  return annotations.declaration?.isPartial === true;
}

/** Whether a class has members from `partial`. */
export function isPartial({ members }: ObjectContract): boolean {
  return members.some(isPartialMember);
}
