import { secondFault } from '../../contracts/checks';
import { takesPart } from '../../contracts/class-members';
import type { ClassDescriptor } from '../../contracts/descriptors';
import { BEHAVIOUR } from '../../contracts/discover';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { effectiveType } from '../converters/annotations';
import { familyOf } from '../families/family';
import { isSoleValue } from './annotations';
import { routeSingle, takeSingleForm } from './single-form';

export const soleValues = defineFeature<Feature>(['soleValue'], {
  isOpaque: ({ members }) => [...members.values()].some((annotations) => isSoleValue({ annotations })),

  writtenAs(descriptor: ClassDescriptor, resolver) {
    // A union decides for its cases.
    const sole = !familyOf(descriptor.of) && resolver.object(descriptor, { reading: false }).members.find(isSoleValue);
    return sole ? effectiveType(sole) : undefined;
  },

  /** A sole value that takes part pushes all other members out. */
  candidates(candidates, { settings }) {
    const pushes = candidates.some((candidate) => isSoleValue(candidate) && takesPart(candidate, true, true, settings));
    return candidates.map((candidate) =>
      pushes && !isSoleValue(candidate)
        ? { ...candidate, annotations: { ...candidate.annotations, ...BEHAVIOUR } }
        : candidate,
    );
  },

  member(member) {
    if (isSoleValue(member)) member.isPlaced = member.isNeverMissing = true;
  },

  contract(contract) {
    if (!contract.members.some(isSoleValue)) return;
    contract.properties = undefined;
    contract.open = false;
  },

  check: (member, contract) => secondFault(member, contract, '@JsonValue', isSoleValue),

  form(plan, { plans }) {
    // In a union, the case has chosen the form.
    if (!plans.isImplied && plan.contract.members.some(isSoleValue)) takeSingleForm(plan, plans);
  },

  slot: routeSingle,
});
