import { constructionOf } from '../../contracts/construction';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { annotationsOf } from '../../metadata/read';
import { optionalType } from '../../types/descriptors';
import type { Class } from '../../types/model';
import { asChange } from '../migrations/change';
import { type DerivedMember, derivationOf, isPartial, isPartialMember } from './annotations';

/** Whether a class is derived from one that shows its defaults only when it is given arguments. */
function lostDefaults(type: Class): boolean {
  return (derivationOf(type)?.sources ?? []).some((source) => {
    const { parameterless, takesObject } = constructionOf(source, annotationsOf(source));
    return !(parameterless || takesObject) || lostDefaults(source);
  });
}

export const derivedClasses = defineFeature<Feature>(['derivedFrom', 'inferred'], {
  candidates: (candidates) =>
    candidates.map((candidate) => {
      const annotations: DerivedMember = candidate.annotations;
      // The member is made optional below, whatever its type says of a missing key.
      const declaration = isPartialMember(candidate) && { ...annotations.declaration, optional: false };
      return {
        ...candidate,
        hint: annotations.inferred,
        annotations: declaration ? { ...annotations, declaration } : annotations,
      };
    }),

  member(member) {
    if (isPartialMember(member)) member.type = optionalType(member.type);
  },

  contract(contract) {
    if (!lostDefaults(contract.type)) return;
    const forMissingKey =
      'Send it, or use t.withDefault: pick and omit keep no defaults of a class that needs arguments.';
    contract.remedies = { forMissingKey };
  },

  plan(plan) {
    if (isPartial(plan.contract))
      plan.aroundRead = [(json, call, _depth, read) => asChange(call, () => read(json)), ...plan.aroundRead];
  },
});
