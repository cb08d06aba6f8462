import type { Construction } from '../../contracts/construction';
import type { Candidate } from '../../contracts/discover';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';

const NO_MEMBERS: Construction['obstacle'] = {
  reason: 'it shows no members to pass to its constructor',
  remedy: 'Give each a @JsonType, or build with jsonwright/plugin.',
};

/**
 * The construction of a class that takes one object of these members. A getter's value is there to be picked out, but is
 * not enumerable, so that `Object.assign(this, fields)` does not trip over a getter that is only computed.
 */
function passingObject(construction: Construction, passed: readonly Candidate[]): Construction {
  const members = passed.map(({ property }) => property);
  return {
    ...construction,
    members,
    hasFactory: true,
    obstacle: members.length > 0 ? undefined : NO_MEMBERS,
    create(args) {
      const fields = {};
      passed.forEach(({ property, accessor, canSet }, index) => {
        const field = { value: args[index], enumerable: !accessor || canSet, writable: true, configurable: true };
        if (field.value !== undefined) Object.defineProperty(fields, property.replace(/^#+/, ''), field);
      });
      return construction.create([fields]);
    },
    argument: (property) =>
      members.includes(property) ? { index: members.indexOf(property), hasDefault: true } : undefined,
  };
}

/** `@JsonConstructor({ object: true })`. */
export const objectArgument = defineFeature<Feature>(['objectArgument'], {
  construction: (declared, passed) => (declared.takesObject ? passingObject(declared, passed) : undefined),
});
