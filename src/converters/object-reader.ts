import type { Problem } from '../errors/issue';
import { type Holder, type JsonObject, type Key, getOwn, setOwn } from '../json/value';
import type { Hook } from '../types/model';
import { passes } from './bound';
import { readExtensionData, storeExtensionData } from './extension-data';
import { type Match, hasAnyKey, matchKeys, missingKey, unknownKey } from './match-keys';
import { type Plan, type Slot, lacksDefault, setMember } from './plan';
import { FAIL, type Run } from './run';

/** The key is missing, and the member stays as it is. */
export const ABSENT: unique symbol = Symbol('absent');

export function runHooks(hooks: readonly Hook[], instance: object, run: Run): unknown {
  try {
    for (const hook of hooks) hook(instance as never, run.settings.context as never);
    return instance;
  } catch (error) {
    return run.threw(error, 'the hook');
  }
}

/** The value of a member whose key is there, or `ABSENT`. */
export function readPresent(plan: Plan, slot: Slot, json: Holder, key: Key, run: Run, depth: number): unknown {
  const { bound } = slot;
  const element = slot.direct && key === slot.key ? (json as JsonObject)[key] : getOwn(json, key);
  if (passes(bound.passing, element)) return element;
  if (element === undefined) return ABSENT;
  // Without a key to leave out, an optional field's undefined is written as null.
  if (element === null && plan.form !== 'named' && slot.optional) {
    const value = bound.read(null, run, depth + 1, json, key);
    return value === FAIL ? ABSENT : value;
  }
  return bound.read(element, run, depth + 1, json, key);
}

function readSlot(plan: Plan, slot: Slot, json: Holder, match: Match, run: Run, depth: number): unknown {
  const { member, embedded } = slot;
  if (embedded) {
    return slot.optional && !hasAnyKey(embedded.plan('read')!, json as JsonObject)
      ? ABSENT
      : slot.bound.read(json, run, depth);
  }
  const value = readPresent(plan, slot, json, match.keys[slot.index]!, run, depth);
  if (value !== ABSENT) return value;
  if (member.required) return missingKey(slot, match, run);
  try {
    return member.fill ? member.fill() : ABSENT;
  } catch (error) {
    return run.threw(error, 'the default');
  }
}

/** Adds the faults of the keys that no member reads. */
export function checkUnknown(
  plan: Plan,
  { unknown = [] }: Match,
  problems: Problem[] | undefined,
  run: Run,
): Problem[] | undefined {
  if (plan.extension || plan.model.unknownKeys === 'ignore') return problems;
  for (const key of unknown) {
    if (problems && run.isFull(problems)) break;
    unknownKey(key, plan.keys, run);
    problems = run.collect(problems, key);
  }
  return problems;
}

/**
 * Reads the constructor's arguments, builds the instance, then reads and assigns the other members. The instance
 * exists that early so that references to it resolve, and so that an open plan can `learn` its other fields from it.
 */
export function readObject(
  first: Plan,
  json: Holder,
  firstMatch: Match,
  run: Run,
  depth: number,
  learn: (instance: object) => Plan,
): unknown {
  let plan = first;
  let match = firstMatch;
  let problems = match.problems;
  const entry = run.references?.claim();
  const { argumentCount } = plan.model;
  const args: unknown[] = argumentCount ? new Array<unknown>(argumentCount).fill(undefined) : [];
  const keyOf = (slot: Slot): Key | undefined => (slot.embedded ? undefined : match.keys[slot.index]);
  const keepsArgument = plan.extension?.member.argument;

  for (const slot of argumentCount ? plan.read : []) {
    if (slot.member.argument === undefined) continue;
    const value = readSlot(plan, slot, json, match, run, depth);
    if (value === FAIL) problems = run.collect(problems, keyOf(slot));
    else if (value !== ABSENT) args[slot.member.argument] = value;
    if (problems && run.isFull(problems)) return run.reject(problems);
  }
  if (keepsArgument !== undefined) {
    args[keepsArgument] = readExtensionData(
      plan.extension!,
      undefined,
      json as JsonObject,
      match.unknown ?? [],
      run,
      depth,
    );
    if (args[keepsArgument] === FAIL) problems = run.collect(problems);
  }

  let instance: object | undefined;
  try {
    if (!problems) instance = plan.model.create(args);
  } catch (error) {
    run.threw(error, `the constructor of ${plan.model.label}`);
    problems = run.collect(problems);
  }
  if (instance) {
    if (entry) entry.value = instance;
    if (plan.layout.literal !== undefined) setOwn(instance, plan.layout.union!.tag, plan.layout.literal);
    if (plan.model.open && plan.form === 'named') {
      plan = learn(instance);
      match = matchKeys(plan, json as JsonObject, run, depth);
      problems = match.problems;
    }
  }
  if (match.unknown) run.penalty += match.unknown.length;

  for (const slot of plan.read) {
    const { member } = slot;
    let value: unknown = ABSENT;
    if (member.argument === undefined) value = readSlot(plan, slot, json, match, run, depth);
    else if (args[member.argument] !== undefined) continue;
    try {
      if (value !== ABSENT) {
        if (instance && value !== FAIL) setMember(slot, instance, value);
      } else if (instance && member.verified && lacksDefault(slot, instance)) value = missingKey(slot, match, run);
    } catch (error) {
      value = run.threw(error, 'the setter');
    }
    if (value === FAIL && run.isFull((problems = run.collect(problems, keyOf(slot))))) return run.reject(problems);
  }

  const { extension } = plan;
  if (extension && instance && keepsArgument === undefined && match.unknown?.length) {
    const data = readExtensionData(extension, instance, json as JsonObject, match.unknown, run, depth);
    try {
      if (data === FAIL) problems = run.collect(problems);
      else storeExtensionData(extension, instance, data);
    } catch (error) {
      run.threw(error, 'the setter');
      problems = run.collect(problems);
    }
  }
  // Until an instance shows the undecorated fields, no key can be called unknown.
  if (match.unknown && !plan.model.open) problems = checkUnknown(plan, match, problems, run);
  if (problems) return run.reject(problems);
  const { afterRead } = plan.model.hooks;
  return afterRead.length > 0 ? runHooks(afterRead, instance!, run) : instance;
}
