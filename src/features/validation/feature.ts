import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { type CheckAnnotations, checksOf } from './annotations';
import { checkTag } from './tag';
import { validated } from './validated';

export const validation = defineFeature<Feature>(['checks'], {
  inherit(merged: CheckAnnotations, inherited: CheckAnnotations, own: CheckAnnotations) {
    if (inherited.checks && own.checks) merged.checks = [...inherited.checks, ...own.checks];
  },

  slot(slot, { contract }) {
    const checks = checksOf(slot.member);
    if (checks) slot.converter = validated(slot.converter, checks, `${contract.label}.${slot.member.property}`);
  },

  plan: checkTag,
});
