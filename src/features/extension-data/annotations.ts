import type { Plan, Slot } from '../../converters/objects/plan';
import type { MemberAnnotations } from '../../metadata/annotations';

export interface ExtensionAnnotations extends MemberAnnotations {
  extensionData?: { readonly keepOrder?: boolean };
}

export function isExtensionData({ annotations }: { readonly annotations: ExtensionAnnotations }): boolean {
  return annotations.extensionData !== undefined;
}

export interface ExtensionPlan extends Plan {
  /** It is among neither `read` nor `written`. */
  extension?: Slot;
}

export function extensionOf({ extension }: ExtensionPlan): Slot | undefined {
  return extension;
}
