import { classOf } from '../contracts/classes';
import type { Problem } from '../errors/issue';
import { type JsonObject, type Key, getOwn, isObject, isPlainObject } from '../json/value';
import type { Bound } from './bound';
import { readExtensionData } from './extension-data';
import { hasAnyKey, matchKeys } from './match-keys';
import { type ObjectBinder, ObjectConverter } from './object';
import { ABSENT, checkUnknown, readPresent, runHooks } from './object-reader';
import { type Plan, type Slot, getMember, setMember } from './plan';
import { FAIL, type Run } from './run';

interface Change {
  readonly slot: Slot;
  readonly owner: object;
  readonly key: Key | undefined;
  readonly value: unknown;
}

/** Reads all that was sent and changes nothing. A flattened member is followed, as its keys are its parent's. */
function collectChanges(
  plan: Plan,
  owner: object,
  json: JsonObject,
  binder: ObjectBinder,
  run: Run,
): Change[] | typeof FAIL {
  const match = matchKeys(plan, json, run, 0);
  const changes: Change[] = [];
  let problems: Problem[] | undefined = match.problems;
  const note = (slot: Slot, key: Key | undefined, value: unknown): void => {
    if (value === FAIL) problems = run.collect(problems, key);
    else if (value !== ABSENT) changes.push({ slot, owner, key, value });
  };
  for (const slot of plan.read) {
    const { embedded } = slot;
    const key = match.keys[slot.index]!;
    if (!embedded) note(slot, key, readPresent(plan, slot, json, key, run, 0));
    else if (hasAnyKey(embedded.plan('write')!, json)) {
      const inner = getMember(slot, owner);
      const { shape } = embedded as ObjectConverter;
      const converter =
        isObject(inner) &&
        new ObjectConverter(
          isPlainObject(inner) ? shape : { kind: 'class', of: classOf(inner) },
          binder,
          embedded.plan('write')!.layout,
        );
      const nested = converter && collectChanges(converter.plans.over(inner), inner, json, binder, run);
      if (Array.isArray(nested)) changes.push(...nested);
      else note(slot, undefined, nested || slot.bound.read(json, run, 0));
    }
  }
  const { extension } = plan;
  if (extension && match.unknown?.length) {
    note(extension, undefined, readExtensionData(extension, getMember(extension, owner), json, match.unknown, run, 0));
  }
  problems = checkUnknown(plan, match, problems, run);
  return problems ? run.reject(problems) : changes;
}

/** Makes every change and runs the hooks, or undoes what it did. */
function applyChanges(changes: readonly Change[], plan: Plan, target: object, run: Run): unknown {
  const undo: (() => void)[] = [];
  const before = Object.getOwnPropertyDescriptors(target);
  let result: unknown = target;
  for (const { slot, owner, key, value } of changes) {
    try {
      const { property, accessor, access } = slot.member;
      const old = getMember(slot, owner);
      const existed = accessor || access || Object.hasOwn(owner, property);
      setMember(slot, owner, value);
      undo.push(() => (existed ? setMember(slot, owner, old) : Reflect.deleteProperty(owner, property)));
    } catch (error) {
      result = run.under(key, run.threw(error, 'the setter'));
      break;
    }
  }
  if (result !== FAIL) result = runHooks(plan.model.hooks.afterRead, target, run);
  if (result !== FAIL) return target;
  for (const step of undo.reverse()) {
    try {
      step();
    } catch {
      // A setter may refuse the value that it started with. The fields behind it are restored below.
    }
  }
  for (const key of Reflect.ownKeys(target)) if (!getOwn(before, key as string)) Reflect.deleteProperty(target, key);
  Object.defineProperties(target, before);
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
          : applyChanges([{ slot: sole, owner: target, key: undefined, value }], plan, target, run);
      }
      if (!isObject(json)) return run.expected('an object', json);
      const changes = collectChanges(plan, target, json, binder, run);
      return changes === FAIL ? FAIL : applyChanges(changes, plan, target, run);
    },
  };
}
