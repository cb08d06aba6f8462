import type { Problem } from '../errors/issue';
import { quote } from '../errors/message';
import { closest, didYouMean } from '../errors/suggest';
import { type JsonObject, type Key, getOwn } from '../json/value';
import { withinDepth } from './any';
import { type Plan, type Slot } from './plan';
import { FAIL, type Run } from './run';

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

/** A name beats an alias, and either beats a key that differs only in case. */
export function matchKeys(plan: Plan, json: JsonObject, run: Run, depth: number): Match {
  if (isUsual(plan, json)) return plan;
  const known = plan.table.exact;
  const keys = [...plan.keys];
  const unknown: string[] = [];
  let problems: Problem[] | undefined;
  const skip = (key: string): void => {
    // A flattened object sees its parent's keys, and leaves them to the parent.
    if (plan.layout.outer || (problems && run.isFull(problems))) return;
    if (withinDepth(json[key], run, depth + 1) === FAIL) problems = run.collect(problems, key);
  };
  const clash = (key: string, index: number, remedy: string): void => {
    if (problems && run.isFull(problems)) return;
    run.fail(
      'duplicate_key',
      `${quote(keys[index])} and ${quote(key)} both stand for ${plan.read[index]!.member.property}. ${remedy}`,
    );
    problems = run.collect(problems, key);
  };
  const isTaken = (index: number): boolean => Object.hasOwn(json, keys[index]!);
  const loose = Object.keys(json).filter((key) => {
    const index = known.get(key);
    if (index === undefined) return true;
    if (index >= 0 && !isTaken(index)) keys[index] = key;
    else if (index >= 0 && keys[index] !== key && run.settings.duplicateKeys === 'error')
      clash(key, index, 'Remove one.');
    else if (keys[index] !== key) skip(key);
    return false;
  });
  for (const key of loose) {
    const index = plan.table.find(key);
    if (index !== undefined && index >= 0 && !isTaken(index)) keys[index] = key;
    else if (index !== undefined && index >= 0 && !known.has(keys[index] as string)) {
      clash(key, index, 'Remove one, or set caseSensitive: true.');
    } else {
      if (index === undefined || index >= 0) unknown.push(key);
      skip(key);
    }
  }
  return { keys, unknown: plan.layout.outer ? undefined : unknown, problems };
}

export function hasAnyKey({ table }: Plan, json: JsonObject): boolean {
  return Object.keys(json).some((key) => table.isClaimed(key));
}

export function missingKey({ key, member }: Slot, { unknown = [] }: Match, run: Run): unknown {
  const similar = closest(key, unknown);
  const remedy =
    similar !== undefined
      ? `The object has ${quote(similar)}; add it with @JsonName.`
      : member.initial?.value === undefined
        ? 'Send it, give the member a default, or use t.optional.'
        : 'The member is required.';
  return run.fail('missing', `missing. ${remedy}`);
}

export function unknownKey(key: string, known: readonly unknown[], run: Run): unknown {
  return run.fail('unknown_key', `unknown key.${didYouMean(key, known)} Set unknownKeys: 'ignore' to skip it.`);
}

/** The key of `json` that is `name`, or else differs from it only in case. Two of those match nothing. */
export function findKey(json: JsonObject, name: string, run: Run): string {
  if (getOwn(json, name) !== undefined || run.settings.caseSensitive) return name;
  const others = Object.keys(json).filter((key) => key.toLowerCase() === name.toLowerCase());
  return others.length === 1 ? others[0]! : name;
}
