// `populate` first reads all that was sent into updates, and only then applies them. If one fails, all are undone.
import { setMember, tryGetMember } from '../../converters/objects/access';
import { runHooks, store } from '../../converters/objects/member-reader';
import type { Plan, Slot } from '../../converters/objects/plan';
import { type Key, getOwn, isObject } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { isExtensionData } from '../extension-data/annotations';
import { saveEntries, storeExtensionData } from '../extension-data/entries';
import { failBelow } from '../paths/below';
import type { CheckedSlot } from '../validation/validated';

export interface Change {
  readonly slot: Slot;
  readonly key: Key | undefined;
  /** `undefined` removes the member. */
  readonly value: unknown;
  /** The value is the one that the member has, merged into. Its checks have to wait until that is done. */
  readonly isMerged?: boolean;
}

/** Where an object stands in the input, from the inside out. */
export interface Place {
  readonly key: Key;
  readonly outer: Place | undefined;
}

/** What was sent for one object: the target, or one that is merged or flattened into it. */
export interface Update {
  readonly plan: Plan;
  readonly owner: object;
  readonly place: Place | undefined;
  readonly changes: readonly Change[];
}

type Undo = () => void;

/** A member's value before it was set. */
interface Overwritten {
  readonly slot: Slot;
  readonly owner: object;
  readonly old: unknown;
}

/** Returns a function that gives `owner` back the own properties that it has now. */
function saveProperties(owner: object): Undo {
  const before = Object.getOwnPropertyDescriptors(owner);
  return () => {
    for (const key of Reflect.ownKeys(owner)) if (!getOwn(before, key as string)) Reflect.deleteProperty(owner, key);
    Object.defineProperties(owner, before);
  };
}

/** How to take back each step so far. */
class Journal {
  readonly steps: (Undo | Overwritten)[] = [];
  private hasSavedAll: boolean = false;

  constructor(private readonly updates: readonly Update[]) {}

  /** The user's code may change any field of any owner. Saving those is costly, so it waits until such code is due. */
  beforeUserCode(): void {
    if (!this.hasSavedAll) for (const { owner } of this.updates) this.steps.push(saveProperties(owner));
    this.hasSavedAll = true;
  }

  undo(): void {
    for (const step of this.steps.reverse()) {
      try {
        if (typeof step === 'function') step();
        else setMember(step.slot, step.owner, step.old);
      } catch {
        // A setter may refuse the value that it started with. The fields behind it are restored after it.
      }
    }
  }
}

function applyChange(
  { slot, value: sent, isMerged }: Change,
  { owner, plan }: Update,
  journal: Journal,
  call: Call,
): unknown {
  const { readable, property } = slot.member;
  const { recheck }: CheckedSlot = slot;
  const field = slot.direct && readable && !recheck ? Object.getOwnPropertyDescriptor(owner, property) : undefined;
  if (!field?.writable) journal.beforeUserCode();
  const old: unknown = field?.writable ? field.value : tryGetMember(slot, owner, call);
  if (old === FAIL) return FAIL;
  const value = isMerged && recheck ? recheck(sent, call) : sent;
  if (value === FAIL) return FAIL;
  // A member that is reached through functions, as a signal is, must hear of the change.
  if (isMerged && old === value && !slot.member.storage.access?.set) return undefined;
  if (!readable && isObject(old)) journal.steps.push(saveEntries(old));
  if ((isExtensionData(slot.member) ? storeExtensionData : store)(slot, owner, value, call)) return FAIL;
  if (readable) journal.steps.push({ slot, owner, old });
  if (value === undefined && plan.contract.plain) Reflect.deleteProperty(owner, property);
  return undefined;
}

/** Makes one object's changes and runs its hooks. */
function applyUpdate(update: Update, journal: Journal, call: Call): boolean {
  const { plan, owner, changes } = update;
  const { afterRead } = plan.contract.hooks;
  const failed = changes.find((change) => applyChange(change, update, journal, call) === FAIL);
  if (afterRead.length > 0) journal.beforeUserCode();
  if (failed) call.under(failed.key, failBelow(failed.slot, call));
  else if (runHooks(afterRead, owner, call) !== FAIL) return true;
  for (let { place } = update; place; place = place.outer) call.under(place.key, FAIL);
  return false;
}

/** Applies every update, or undoes what it did. */
export function applyUpdates(updates: readonly Update[], call: Call): Fail | undefined {
  const journal = new Journal(updates);
  if (updates.every((update) => applyUpdate(update, journal, call))) return undefined;
  journal.undo();
  return FAIL;
}
