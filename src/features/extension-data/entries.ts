import { knownItemType, remember } from '../../contracts/descriptors';
import { getMember, tryGetMember } from '../../converters/objects/access';
import { HIDDEN } from '../../converters/objects/key-table';
import { ABSENT, store } from '../../converters/objects/member-reader';
import type { Plan, Reader, Slot } from '../../converters/objects/plan';
import type { Problem } from '../../errors/issue';
import { firstKeyOf } from '../../json/order';
import { type JsonObject, getOwn, hasTag, isObject, isPlainObject, setOwn } from '../../json/value';
import { isNeverWritten } from '../../metadata/read';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { passes } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import { isHidden } from '../hiding/is-hidden';
import { extensionOf } from './annotations';
import { attachDigits, digitsUnder, keptDigits, withDigits } from './kept-digits';

function isEmptyRecord(data: unknown): boolean {
  return isPlainObject(data) && firstKeyOf(data) === undefined;
}

function entriesOf(data: unknown, call?: Call): [unknown, unknown][] {
  return hasTag(data, 'Map')
    ? [...(data as Map<unknown, unknown>)]
    : isObject(data)
      ? Object.entries(data).filter(([key]) => !(call ? isHidden(data, key, call) : isNeverWritten(data, key)))
      : [];
}

const isUntyped = new WeakMap<Slot, boolean>();

/** Without a type for its values, their numbers are written back as they were spelt. */
export function keepsDigits(slot: Slot): boolean {
  return remember(isUntyped, slot, () => !knownItemType(slot.member.type));
}

/** The new value of the extension data: what `owner` holds, and the unknown keys. `ABSENT` if there are none. */
export function readExtensionData(slot: Slot, { json, match, call, depth }: Reader, owner?: object): unknown {
  const { unknown = [] } = match;
  return owner && unknown.length === 0 ? ABSENT : readEntries(slot, owner, json as JsonObject, unknown, call, depth);
}

/** The unknown keys of `json`, after those that `owner` holds, in a new container of the member's kind. */
function readEntries(
  slot: Slot,
  owner: object | undefined,
  json: JsonObject,
  unknown: readonly string[],
  call: Call,
  depth: number,
): unknown {
  const before = owner && tryGetMember(slot, owner, call);
  if (before === FAIL) return FAIL;
  const isMap = slot.member.kind === 'map';
  const data = isMap ? new Map<unknown, unknown>() : {};
  if (!isEmptyRecord(before)) fill(data, entriesOf(before, call));
  const earlier = owner && keptDigits.get(owner);
  let digits = earlier && new Map(earlier);
  let problems: Problem[] | undefined;
  for (const key of unknown) {
    const sent = call.foreign ? inputAt(json, key, call) : json[key];
    const isPassing = sent === FAIL || (typeof sent !== 'number' && passes(slot.converter.passing, sent));
    const own =
      !isPassing && call.text !== undefined && keepsDigits(slot) && digitsUnder(json, key, call, call.maxDepth - depth);
    if (own) (digits ??= new Map()).set(key, own);
    else digits?.delete(key);
    const value = isPassing ? sent : slot.converter.read(sent, call, depth + 1, json, key);
    if (own) attachDigits(value, own);
    if (value === FAIL) {
      if (call.isFull((problems = call.collect(problems, key)))) break;
    } else if (isMap) (data as Map<unknown, unknown>).set(key, value);
    else setOwn(data, key, value);
  }
  if (problems) return call.reject(problems);
  if (digits) keptDigits.set(data, digits);
  return data;
}

function fill(container: object, entries: readonly [unknown, unknown][]): void {
  for (const [key, value] of entries) {
    if (hasTag(container, 'Map')) (container as Map<unknown, unknown>).set(key, value);
    else setOwn(container, key as string, value);
  }
}

/** Stores what `readExtensionData` gave. A getter without a setter has its own container filled. */
export function storeExtensionData(slot: Slot, owner: object, data: unknown, call: Call): Fail | undefined {
  const digits = keptDigits.get(data as object);
  if (digits) keptDigits.set(owner, digits);
  if (slot.member.readable) return store(slot, owner, data, call);
  try {
    return void replaceEntries(getMember(slot, owner) as object, data as object);
  } catch (error) {
    return call.threw(error, 'the setter');
  }
}

/** Returns a function that gives `container` back the entries that it has now. */
export function saveEntries(container: object): () => void {
  const entries = new Map(entriesOf(container));
  return () => replaceEntries(container, entries);
}

export function replaceEntries(container: object, source: object): void {
  if (hasTag(container, 'Map')) (container as Map<unknown, unknown>).clear();
  else for (const key of Object.keys(container)) Reflect.deleteProperty(container, key);
  fill(container, entriesOf(source));
}

export function writeExtensionData(
  plan: Plan,
  owner: object,
  data: unknown,
  result: JsonObject,
  call: Call,
  depth: number,
): unknown {
  if (data === FAIL) return FAIL;
  if (data !== undefined && data !== null && !isObject(data))
    return call.expected(['an object of extension data', 'object'], data);
  const digits = (isObject(data) && keptDigits.get(data)) || keptDigits.get(owner);
  let problems: Problem[] | undefined;
  const entries = isPlainObject(data) ? undefined : entriesOf(data, call);
  const names = entries?.map(([name]) => String(name)) ?? Object.keys(data as JsonObject);
  const { converter } = extensionOf(plan)!;
  for (let i = 0; i < names.length; i++) {
    const key = names[i]!;
    const value = entries ? entries[i]![1] : (data as JsonObject)[key];
    const index = plan.table.find(key);
    if (index === HIDDEN || (index !== undefined && plan.read[index]?.member.writable === false)) continue;
    // A key that differs from a member's only in case is safe as long as the member's own is there to win.
    const isFree =
      index === undefined ||
      (!plan.table.exact.has(key) && index >= 0 && getOwn(result, plan.keys[index]!) !== undefined);
    let json = isFree
      ? passes(converter.passing, value)
        ? value
        : converter.write(value, call, depth + 1)
      : call.fail('duplicate_key', [
          'extension data holds the key of a member or tag.',
          'Remove it, or set the member.',
        ]);
    if (digits) json = withDigits(json, value, digits.get(key), call);
    if (json === FAIL) {
      if (call.isFull((problems = call.collect(problems, key)))) break;
    } else if (json !== undefined) setOwn(result, key, json);
  }
  return problems ? call.reject(problems) : result;
}
