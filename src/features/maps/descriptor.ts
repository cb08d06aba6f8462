import { bringing } from '../../metadata/features';
import type { MapOptions } from '../../types/descriptor-options';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor, Infer, Type } from '../../types/model';
import { MAP_RULES } from '../../types/option-rules';
import { maps } from './feature';

/** A `Map`, as an object if its keys are written as primitives, otherwise as `[[key, value]]`. */
export function mapType<const K extends Type, const V extends Type>(
  key: K,
  item: V,
  options?: MapOptions,
): Descriptor<Map<Infer<K>, Infer<V>>> {
  return bringing(maps, makeDescriptor('map', { key, item }, options, MAP_RULES));
}
