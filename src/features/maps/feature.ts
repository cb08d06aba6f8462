import { ANY, type DescriptorOf } from '../../contracts/descriptors';
import { platformName } from '../../contracts/platform';
import type { Feature } from '../../converters/feature';
import { hasTag } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import { classOf } from '../../metadata/identity';
import { makeDescriptor } from '../../types/make-descriptor';
import { mapConverter } from './converter';

const AS_OBJECT = makeDescriptor('map', { key: ANY, item: ANY, format: 'object' });

export const maps = defineFeature<Feature>(['t.map'], {
  defaults: (settings) => settings.maps,

  mapParts: ({ key, item }: DescriptorOf<'map'>, change) => ({ key: change(key), item: change(item) }),

  build: (descriptor, registry, coerce) =>
    descriptor.kind === 'map' ? registry.container(mapConverter(descriptor, registry, coerce), descriptor) : undefined,

  /** A `Map` without a declared type is an object if all its keys are numbers, so each needs a look. */
  untyped(untyped, registry) {
    const { writeInstance } = untyped;
    untyped.writeInstance = (value, call, depth) => {
      const type = classOf(value as object);
      if (!hasTag(value, 'Map') || type === Object) return writeInstance(value, call, depth);
      const isNumbered =
        platformName(type) &&
        !registry.settings.maps.format &&
        [...(value as Map<unknown, unknown>).keys()].every((key) => typeof key === 'number');
      return (isNumbered ? registry.converterFor(AS_OBJECT) : registry.prepare(type, 'write')).write(
        value,
        call,
        depth,
      );
    };
  },
});
