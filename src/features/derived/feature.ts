import { nameOf } from '../../contracts/classes';
import { constructionOf } from '../../contracts/construction';
import { firstOf } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { annotationsOf } from '../../metadata/read';
import { optionalType } from '../../types/descriptors';
import type { Class } from '../../types/model';
import { asChange } from '../migrations/change';
import { type DerivedMember, derivationOf, isPartial, isPartialMember } from './annotations';
import { modelOf } from './defaults';

/** The source of a class, if that cannot be built without arguments and so shows no defaults. */
function sourceWithoutDefaults(type: Class): Class | undefined {
  return firstOf(derivationOf(type)?.sources ?? [], (source) => {
    const { parameterless, takesObject } = constructionOf(source, annotationsOf(source));
    return parameterless || takesObject || modelOf(source) ? sourceWithoutDefaults(source) : source;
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

  contract(contract, { faults }) {
    const source = sourceWithoutDefaults(contract.type);
    if (!source) return;
    const construction = constructionOf(source, annotationsOf(source));
    for (const member of contract.members) {
      const isLost =
        member.presence.whenMissing === 'nothing' &&
        !isPartialMember(member) &&
        member.defaults.initial?.value === undefined;
      if (isLost && construction.argument(member.property)?.hasDefault)
        faults.push(
          `${contract.label}.${member.property}: its default cannot be seen, as ${nameOf(source)} cannot be built without arguments. Use t.withDefault.`,
        );
    }
    const forMissingKey =
      'Send it, or use t.withDefault: pick and omit keep no defaults of a class that cannot be built without arguments.';
    contract.remedies = { forMissingKey };
  },

  plan(plan) {
    if (isPartial(plan.contract))
      plan.aroundRead = [(json, call, _depth, read) => asChange(call, () => read(json)), ...plan.aroundRead];
  },
});
