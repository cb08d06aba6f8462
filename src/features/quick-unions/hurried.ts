import type { Descriptor } from '../../types/model';
import type { Hurried } from '../unions/feature';

/** The new property is not enumerable. So a copy, as a class's `naming` makes, lacks it, and no comparison sees it. */
export function withQuickly(descriptor: Descriptor, added: Hurried): Descriptor {
  const whole = { ...descriptor };
  for (const [key, value] of Object.entries(added)) Object.defineProperty(whole, key, { value });
  return Object.freeze(whole);
}
