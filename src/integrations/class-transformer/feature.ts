// What the bridge does to members, once their annotations are made.
import { gather } from '../../contracts/checks';
import type { Member } from '../../contracts/member';
import type { Feature } from '../../converters/feature';
import type { Route } from '../../converters/objects/plan';
import type { BridgedConversion } from '../../features/converters/raw-input';
import { inferredMemberConverter } from '../../features/loose-classes/inferred';
import { isFlattened } from '../../features/placements/flattened';
import type { MemberAnnotations } from '../../metadata/annotations';
import { defineFeature } from '../../metadata/features';
import type { Registry } from '../../runtime/converter';

/** Among the options that the bridge is given: every class is opt-in, so a `@Type` alone makes no member. */
export const ALL_OPT_IN: unique symbol = Symbol.for('jsonwright.optIn');

export interface AdaptedAnnotations extends MemberAnnotations {
  /** Changes the member that was made from these annotations. */
  adapt?(member: Member): void;
}

export interface AdaptedConversion extends BridgedConversion {
  /** It is read as under the `coerce` option. */
  readonly coerces?: boolean;
  /** Gives the route that runs the member's `@Transform`s. */
  readonly transforms?: (registry: Registry) => Route;
}

function conversionOf({ conversion }: Member): AdaptedConversion {
  return conversion;
}

export function hasTransforms(member: Member): boolean {
  return conversionOf(member).transforms !== undefined;
}

export const adapting = defineFeature<Feature>(['adapt'], {
  contract({ members, label }, work) {
    for (const member of members) {
      const annotations: AdaptedAnnotations = member.annotations;
      gather(work.faults, `${label}.${member.property}`, () => {
        annotations.adapt?.(member);
        work.settle(member);
      });
    }
  },

  memberConverter(member, _plan, registry) {
    const { coerces, isInferred } = conversionOf(member);
    if (!coerces || isFlattened(member)) return undefined;
    return isInferred ? inferredMemberConverter(member, registry, true) : registry.converterFor(member.type, true);
  },

  slot(slot, _plan, _own, { registry }) {
    const { transforms } = conversionOf(slot.member);
    if (transforms) slot.route = { ...slot.route, ...transforms(registry) };
  },
});
