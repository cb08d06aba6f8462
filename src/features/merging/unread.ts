// An instance that is built anew must keep what no input can set: its ignored members, and those of other groups.
import { orUndefined } from '../../contracts/class-members';
import { accessorsOf } from '../../contracts/classes';
import { equal } from '../../contracts/equal';
import type { Plan, Slot } from '../../converters/objects/plan';
import type { JsonObject } from '../../json/value';
import type { Annotations } from '../../metadata/annotations';

export function peekAt(instance: object, property: string, { members }: Annotations): unknown {
  const access = members.get(property)?.access;
  return orUndefined(() => (access ? access.get(instance) : (instance as JsonObject)[property]));
}

/**
 * Gives `fresh` the values of `current` that none of `slots` holds. One that the constructor works out from its arguments
 * follows the new ones. `rebuilt` is made from the old arguments, to tell which those are. Throws if `fresh` is frozen.
 */
export function keepUnread(
  { contract }: Plan,
  slots: readonly Slot[],
  current: object,
  fresh: object,
  rebuilt: () => object,
): void {
  const annotations = contract.annotations!;
  const isRead = (property: string): boolean => slots.some(({ member }) => member.property === property);
  for (const property of new Set([...Object.keys(current), ...contract.hiddenProperties])) {
    const [old, made] = [current, fresh].map((instance) => peekAt(instance, property, annotations));
    // A function may be bound to its instance.
    if (isRead(property) || Object.is(old, made) || (typeof old === 'function' && typeof made === 'function')) continue;
    const { access } = annotations.members.get(property) ?? {};
    const isComputed = access
      ? !access.set
      : !Object.hasOwn(current, property) && !accessorsOf(contract.type).get(property)?.set;
    const usual = peekAt(rebuilt(), property, annotations);
    if (isComputed || (equal(old, usual) && !equal(made, usual))) continue;
    if (access) access.set!(fresh, old);
    else if (!Reflect.set(fresh, property, old) && !equal(old, made))
      throw new Error(`${property} cannot be set on the new instance, so its value would be lost.`);
  }
}
