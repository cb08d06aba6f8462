import { type DescriptorOf, descriptorOf } from '../../contracts/descriptors';
import { isJsonList, tupleConverter } from '../../converters/collections/list';
import type { Feature } from '../../converters/feature';
import { setupError } from '../../errors/json-error';
import { isObject } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import type { Call } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';

/** The place of a tuple's `t.rest`, or -1. */
export function restIndexOf({ items }: DescriptorOf<'tuple'>): number {
  return items.findIndex((item) => descriptorOf(item).kind === 'rest');
}

/** The type at each place of a list of this length. */
export function itemTypesOf(descriptor: DescriptorOf<'tuple'>, length: number): readonly Type[] {
  const at = restIndexOf(descriptor);
  if (at < 0) return descriptor.items;
  const { item } = descriptorOf(descriptor.items[at]!) as DescriptorOf<'rest'>;
  const count = Math.max(0, length - descriptor.items.length + 1);
  return descriptor.items.flatMap((type, index) => (index === at ? new Array<Type>(count).fill(item) : [type]));
}

function restTupleConverter(descriptor: DescriptorOf<'tuple'>, registry: Registry, coerce: boolean): TypeConverter {
  const least = descriptor.items.length - 1;
  const at = restIndexOf(descriptor);
  const converters = itemTypesOf(descriptor, least + 1).map((type) => registry.converterFor(type, coerce));
  const what = `an array of at least ${least} item${least === 1 ? '' : 's'}`;
  const convert = (list: unknown, call: Call, use: (tuple: TypeConverter) => unknown): unknown => {
    if (!Array.isArray(list)) return call.expected([what, 'array'], list);
    const extra = list.length - least;
    if (extra < 0) return call.fail('value', `expected ${what}, found ${list.length}.`, 'array');
    return use(tupleConverter(Array.from(list, (_, i) => converters[i < at ? i : Math.max(at, i - extra + 1)]!)));
  };
  return {
    passing: 0,
    parts: () => converters,
    read: (json, call, depth) =>
      convert(isObject(json) && isJsonList(json) ? json.$values : json, call, (tuple) => tuple.read(json, call, depth)),
    write: (value, call, depth) => call.once(value, write, depth),
  };

  function write(value: unknown, call: Call, depth: number): unknown {
    return convert(value, call, (tuple) => tuple.write(value, call, depth));
  }
}

export const restItems = defineFeature<Feature>(['t.rest', 't.tuple'], {
  build(descriptor, registry, coerce) {
    // A second t.rest of one tuple comes here too.
    if (descriptor.kind !== 'tuple') throw setupError('t.rest stands only in a t.tuple, and only once.');
    if (restIndexOf(descriptor) < 0) return undefined;
    return registry.container(restTupleConverter(descriptor, registry, coerce), descriptor);
  },
});
