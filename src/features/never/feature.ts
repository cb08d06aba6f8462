import { orUndefined } from '../../contracts/class-members';
import { type DescriptorOf, unthunk } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import type { Words } from '../../errors/issue';
import { defineFeature } from '../../metadata/features';
import type { Read, TypeConverter, Write } from '../../runtime/converter';
import type { Type } from '../../types/model';

function refusing(text: Words): TypeConverter {
  const refuse: Read & Write = (_value, call) => call.fail('value', text);
  return { passing: 0, read: refuse, write: refuse };
}

const never = refusing('the type allows no value here. Leave the key out.');

export const nevers = defineFeature<Feature>(['t.never'], { build: () => never });

/** The class of a `t.converted`, if this host has it and a converter serves it. */
export function servedClassOf({ item }: DescriptorOf<'converted'>, resolver: Contracts): Type | undefined {
  // A class of the DOM, say, is only a type on a server.
  const type = orUndefined(() => unthunk(item)) as Type | undefined;
  return type && resolver.converters(type).length > 0 ? type : undefined;
}

export const convertedClasses = defineFeature<Feature>(['t.converted'], {
  mapParts: () => ({}),

  build(descriptor: DescriptorOf<'converted'>, registry, coerce) {
    const type = servedClassOf(descriptor, registry.resolver);
    return type
      ? registry.converterFor(type, coerce)
      : refusing([
          'the declared class has no JSON form.',
          'Leave the value out, or register a converter for the class.',
        ]);
  },
});
