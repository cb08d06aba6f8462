import { classOf } from '../contracts/classes';
import type { Problem } from '../errors/issue';
import { type JsonObject, type Key, getOwn, isObject, isPlainObject } from '../json/value';
import type { Bound } from './bound';
import { readExtensionData, saveEntries, storeExtensionData } from './extension-data';
import { hasAnyKey, matchKeys } from './match-keys';
import { type ObjectBinder, ObjectConverter } from './object';
import { ABSENT, checkUnknown, readPresent, runHooks } from './object-reader';
import { type Plan, type Slot, getMember, setMember, tryGetMember } from './plan';
import { FAIL, type Run } from './run';

interface Change {
  readonly slot: Slot;
  readonly key: Key | undefined;
  readonly value: unknown;
}

/** What was sent for one object: the target, or a member that is flattened into it. */
interface Update {
  readonly plan: Plan;
  readonly owner: object;
  readonly changes: readonly Change[];
}

/** Reads all that was sent and changes nothing. A flattened member is followed, and comes before its owner. */
function collectUpdates(
  plan: Plan,
  owner: object,
  json: JsonObject,
  binder: ObjectBinder,
  run: Run,
): Update[] | typeof FAIL {
  const match = matchKeys(plan, json, run, 0);
  const updates: Update[] = [];
  const changes: Change[] = [];
  let problems: Problem[] | undefined = match.problems;
  const note = (slot: Slot, key: Key | undefined, value: unknown): void => {
    if (value === FAIL) problems = run.collect(problems, key);
    else if (value !== ABSENT) changes.push({ slot, key, value });
  };
  for (const slot of plan.read) {
    const { embedded } = slot;
    const key = match.keys[slot.index]!;
    if (!embedded) note(slot, key, readPresent(plan, slot, json, key, run, 0));
    else if (hasAnyKey(embedded.plan('write')!, json)) {
      const inner = tryGetMember(slot, owner, run);
      const { shape } = embedded as ObjectConverter;
      const converter =
        isObject(inner) &&
        new ObjectConverter(
          isPlainObject(inner) ? shape : { kind: 'class', of: classOf(inner) },
          binder,
          embedded.plan('write')!.layout,
        );
      const nested = converter && collectUpdates(converter.plans.over(inner), inner, json, binder, run);
      if (Array.isArray(nested)) updates.push(...nested);
      else note(slot, undefined, nested || inner === FAIL ? FAIL : slot.bound.read(json, run, 0));
    }
  }
  const { extension } = plan;
  if (extension && match.unknown?.length) {
    note(extension, undefined, readExtensionData(extension, owner, json, match.unknown, run, 0));
  }
  problems = checkUnknown(plan, match, problems, run);
  return problems ? run.reject(problems) : [...updates, { plan, owner, changes }];
}

/** Returns a function that gives `owner` back the own properties that it has now. */
function saveProperties(owner: object): () => void {
  const before = Object.getOwnPropertyDescriptors(owner);
  return () => {
    for (const key of Reflect.ownKeys(owner)) if (!getOwn(before, key as string)) Reflect.deleteProperty(owner, key);
    Object.defineProperties(owner, before);
  };
}

/** Makes one object's changes and runs its hooks. Adds to `undo` how to take each step back. */
function applyUpdate({ plan, owner, changes }: Update, undo: (() => void)[], run: Run): unknown {
  for (const { slot, key, value } of changes) {
    try {
      const old = getMember(slot, owner);
      if (slot.member.readable) {
        setMember(slot, owner, value);
        undo.push(() => setMember(slot, owner, old));
      } else {
        undo.push(saveEntries(old as object));
        storeExtensionData(slot, owner, value);
      }
    } catch (error) {
      return run.under(key, run.threw(error, 'the setter'));
    }
  }
  return runHooks(plan.model.hooks.afterRead, owner, run);
}

/** Applies every update, or undoes what it did. */
function applyUpdates(updates: readonly Update[], target: object, run: Run): unknown {
  const undo = updates.map(({ owner }) => saveProperties(owner));
  if (updates.every((update) => applyUpdate(update, undo, run) !== FAIL)) return target;
  for (const step of undo.reverse()) {
    try {
      step();
    } catch {
      // A setter may refuse the value that it started with. The fields behind it are restored last.
    }
  }
  return FAIL;
}

/** Reads into `target` and not into a new instance. */
export function populating(converter: ObjectConverter, target: object, binder: ObjectBinder): Bound {
  const plan = converter.plans.over(target);
  return {
    passing: 0,
    write: (value, run, depth) => converter.write(value, run, depth),
    read(json, run, _depth, holder) {
      run.references?.created(target);
      const sole = plan.form === 'named' ? undefined : plan.read[0];
      if (sole) {
        const value = sole.bound.read(json, run, 0, holder, 0);
        return value === FAIL
          ? FAIL
          : applyUpdates([{ plan, owner: target, changes: [{ slot: sole, key: undefined, value }] }], target, run);
      }
      if (!isObject(json)) return run.expected('an object', json);
      const updates = collectUpdates(plan, target, json, binder, run);
      return updates === FAIL ? FAIL : applyUpdates(updates, target, run);
    },
  };
}
