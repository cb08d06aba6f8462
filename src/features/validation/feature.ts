import type { Draft } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import type { TypeConverter } from '../../runtime/converter';
import { type CheckAnnotations, checksOf } from './annotations';
import { checkInstances } from './instances';
import { checkTag } from './tag';
import { type CheckedSlot, validated } from './validated';

export const validation = defineFeature<Feature>(['checks', 'transformingChecks', 'classChecks'], {
  inherit(merged: CheckAnnotations, inherited: CheckAnnotations, own: CheckAnnotations) {
    for (const key of ['checks', 'transformingChecks'] as const)
      if (inherited[key] && own[key]) merged[key] = [...inherited[key], ...own[key]];
  },

  slot(slot: Draft<CheckedSlot>, { contract }, _own, { registry }) {
    const { member, converter } = slot;
    if (!checksOf(member)) return;
    slot.converter = validated(converter, member, contract, registry.resolver);
    const unread: TypeConverter = {
      passing: 0,
      read: (value) => value,
      write: (...given) => converter.write(...given),
    };
    const checks = validated(unread, member, contract, registry.resolver);
    slot.recheck = (value, call) => checks.read(value, call, 0);
  },

  plan(plan, { registry }) {
    checkTag(plan, registry.resolver);
    checkInstances(plan, registry);
  },
});
