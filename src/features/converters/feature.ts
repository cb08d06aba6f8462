import { descriptorOf } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { convertersInOrder } from './chain';
import { registeredConvertersOf } from './lookup';

/** The converter of a type that some of the user's converters serve. */
export function withConverters(type: Type, registry: Registry, coerce: boolean): TypeConverter | undefined {
  return descriptorOf(type).kind === 'converter' || registry.resolver.converters(type).length > 0
    ? convertersInOrder(type, registry, coerce)
    : undefined;
}

/** A converter as a type, and the `converters` option. */
export const userConverters = defineFeature<Feature>(['t.converter'], {
  leadingConverters: registeredConvertersOf,
  convert: withConverters,
});
