// An object whose JSON is that of its one member, with no container around it.
import type { Draft } from '../../contracts/feature';
import { ABSENT, readUnderKey } from '../../converters/objects/member-reader';
import type { Plan, Plans, Route, Slot, WriteObject } from '../../converters/objects/plan';
import { readObject } from '../../converters/objects/read';
import { enterObject, writeSlot } from '../../converters/objects/write';
import { getOwn } from '../../json/value';
import { FAIL } from '../../runtime/call';
import { inputAt } from '../../runtime/input';

/** The route of a member without a key to leave out. It is written as `null` where it is `undefined` or hidden. */
export const UNKEYED: Route = {
  sent(slot, reader, converter) {
    const value = readUnderKey(slot, reader, converter);
    const isLeftOut =
      value === FAIL &&
      (slot.optional || slot.member.writeIf) &&
      inputAt(reader.json, reader.match.keys[slot.index]!, reader.call) === null;
    return isLeftOut ? ABSENT : value;
  },
};

const writeSingle: WriteObject = (plan, owner, source, call, depth) => {
  const instead = enterObject(plan, owner, call, -1);
  if (instead !== undefined) return instead;
  const [slot] = plan.written;
  return call.leave((slot && writeSlot(plan, slot, owner, source, call, depth - 1)) ?? null);
};

/** Gives a plan the single form. Its slots then need `routeSingle`. */
export function takeSingleForm(plan: Draft<Plan>, plans: Plans): void {
  plan.form = 'single';
  plan.writeWith = writeSingle;
  plan.readWith = (json, call, depth, holder, key) => {
    if (json === undefined) return call.expected('a value', json);
    // Exact digits are looked up by the container that holds them, so the real one is used where there is one.
    const isPlaced = !call.foreign && holder !== undefined && key !== undefined && getOwn(holder, key) === json;
    return readObject(plans, plan, isPlaced ? holder : [json], { keys: [isPlaced ? key : 0] }, call, depth - 1);
  };
}

/** The member stands where its object does, so it adds no step to a path. */
export function routeSingle(slot: Draft<Slot>, { form }: Plan): void {
  if (form === 'single') slot.route = { ...UNKEYED, keyOf: () => undefined, ...slot.route };
}
