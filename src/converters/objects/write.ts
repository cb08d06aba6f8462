import type { Problem } from '../../errors/issue';
import { isPresent } from '../../json/foreign';
import { withKeyFirst, withMetadataFirst } from '../../json/order';
import { type JsonObject, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { passes } from '../../runtime/converter';
import { weightAt } from '../../runtime/penalty';
import { writeExtensionData } from './extension-data';
import { noteId } from './identified';
import { inKeptOrder } from './key-order';
import { failBelow, setBelow } from './paths';
import type { Plan, Slot } from './plan';
import { HIDDEN_VALUE, OWN_MEMBERS, type ValueSource } from './sources';

/** A member's JSON, or `undefined` to leave it out. */
function writeSlot(plan: Plan, slot: Slot, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  const { member, converter } = slot;
  let value: unknown;
  try {
    value = source(slot, owner);
    if (typeof value === 'symbol' && value === HIDDEN_VALUE) return undefined;
    // Only a key can be left out; a position cannot.
    const omitted =
      plan.form === 'named' &&
      (member.presence.omits?.(value) || (member.writeIf && !member.writeIf(value, owner, call.settings.context)));
    if (omitted) return undefined;
  } catch (error) {
    return call.threw(error, `getting ${member.property}`);
  }
  if (slot.writeBy) return slot.writeBy(value, owner, call, depth + 1);
  if (passes(converter.passing, value)) return value;
  if (!slot.flattened) return converter.write(value, call, depth + 1);
  return value === undefined && slot.optional ? undefined : converter.write(value, call, depth);
}

function merge(slot: Slot, inner: JsonObject, result: JsonObject, plan: Plan, call: Call): unknown {
  const keys = Object.keys(inner);
  if (keys.length === 0 && slot.optional) {
    return call.fail(
      'ambiguous',
      `the flattened ${slot.member.property} writes no key, so it would read back as absent.`,
    );
  }
  for (const key of keys) {
    // A subclass may bring keys that the setup check did not see.
    if (Object.hasOwn(result, key) || (plan.table.exact.get(key) ?? -1) >= 0) {
      return call.under(
        key,
        call.fail('duplicate_key', 'a flattened member has the key of another. Give @JsonFlatten a prefix.'),
      );
    }
    setOwn(result, key, inner[key]);
  }
  return result;
}

/** Integer keys would come before the tag. Metadata that extension data has kept goes back to the front too. */
export function ordered(json: JsonObject, { tagKey, extension, contract }: Plan, call: Call): JsonObject {
  const isPrinted = call.text !== undefined;
  const isAsRead = contract.keepsOrder && !call.settings.dotnet;
  const tagged = tagKey === undefined || isAsRead ? json : withKeyFirst(json, tagKey, isPrinted);
  return extension && call.settings.dotnet ? withMetadataFirst(tagged, isPrinted) : tagged;
}

function writeNamed(plan: Plan, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  const result: JsonObject = {};
  let problems: Problem[] | undefined;
  if (plan.tagKey !== undefined) setOwn(result, plan.tagKey, plan.placement.tag);
  const { migration } = plan.contract;
  if (migration) setOwn(result, migration.key, migration.current);
  for (const slot of plan.written) {
    let json = writeSlot(plan, slot, owner, source, call, depth);
    if (slot.flattened && json && json !== FAIL) json = merge(slot, json as JsonObject, result, plan, call);
    if (json === FAIL) {
      failBelow(slot, call);
      // The member is there, so extension data with its key in another case is no second fault.
      if (plan.extension && !slot.flattened) setOwn(result, slot.key, null);
      if (call.isFull((problems = call.collect(problems, slot.flattened ? undefined : slot.key))))
        return call.reject(problems);
    } else if (json !== undefined && slot.member.below) setBelow(result, slot, json);
    else if (json !== undefined && !slot.flattened) setOwn(result, slot.key, json);
  }
  return finishNamed(plan, owner, result, problems, call, depth, source);
}

/** Adds the extension data to the members' JSON, and puts the keys in their order. Generated code may hand over here. */
export function finishNamed(
  plan: Plan,
  owner: object,
  result: JsonObject,
  earlier: Problem[] | undefined,
  call: Call,
  depth: number,
  source: ValueSource = OWN_MEMBERS,
): unknown {
  const {
    extension,
    contract: { keepsOrder },
  } = plan;
  let problems = earlier;
  if (extension?.member.writable) {
    let data: unknown;
    try {
      data = source(extension, owner);
    } catch (error) {
      data = call.threw(error, `getting ${extension.member.property}`);
    }
    if (data !== HIDDEN_VALUE && writeExtensionData(plan, owner, data, result, call, depth) === FAIL)
      problems = call.collect(problems);
  }
  if (problems) return call.reject(problems);
  return ordered(keepsOrder ? inKeptOrder(result, owner, call) : result, plan, call);
}

function writePositional(plan: Plan, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  const result: unknown[] = plan.placement.tag === undefined ? [] : [plan.placement.tag];
  let problems: Problem[] | undefined;
  for (const slot of plan.written) {
    const json = writeSlot(plan, slot, owner, source, call, depth);
    if (json === FAIL && call.isFull((problems = call.collect(problems, result.length)))) break;
    result.push(json ?? null);
  }
  return problems ? call.reject(problems) : result;
}

/** How much of a plain object has no member to go to. Choosing by shape prefers the case that drops least. */
function droppedFrom(owner: JsonObject, { contract, placement }: Plan, call: Call): number {
  const isKept = (key: string): boolean =>
    !isPresent(owner, key) ||
    (placement.literal !== undefined && key === placement.union!.tag) ||
    contract.members.some(({ property }) => property === key);
  return Object.keys(owner).reduce((sum, key) => sum + (isKept(key) ? 0 : weightAt(owner, key, call)), 0);
}

export function writeObject(plan: Plan, owner: object, source: ValueSource, call: Call, depth: number): unknown {
  const { form } = plan;
  const opensContainer = form === 'named' || form === 'positional';
  const instead = call.enter(owner, opensContainer ? depth : -1, plan);
  if (instead !== undefined) return instead;
  if (plan.contract.idProperty !== undefined) noteId(plan.contract, owner, call, true);
  if (call.caseMemo && isPlainObject(owner)) call.penalty += droppedFrom(owner, plan, call);
  if (opensContainer)
    return call.leave(
      (form === 'named' ? writeNamed : writePositional)(plan, owner, source, call, depth),
      undefined,
      plan,
    );
  const [slot] = plan.written;
  return call.leave((slot && writeSlot(plan, slot, owner, source, call, depth - 1)) ?? null);
}
