import type { Problem } from '../../errors/issue';
import { type JsonObject, getOwn, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { passes } from '../../runtime/converter';
import { writeExtensionData } from './extension-data';
import { type Plan, type Slot, getMember, tryGetMember } from './plan';

/** A member's JSON, or `undefined` to leave it out. `isInstance` is false for a plain object given a declared class. */
function writeSlot(plan: Plan, slot: Slot, owner: object, isInstance: boolean, call: Call, depth: number): unknown {
  const { member, converter } = slot;
  let value: unknown;
  try {
    value = isInstance ? getMember(slot, owner) : getOwn(owner, member.property.replace(/^#+/, ''));
    if (value === undefined && !isInstance && !member.required) return undefined;
    // Only a key can be left out; a position cannot.
    const omitted =
      plan.form === 'named' &&
      (member.presence.omits?.(value) || (member.writeIf && !member.writeIf(value, owner, call.settings.context)));
    if (omitted) return undefined;
  } catch (error) {
    return call.threw(error, `getting ${member.property}`);
  }
  if (passes(converter.passing, value)) return value;
  if (!slot.flattened) return converter.write(value, call, depth + 1);
  return value === undefined && slot.optional ? undefined : converter.write(value, call, depth);
}

function merge(slot: Slot, inner: JsonObject, result: JsonObject, plan: Plan, call: Call): unknown {
  const keys = Object.keys(inner);
  if (keys.length === 0 && slot.optional) {
    return call.fail(
      'ambiguous',
      `the flattened ${slot.member.property} writes no key, so it would read back as absent.`,
    );
  }
  for (const key of keys) {
    // A subclass may bring keys that the setup check did not see.
    if (Object.hasOwn(result, key) || (plan.table.exact.get(key) ?? -1) >= 0) {
      return call.under(
        key,
        call.fail('duplicate_key', 'a flattened member has the key of another. Give @JsonFlatten a prefix.'),
      );
    }
    setOwn(result, key, inner[key]);
  }
  return result;
}

function writeNamed(plan: Plan, owner: object, isInstance: boolean, call: Call, depth: number): unknown {
  const result: JsonObject = {};
  let problems: Problem[] | undefined;
  if (plan.tagKey !== undefined) setOwn(result, plan.tagKey, plan.placement.tag);
  for (const slot of plan.written) {
    let json = writeSlot(plan, slot, owner, isInstance, call, depth);
    if (slot.flattened && json && json !== FAIL) json = merge(slot, json as JsonObject, result, plan, call);
    if (json === FAIL) {
      if (call.isFull((problems = call.collect(problems, slot.flattened ? undefined : slot.key))))
        return call.reject(problems);
    } else if (json !== undefined && !slot.flattened) setOwn(result, slot.key, json);
  }
  const { extension } = plan;
  if (extension?.member.writable) {
    const data = isInstance ? tryGetMember(extension, owner, call) : getOwn(owner, extension.member.property);
    if (writeExtensionData(plan, data, result, call, depth) === FAIL) problems = call.collect(problems);
  }
  return problems ? call.reject(problems) : result;
}

function writePositional(plan: Plan, owner: object, isInstance: boolean, call: Call, depth: number): unknown {
  const result: unknown[] = plan.placement.tag === undefined ? [] : [plan.placement.tag];
  let problems: Problem[] | undefined;
  for (const slot of plan.written) {
    const json = writeSlot(plan, slot, owner, isInstance, call, depth);
    if (json === FAIL && call.isFull((problems = call.collect(problems, result.length)))) break;
    result.push(json ?? null);
  }
  return problems ? call.reject(problems) : result;
}

export function writeObject(plan: Plan, owner: object, isInstance: boolean, call: Call, depth: number): unknown {
  const { form } = plan;
  const opensContainer = form === 'named' || form === 'positional';
  const instead = call.enter(owner, opensContainer ? depth : -1);
  if (instead !== undefined) return instead;
  if (form === 'named') return call.leave(writeNamed(plan, owner, isInstance, call, depth));
  if (form === 'positional') return call.leave(writePositional(plan, owner, isInstance, call, depth));
  const [slot] = plan.written;
  return call.leave((slot && writeSlot(plan, slot, owner, isInstance, call, depth - 1)) ?? null);
}
