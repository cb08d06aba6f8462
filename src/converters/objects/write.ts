import type { Problem } from '../../errors/issue';
import { type JsonObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { passes } from '../../runtime/converter';
import type { Plan, Slot, ValueSource } from './plan';
import { HIDDEN_VALUE, OWN_MEMBERS } from './sources';

/** A member's JSON, or `undefined` to leave it out. */
export function writeSlot(
  plan: Plan,
  slot: Slot,
  owner: object,
  source: ValueSource,
  call: Call,
  depth: number,
): unknown {
  const { member, converter } = slot;
  let value: unknown;
  try {
    value = source(slot, owner);
    if (typeof value === 'symbol' && value === HIDDEN_VALUE) return undefined;
    // A position cannot be left out to save room. A hidden value leaves it empty all the same.
    const omitted =
      (plan.form === 'named' && member.presence.omits?.(value)) ||
      (member.writeIf && !member.writeIf(value, owner, call.settings.context));
    if (omitted) return undefined;
  } catch (error) {
    return call.threw(error, `getting ${member.property}`);
  }
  if (slot.route?.write) return slot.route.write(slot, value, owner, call, depth);
  const isOwnResult = value === undefined ? converter.omitsUndefined : passes(converter.passing, value);
  return isOwnResult ? value : converter.write(value, call, depth + 1);
}

function writeMembers(plan: Plan, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  const result: JsonObject = {};
  let problems: Problem[] | undefined;
  const { constants } = plan;
  for (let i = 0; i < constants.length; i++) setOwn(result, constants[i]![0], constants[i]![1]);
  for (const slot of plan.written) {
    let json = writeSlot(plan, slot, owner, source, call, depth);
    if (json === undefined) continue;
    const put = slot.route?.put;
    // A member that has failed keeps its key, so that a later step finds no second fault in its absence.
    if (put) json = put(slot, json, result, call);
    else setOwn(result, slot.key, json);
    if (
      json === FAIL &&
      call.isFull((problems = call.collect(problems, put ? undefined : slot.key, plan.contract.annotations)))
    )
      return call.reject(problems);
  }
  return finishNamed(plan, owner, result, problems, call, depth, source);
}

/** Adds any other keys to the members' JSON, and puts all in their order. Generated code may hand over here. */
export function finishNamed(
  { writeOthers, arrange }: Plan,
  owner: object,
  result: JsonObject,
  earlier: Problem[] | undefined,
  call: Call,
  depth: number,
  source: ValueSource = OWN_MEMBERS,
): unknown {
  const problems = writeOthers?.(result, owner, source, call, depth) === FAIL ? call.collect(earlier) : earlier;
  if (problems) return call.reject(problems);
  return arrange ? arrange(result, owner, call) : result;
}

/** Starts writing an object, as `call.enter` does. */
export function enterObject(plan: Plan, owner: object, call: Call, depth: number): unknown {
  const instead = call.enter(owner, depth, plan);
  if (instead !== undefined) return instead;
  for (let i = 0; i < plan.onWrite.length; i++) plan.onWrite[i]!(owner, call);
  call.trials?.chargeWriting(plan, owner, call);
  return undefined;
}

export function writeNamed(plan: Plan, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  const instead = enterObject(plan, owner, call, depth);
  return instead !== undefined ? instead : call.leave(writeMembers(plan, owner, source, call, depth), undefined, plan);
}

export function writeObject(plan: Plan, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  return plan.writeWith
    ? plan.writeWith(plan, owner, source, call, depth)
    : writeNamed(plan, owner, source, call, depth);
}
