import type { Member } from '../../contracts/member';
import type { MemberAnnotations } from '../../metadata/annotations';

export interface PathAnnotations extends MemberAnnotations {
  /** The keys of `@JsonPath`. */
  path?: readonly string[];
}

export function pathOf({ annotations }: { readonly annotations: PathAnnotations }): readonly string[] | undefined {
  return annotations.path;
}

/** The keys of a member's path after the first, which is its name. */
export function belowOf(member: Member): readonly string[] | undefined {
  const path = pathOf(member);
  return path && path.length > 1 ? path.slice(1) : undefined;
}

/** Whether a member stands under its name, or somewhere inside what stands there. */
export function hasKey(member: Member): boolean {
  return !member.isPlaced || belowOf(member) !== undefined;
}
