import type { Problem } from '../../errors/issue';
import { quote } from '../../errors/message';
import { inheritedKeys } from '../../json/foreign';
import { isBareReference, isTypeName } from '../../json/metadata';
import { type Holder, type JsonObject, type Key, isPlainObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { hasInputKey, inputAt, inputKeys, skipKey } from '../../runtime/input';
import { KEPT_KEY, weightAt } from '../../runtime/penalty';
import type { KeySet } from './key-sets';
import type { Plan } from './plan';

/** Which key of an object each member is read from. */
export interface Match {
  /** By slot. The key may be absent from the object. */
  readonly keys: readonly Key[];
  readonly unknown?: readonly string[] | undefined;
  readonly problems?: Problem[] | undefined;
}

/** Whether every key is some slot's own name or the tag, so that the plan itself is the match. */
function isUsual({ keys, table, tagKey }: Plan, json: JsonObject): boolean {
  let next = 0;
  for (const key in json) {
    if (key === keys[next]) next++;
    else if (key !== tagKey) {
      next = table.exact.get(key) ?? -1;
      if (keys[next++] !== key) return false;
    }
  }
  return true;
}

/** The object's own keys, and those of the plan that an instance of the caller's has as getters. */
function keysFor({ table }: Plan, json: JsonObject, call: Call): string[] {
  const own = inputKeys(json, call);
  if (!call.isForeign || isPlainObject(json)) return own;
  return own.concat(inheritedKeys(json).filter((key) => table.isClaimed(key)));
}

/** Extension data may hold a `$ref` of its own, unless the input is known to come from .NET. */
function isUnfollowed({ extension }: Plan, json: JsonObject, call: Call): boolean {
  return !call.references && (!extension || call.hasMetadata) && isBareReference(json);
}

/** We never write a key that is not read, so such an `$id` or `$type` is .NET's. */
function noteMetadata({ extension }: Plan, json: JsonObject, unknown: readonly string[], call: Call): void {
  if (!call.settings.dotnet || extension || call.caseMemo) return;
  call.hasMetadata ||=
    unknown.includes('$id') || (unknown.includes('$type') && isTypeName(inputAt(json, '$type', call)));
}

function rivalProblems({ read }: Plan, { keys, rivals }: KeySet, call: Call): Problem[] | undefined {
  let problems: Problem[] | undefined;
  for (const { key, index, isLoose } of rivals) {
    if (!isLoose && call.settings.duplicateKeys === 'last') continue;
    const remedy = isLoose ? 'Remove one, or set caseSensitive: true.' : 'Remove one.';
    call.fail(
      'duplicate_key',
      `${quote(keys[index])} and ${quote(key)} both stand for ${read[index]!.member.property}. ${remedy}`,
    );
    if (call.isFull((problems = call.collect(problems, key)))) break;
  }
  return problems;
}

export function matchKeys(plan: Plan, json: JsonObject, call: Call, depth: number): Match {
  return isUsual(plan, json) && !(call.isForeign && !isPlainObject(json))
    ? plan
    : matchUnusualKeys(plan, json, call, depth);
}

/** The same, where the keys are known not to be just the plan's. */
export function matchUnusualKeys(plan: Plan, json: JsonObject, call: Call, depth: number): Match {
  const set = (call.isForeign ? undefined : plan.keySets.latestOf(json)) ?? plan.keySets.of(keysFor(plan, json, call));
  const { keys, unknown, skipped } = set;
  let problems = set.rivals.length > 0 ? rivalProblems(plan, set, call) : undefined;
  // A flattened object sees its parent's keys, and leaves them to the parent.
  if (plan.placement.outer) return { keys, unknown: undefined, problems };
  for (let i = 0; call.mayBeTooDeep && i < skipped.length && !(problems && call.isFull(problems)); i++) {
    if (skipKey(json, skipped[i]!, call, depth + 1)) problems = call.collect(problems, skipped[i]);
  }
  if (set.mayHaveMetadata) {
    if (unknown.includes('$ref') && isUnfollowed(plan, json, call)) {
      call.unfollowed();
      problems = call.collect(problems);
    }
    noteMetadata(plan, json, unknown, call);
  }
  return problems ? { keys, unknown, problems } : set;
}

/** The penalty for what no member reads, when choosing by shape. */
export function unreadWeight({ extension, table }: Plan, json: Holder, { unknown }: Match, call: Call): number {
  if (!unknown) return 0;
  const getters = call.isForeign ? inheritedKeys(json).filter((key) => !table.isClaimed(key)).length : 0;
  return unknown.reduce((sum, key) => sum + (extension ? KEPT_KEY : weightAt(json, key, call)), getters);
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
