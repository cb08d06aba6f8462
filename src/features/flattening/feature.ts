import { gather } from '../../contracts/checks';
import { orUndefined } from '../../contracts/class-members';
import { unwrap } from '../../contracts/descriptors';
import { initializerType } from '../../contracts/discover';
import { spareOf } from '../../contracts/spare';
import type { Feature } from '../../converters/feature';
import type { PlanWork } from '../../converters/objects/feature';
import { HIDDEN } from '../../converters/objects/key-table';
import type { Plan } from '../../converters/objects/plan';
import { setupError } from '../../errors/json-error';
import type { JsonObject } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import { isExtensionData } from '../extension-data/annotations';
import { type FlattenedPlace, isFlattened, prefixOf } from '../placements/flattened';
import { isSoleValue } from '../sole-values/annotations';
import { flatteningMembers } from './members';
import { FlattenedPlans } from './plans';

/** The keys of a flattened member that takes no part are hidden, as the key of any other such member is. */
function hideInnerKeys({ contract, table }: Plan, { plans, registry }: PlanWork): void {
  const { prefix = '' }: FlattenedPlace = plans;
  const keepsOthers = contract.members.some(isExtensionData);
  for (const [property, annotations] of contract.annotations?.members ?? []) {
    const isLeftOut = isFlattened({ annotations }) && !contract.members.some((member) => member.property === property);
    // The keys of a removed member are unknown ones, except that extension data must not bring them back.
    if (!isLeftOut || (annotations.isRemoved && !keepsOthers)) continue;
    const initial = (): unknown => (spareOf(contract.type).instance as JsonObject | undefined)?.[property];
    const type = annotations.type ?? annotations.declaration?.type ?? initializerType(orUndefined(initial));
    const core = type && unwrap(type).core;
    if (!core || core === plans.descriptor || !registry.resolver.isRecord(core)) continue;
    const inner = new FlattenedPlans(core, registry, prefix + prefixOf({ annotations }), [plans.descriptor], table);
    for (const key of gather([], '', () => inner.declared('write'))?.table.exact.keys() ?? []) table.add(key, HIDDEN);
  }
}

const members = flatteningMembers(isFlattened);

export const flattening = defineFeature<Feature>(['flatten'], {
  // Spreading `members` here would keep this feature in every bundle.
  memberConverter: (...given) => members.memberConverter(...given),
  slot: (...given) => members.slot(...given),

  plan(plan, work) {
    members.plan(plan, work);
    hideInnerKeys(plan, work);
  },

  member(member) {
    if (!isFlattened(member)) return;
    if (isExtensionData(member) || isSoleValue(member))
      throw setupError('@JsonFlatten cannot be combined with @JsonValue or @JsonExtensionData.');
    member.isPlaced = true;
  },
});
