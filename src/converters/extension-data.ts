import { unwrap } from '../contracts/shape';
import type { Problem } from '../errors/issue';
import { type JsonObject, hasTag, isObject, setOwn } from '../json/value';
import { HIDDEN } from './key-table';
import { type Plan, type Slot, getMember, setMember } from './plan';
import { FAIL, type Run } from './run';

function entriesOf(data: unknown): [unknown, unknown][] {
  return hasTag(data, 'Map') ? [...(data as Map<unknown, unknown>)] : isObject(data) ? Object.entries(data) : [];
}

/** The unknown keys of `json`, after those that `before` holds, in a new container of the member's kind. */
export function readExtensionData(
  slot: Slot,
  before: unknown,
  json: JsonObject,
  unknown: readonly string[],
  run: Run,
  depth: number,
): unknown {
  const entries = entriesOf(before);
  let problems: Problem[] | undefined;
  for (const key of unknown) {
    const value = slot.bound.read(json[key], run, depth + 1, json, key);
    if (value !== FAIL) entries.push([key, value]);
    else if (run.isFull((problems = run.collect(problems, key)))) break;
  }
  if (problems) return run.reject(problems);
  return unwrap(slot.member.type).core.kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
}

/** Stores what `readExtensionData` gave. A getter without a setter has its own container filled. */
export function storeExtensionData(slot: Slot, owner: object, data: unknown): void {
  if (slot.member.readable) return setMember(slot, owner, data);
  const target = getMember(slot, owner) as object;
  for (const [key, value] of entriesOf(data)) {
    if (target instanceof Map) target.set(key, value);
    else setOwn(target, key as string, value);
  }
}

export function writeExtensionData(plan: Plan, data: unknown, result: JsonObject, run: Run, depth: number): unknown {
  if (data !== undefined && data !== null && !isObject(data)) return run.expected('an object of extension data', data);
  let problems: Problem[] | undefined;
  for (const [name, value] of entriesOf(data)) {
    const key = String(name);
    const index = plan.table.find(key);
    if (index === HIDDEN || (index !== undefined && plan.read[index]?.member.writable === false)) continue;
    // A key that differs from a member's only in case is safe as long as the member's own is there to win.
    const isFree =
      index === undefined || (!plan.table.exact.has(key) && index >= 0 && Object.hasOwn(result, plan.keys[index]!));
    const json = isFree
      ? plan.extension!.bound.write(value, run, depth + 1)
      : run.fail('duplicate_key', 'extension data holds the key of a member or tag. Remove it, or set the member.');
    if (json === FAIL) {
      if (run.isFull((problems = run.collect(problems, key)))) break;
    } else if (json !== undefined) setOwn(result, key, json);
  }
  return problems ? run.reject(problems) : result;
}
