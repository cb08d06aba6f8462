import type { MemberAnnotations } from '../../metadata/annotations';

interface SoleValueAnnotations extends MemberAnnotations {
  soleValue?: boolean;
}

export function isSoleValue({ annotations }: { readonly annotations: SoleValueAnnotations }): boolean {
  return annotations.soleValue === true;
}
