// Reading the members of one JSON object or list, and gathering what is wrong.
import type { Path } from '../../errors/issue';
import type { Holder, JsonObject, Key } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { type TypeConverter, passes } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import type { Hook } from '../../types/model';
import { setMember } from './access';
import { missingKey, unknownKey } from './key-messages';
import type { Match, Plan, Reader, Slot } from './plan';

/** The key is missing, and the member stays as it is. */
export const ABSENT: unique symbol = Symbol.for('jsonwright.absent');

/** Whether a result is neither `FAIL` nor `ABSENT`. This is faster than comparing with each. */
export function isValue(result: unknown): boolean {
  return typeof result !== 'symbol' || (result !== FAIL && result !== ABSENT);
}

export function newReader(plan: Plan, json: Holder, match: Match, call: Call, depth: number): Reader {
  return { plan, json, match, call, depth, problems: undefined };
}

/** Whether enough is wrong to stop looking. */
export function hasEnough({ problems, call }: Reader): boolean {
  return problems !== undefined && call.isFull(problems);
}

/** The step that a member adds to a path. */
export function keyOfSlot(slot: Slot, reader: Reader): Key | undefined {
  return slot.route?.keyOf ? slot.route.keyOf(slot, reader) : reader.match.keys[slot.index];
}

/** Notes the call's latest failure, as one of `slot` or of the object itself. */
export function noteFailure(reader: Reader, slot?: Slot): void {
  reader.problems = reader.call.collect(
    reader.problems,
    slot && keyOfSlot(slot, reader),
    reader.plan.contract.annotations,
  );
}

/** The value under a member's own key, or `ABSENT`. */
export function readUnderKey(slot: Slot, { json, match, call, depth }: Reader, converter: TypeConverter): unknown {
  const key = match.keys[slot.index]!;
  const isPlain = slot.direct && !call.foreign && key === slot.key;
  const element = isPlain ? (json as JsonObject)[key] : inputAt(json, key, call);
  if (passes(converter.passing, element) || !isValue(element)) return element;
  return element === undefined ? ABSENT : converter.read(element, call, depth + 1, json, key);
}

/** The value that was sent for a member, or `ABSENT`. */
export function readSent(slot: Slot, reader: Reader, converter: TypeConverter = slot.converter): unknown {
  return slot.route?.sent ? slot.route.sent(slot, reader, converter) : readUnderKey(slot, reader, converter);
}

/** The same, with the rules for a missing key applied. */
export function readMember(slot: Slot, reader: Reader): unknown {
  if (slot.route?.read) return slot.route.read(slot, reader);
  const value = readSent(slot, reader);
  if (typeof value !== 'symbol' || value !== ABSENT) return value;
  const { whenMissing } = slot.member.presence;
  if (whenMissing === 'error') return refuseMissing(slot, reader);
  try {
    return typeof whenMissing === 'function' ? whenMissing() : ABSENT;
  } catch (error) {
    return reader.call.threw(error, 'the default');
  }
}

export function refuseMissing(slot: Slot, reader: Reader): unknown {
  return slot.route?.refuse?.(slot, reader) ?? missingKey(reader.plan, slot, reader.match, reader.call);
}

/** Notes that no member reads the keys at these paths. */
export function refuseKeysAt(paths: readonly Path[], reader: Reader): void {
  const { plan, call } = reader;
  // Until an instance shows the undecorated fields, no key can be called unknown.
  for (const path of plan.contract.open ? [] : paths) {
    if (hasEnough(reader)) break;
    unknownKey(String(path.at(-1)), plan.keys, call, plan);
    reader.problems = [...(reader.problems ?? []), { ...call.problems[0]!, path }];
  }
}

export function refuseUnknownKeys(reader: Reader): void {
  const { unknown } = reader.match;
  if (unknown)
    refuseKeysAt(
      unknown.map((key) => [key]),
      reader,
    );
}

/** Stores a member's value. Gives `FAIL` if a setter throws. */
export function store(slot: Slot, owner: object, value: unknown, call: Call): Fail | undefined {
  try {
    setMember(slot, owner, value);
    return undefined;
  } catch (error) {
    return call.threw(error, 'the setter');
  }
}

export function runHooks(hooks: readonly Hook[], instance: object, call: Call): unknown {
  try {
    for (const hook of hooks) hook(instance as never, call.settings.context as never);
    return instance;
  } catch (error) {
    return call.threw(error, 'the hook');
  }
}
