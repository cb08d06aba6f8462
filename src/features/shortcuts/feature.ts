// Quicker ways to the same results. `jsonwright/core` does without them, to be smaller.
import { remember } from '../../contracts/descriptors';
import { asDeclared } from '../../contracts/held-naming';
import type { Feature } from '../../converters/feature';
import { detach } from '../../json/detach';
import type { Call, DigitFinder } from '../../runtime/call';
import type { Direction, Registry } from '../../runtime/converter';
import { digitsInPlace } from '../../runtime/digits';
import { quickDates } from './iso-dates';
import { NumberSearch } from './number-search';
import { RecentTypes } from './recent-types';

interface Searching extends Call {
  search?: NumberSearch;
}

const searchDigits: DigitFinder = (json, holder, key, call: Searching) => {
  const search = holder && call.syntax === 'json' ? (call.search ??= new NumberSearch(call.text!)) : undefined;
  const found = typeof key === 'string' ? search?.underKey(json, key) : undefined;
  if (found !== undefined) return detach(found);
  return search?.areAllUsual ? String(json) : digitsInPlace(json, holder, key, call);
};

const recentTypes: Record<Direction, WeakMap<Registry, RecentTypes>> = { read: new WeakMap(), write: new WeakMap() };

export const shortcuts: Feature = {
  start(call) {
    call.findDigits = searchDigits;
  },

  wrap: (converter, descriptor) =>
    descriptor.kind === 'date' && (descriptor.format ?? 'iso') === 'iso' ? quickDates(converter) : converter,

  recall(type, direction, registry, build) {
    // A factory, or a converter that serves every type, may tell two equal descriptors apart. So may a naming policy.
    const isComparable =
      typeof type === 'object' &&
      registry.settings.converters.every((converter) => typeof converter === 'object' && converter.for) &&
      asDeclared(type) === type;
    return isComparable
      ? remember(recentTypes[direction], registry, () => new RecentTypes()).converterOf(type, build)
      : undefined;
  },
};
