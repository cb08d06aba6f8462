import { type JsonObject, type Key, getOwn, isObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import { saveEntries } from './extension-data';
import { hasAnyKey, matchKeys } from './match-keys';
import { ABSENT, MemberReader, runHooks, store } from './member-reader';
import { ObjectConverter, type ObjectRegistry } from './object-converter';
import { type Plan, type Slot, setMember, tryGetMember } from './plan';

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

/** A flattened member that holds an object is populated too. One that holds none is read whole. */
function readFlattened(
  reader: MemberReader,
  slot: Slot,
  owner: object,
  updates: Update[],
  registry: ObjectRegistry,
): unknown {
  const { call } = reader;
  const json = reader.json as JsonObject;
  const declared = slot.flattened!.plan('write')!;
  if (!hasAnyKey(declared, json, call)) return ABSENT;
  const inner = tryGetMember(slot, owner, call);
  if (!isObject(inner)) return inner === FAIL ? FAIL : slot.converter.read(json, call, 0);
  const descriptor = isPlainObject(inner)
    ? slot.flattened!.descriptor
    : ({ kind: 'class', of: classOf(inner) } as const);
  const plan = new ObjectConverter(descriptor, registry, declared.placement).plans.over(inner);
  return collectUpdates(namedReader(plan, json, call), inner, updates, registry) ?? ABSENT;
}

function namedReader(plan: Plan, json: JsonObject, call: Call): MemberReader {
  return new MemberReader(plan, json, matchKeys(plan, json, call, 0), call, 0);
}

/** Reads all that was sent into `updates`, and changes nothing. A flattened member comes before its owner. */
function collectUpdates(
  reader: MemberReader,
  owner: object,
  updates: Update[],
  registry: ObjectRegistry,
): Fail | undefined {
  const { plan } = reader;
  const changes: Change[] = [];
  const note = (slot: Slot, value: unknown): void => {
    if (value === FAIL) reader.noteFailure(slot);
    else if (value !== ABSENT) changes.push({ slot, key: reader.keyOf(slot), value });
  };
  reader.problems = reader.match.problems;
  for (const slot of plan.read) {
    note(slot, slot.flattened ? readFlattened(reader, slot, owner, updates, registry) : reader.readSent(slot));
  }
  if (plan.extension) note(plan.extension, reader.readExtensionData(owner));
  reader.noteUnknownKeys();
  updates.push({ plan, owner, changes });
  return reader.problems && reader.call.reject(reader.problems);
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
function applyUpdate({ plan, owner, changes }: Update, undo: (() => void)[], call: Call): unknown {
  for (const { slot, key, value } of changes) {
    const old = tryGetMember(slot, owner, call);
    if (old === FAIL) return call.under(key, FAIL);
    if (!slot.member.readable && isObject(old)) undo.push(saveEntries(old));
    if (store(slot, owner, value, call)) return call.under(key, FAIL);
    if (slot.member.readable) undo.push(() => setMember(slot, owner, old));
  }
  return runHooks(plan.contract.hooks.afterRead, owner, call);
}

/** Applies every update, or undoes what it did. */
function applyUpdates(updates: readonly Update[], target: object, call: Call): unknown {
  const undo = updates.map(({ owner }) => saveProperties(owner));
  if (updates.every((update) => applyUpdate(update, undo, call) !== FAIL)) return target;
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
export function populating(converter: ObjectConverter, target: object, registry: ObjectRegistry): TypeConverter {
  const plan = converter.plans.over(target);
  return {
    passing: 0,
    write: (value, call, depth) => converter.write(value, call, depth),
    read(json, call, _depth, holder) {
      call.references?.created(target);
      let reader: MemberReader;
      if (plan.form !== 'named') reader = new MemberReader(plan, holder!, { keys: [0] }, call, -1);
      else if (isInputObject(json, call)) reader = namedReader(plan, json, call);
      else return call.expected('an object', json, '', json !== null);
      const updates: Update[] = [];
      return collectUpdates(reader, target, updates, registry) ?? applyUpdates(updates, target, call);
    },
  };
}
