import type { Problem } from '../../errors/issue';
import { quote } from '../../errors/message';
import { type JsonObject, isPlainObject } from '../../json/value';
import type { Call, Fail } from '../../runtime/call';
import { hasInputKey, inputKeys, skipKey } from '../../runtime/input';
import type { KeySet } from './key-sets';
import type { Match, Plan } from './plan';

/** Whether every key is some slot's own name or a constant, so that the plan itself is the match. */
function isUsual({ keys, table, constants }: Plan, json: JsonObject): boolean {
  let next = 0;
  for (const key in json) {
    if (key === keys[next]) next++;
    else if (key !== constants[0]?.[0]) {
      next = table.exact.get(key) ?? -1;
      if (keys[next++] !== key) return false;
    }
  }
  return true;
}

/** The object's own keys, and those of the plan that an instance of the caller's has as getters. */
function keysFor({ table }: Plan, json: JsonObject, call: Call): string[] {
  const own = inputKeys(json, call);
  if (!call.foreign || isPlainObject(json)) return own;
  return own.concat(call.foreign.gettersOf(json).filter((key) => table.isClaimed(key)));
}

/** An object that is nothing but a `$ref` would otherwise be read as one with all its defaults. */
export function refuseUnfollowed(json: JsonObject, unknown: readonly string[], call: Call): Fail | undefined {
  return unknown.includes('$ref') && call.isUnfollowed(json) ? call.unfollowed() : undefined;
}

function rivalProblems({ read }: Plan, { keys, rivals }: KeySet, call: Call): Problem[] | undefined {
  let problems: Problem[] | undefined;
  for (const { key, index, isLoose } of rivals) {
    if (!isLoose && call.settings.duplicateKeys === 'last') continue;
    const remedy = isLoose ? 'Remove one, or set caseSensitive: true.' : 'Remove one.';
    call.fail('duplicate_key', [
      `${quote(keys[index])} and ${quote(key)} both stand for ${read[index]!.member.property}.`,
      remedy,
    ]);
    if (call.isFull((problems = call.collect(problems, key)))) break;
  }
  return problems;
}

export function matchKeys(plan: Plan, json: JsonObject, call: Call, depth: number): Match {
  return isUsual(plan, json) && !(call.foreign && !isPlainObject(json))
    ? plan
    : matchUnusualKeys(plan, json, call, depth);
}

/** The same, where the keys are known not to be just the plan's. */
export function matchUnusualKeys(plan: Plan, json: JsonObject, call: Call, depth: number): Match {
  const set = (call.foreign ? undefined : plan.keySets.latestOf(json)) ?? plan.keySets.of(keysFor(plan, json, call));
  const { keys, unknown, skipped } = set;
  let problems = set.rivals.length > 0 ? rivalProblems(plan, set, call) : undefined;
  for (let i = 0; call.mayBeTooDeep && i < skipped.length && !(problems && call.isFull(problems)); i++) {
    if (skipKey(json, skipped[i]!, call, depth + 1)) problems = call.collect(problems, skipped[i]);
  }
  if (set.mayHaveMetadata && plan.onMetadata?.(json, unknown!, call)) problems = call.collect(problems);
  return problems ? { keys, unknown, problems } : set;
}

export function hasAnyKey(plan: Plan, json: JsonObject, call: Call): boolean {
  return keysFor(plan, json, call).some((key) => plan.table.isClaimed(key));
}

/** The key of `json` that is `name`, or else differs from it only in case. Two of those match nothing. */
export function findKey(json: JsonObject, name: string, call: Call): string {
  if (hasInputKey(json, name, call) || call.settings.caseSensitive) return name;
  const others = inputKeys(json, call).filter((key) => key.toLowerCase() === name.toLowerCase());
  return others.length === 1 ? others[0]! : name;
}
