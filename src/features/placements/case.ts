// What a plan shows of being a union's case.
import type { Member } from '../../contracts/member';
import type { Plan } from '../../converters/objects/plan';
import type { NamingPolicy, Tag, UnionDefaults } from '../../types/descriptor-options';

/** A union's options, with the defaults filled in. */
export type UnionSettings = Required<Omit<UnionDefaults, 'tagNaming' | 'fieldNaming'>> & {
  readonly tagNaming?: NamingPolicy;
  readonly fieldNaming?: NamingPolicy;
};

/** Where a case stands, as far as that changes its JSON. */
export interface Placement {
  readonly union: UnionSettings;
  /** It is that union's only case. */
  readonly onlyCase?: boolean;
  /** The tag that sits among its own fields. */
  readonly tag?: Tag | undefined;
  /** What the case holds under the tag's key. */
  readonly literal?: Tag | undefined;
  /** The member of a class that holds it. It has no slot, since it is written as the tag. */
  readonly tagMember?: Member | undefined;
  /** Keys that are no members' and yet not unknown: the tags of the unions that `populate`'s target is a case of. */
  readonly otherTags?: readonly string[];
}

/** A plan, which may be that of a case. */
export interface CasePlan extends Plan {
  readonly placement?: Placement;
  /** The JSON is that of its one field, with no union around it. */
  readonly isWhole?: boolean;
  /** The sole field whose members stand in its place. */
  readonly unwrapped?: Member | undefined;
}

/** The key of the tag, if that stands among a plan's own. */
export function tagKeyOf({ placement, form }: CasePlan): string | undefined {
  return placement?.tag !== undefined && form === 'named' ? placement.union.tag : undefined;
}
