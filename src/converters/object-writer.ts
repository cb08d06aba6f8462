import type { Problem } from '../errors/issue';
import { type JsonObject, getOwn, setOwn } from '../json/value';
import { passes } from './bound';
import { writeExtensionData } from './extension-data';
import { type Plan, type Slot, getMember, tryGetMember } from './plan';
import { FAIL, type Run } from './run';

/** A member's JSON, or `undefined` to leave it out. `isInstance` is false for a plain object given a declared class. */
function writeSlot(plan: Plan, slot: Slot, owner: object, isInstance: boolean, run: Run, depth: number): unknown {
  const { member, bound } = slot;
  let value: unknown;
  try {
    value = isInstance ? getMember(slot, owner) : getOwn(owner, member.property.replace(/^#+/, ''));
    if (value === undefined && !isInstance && !member.required) return undefined;
    // Only a key can be left out; a position cannot.
    const omitted =
      plan.form === 'named' &&
      (member.omits?.(value) || (member.writeIf && !member.writeIf(value, owner, run.settings.context)));
    if (omitted) return undefined;
  } catch (error) {
    return run.threw(error, `getting ${member.property}`);
  }
  if (passes(bound.passing, value)) return value;
  if (!slot.embedded) return bound.write(value, run, depth + 1);
  return value === undefined && slot.optional ? undefined : bound.write(value, run, depth);
}

function merge(slot: Slot, inner: JsonObject, result: JsonObject, plan: Plan, run: Run): unknown {
  const keys = Object.keys(inner);
  if (keys.length === 0 && slot.optional) {
    return run.fail(
      'ambiguous',
      `the flattened ${slot.member.property} writes no key, so it would read back as absent.`,
    );
  }
  for (const key of keys) {
    // A subclass may bring keys that the setup check did not see.
    if (Object.hasOwn(result, key) || (plan.table.exact.get(key) ?? -1) >= 0) {
      return run.under(
        key,
        run.fail('duplicate_key', 'a flattened member has the key of another. Give @JsonFlatten a prefix.'),
      );
    }
    setOwn(result, key, inner[key]);
  }
  return result;
}

function writeNamed(plan: Plan, owner: object, isInstance: boolean, run: Run, depth: number): unknown {
  const result: JsonObject = {};
  let problems: Problem[] | undefined;
  if (plan.tagKey !== undefined) setOwn(result, plan.tagKey, plan.layout.tag);
  for (const slot of plan.written) {
    let json = writeSlot(plan, slot, owner, isInstance, run, depth);
    if (slot.embedded && json && json !== FAIL) json = merge(slot, json as JsonObject, result, plan, run);
    if (json === FAIL) {
      if (run.isFull((problems = run.collect(problems, slot.embedded ? undefined : slot.key))))
        return run.reject(problems);
    } else if (json !== undefined && !slot.embedded) setOwn(result, slot.key, json);
  }
  const { extension } = plan;
  if (extension?.member.writable) {
    const data = isInstance ? tryGetMember(extension, owner, run) : getOwn(owner, extension.member.property);
    if (writeExtensionData(plan, data, result, run, depth) === FAIL) problems = run.collect(problems);
  }
  return problems ? run.reject(problems) : result;
}

function writePositional(plan: Plan, owner: object, isInstance: boolean, run: Run, depth: number): unknown {
  const result: unknown[] = plan.layout.tag === undefined ? [] : [plan.layout.tag];
  let problems: Problem[] | undefined;
  for (const slot of plan.written) {
    const json = writeSlot(plan, slot, owner, isInstance, run, depth);
    if (json === FAIL && run.isFull((problems = run.collect(problems, result.length)))) break;
    result.push(json ?? null);
  }
  return problems ? run.reject(problems) : result;
}

export function writeObject(plan: Plan, owner: object, isInstance: boolean, run: Run, depth: number): unknown {
  const { form } = plan;
  const opensContainer = form === 'named' || form === 'positional';
  const instead = run.enter(owner, opensContainer ? depth : -1);
  if (instead !== undefined) return instead;
  if (form === 'named') return run.leave(writeNamed(plan, owner, isInstance, run, depth));
  if (form === 'positional') return run.leave(writePositional(plan, owner, isInstance, run, depth));
  const [slot] = plan.written;
  return run.leave((slot && writeSlot(plan, slot, owner, isInstance, run, depth - 1)) ?? null);
}
