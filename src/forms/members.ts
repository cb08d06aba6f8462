import { ANY, knownItemType } from '../contracts/descriptors';
import type { Plan, Slot } from '../converters/objects/plan';
import type { Path } from '../errors/issue';
import { ownConverterOf } from '../features/converters/annotations';
import { takesRawInput } from '../features/converters/raw-input';
import { extensionOf } from '../features/extension-data/annotations';
import { migrationOf } from '../features/migrations/annotations';
import { belowOf } from '../features/paths/annotations';
import { restOf } from '../features/rest-keys/rest';
import type { JsonObject } from '../json/value';
import type { Type } from '../types/model';
import { dictionaryEntries } from './dictionaries';
import { type Field, type Fields, groupByKey, isDirect, knownLength } from './fields';
import { habitsOf } from './habits';
import { flattenedPlan } from './plans';
import type { Reading } from './reading';
import { untypedJson } from './untyped';

export function slotJson(fields: Fields, { member }: Slot, path: Path, reading: Reading): unknown {
  // A bridged transform expects the text, and parses it itself.
  if (takesRawInput(member)) return untypedJson(fields, path, reading);
  const json = reading.json(fields, member.type, path, ownConverterOf(member));
  return json === null && habitsOf(member).emptyIsUnsent ? undefined : json;
}

/** The slots that read a key: one, or several that share the start of a `@JsonPath`. */
function slotsFor(key: string, plan: Plan): Slot[] {
  const slot = plan.read[plan.table.find(key) ?? -1];
  if (slot) return belowOf(slot.member) ? plan.read.filter((other) => other.key === slot.key) : [slot];
  return plan.read.flatMap((each) => {
    const inner = flattenedPlan(each);
    return inner?.table.isClaimed(key) ? slotsFor(key, inner) : [];
  });
}

/** The converter decides whether an unread key is an error, so its spelling is not judged here. */
function unreadJson(fields: Fields, { contract }: Plan, path: Path, reading: Reading): unknown {
  // Only a union, a migration, or a field that an instance has yet to show, may look inside it.
  const isLookedInto = reading.trialCall !== undefined || reading.isOld || migrationOf(contract) || contract.open;
  if (!isLookedInto && !fields.some(isDirect)) return {};
  return reading.attempt(() => untypedJson(fields, path, reading)).json;
}

/** The JSON under a key that `slots` share, `depth` keys down their paths. */
function sharedJson(fields: Fields, slots: Slot[], depth: number, plan: Plan, path: Path, reading: Reading): unknown {
  const [first] = slots;
  if (!first) return unreadJson(fields, plan, path, reading);
  if (depth === (belowOf(first.member)?.length ?? 0)) return slotJson(fields, first, path, reading);
  if (fields.some(isDirect)) return untypedJson(fields, path, reading);
  const below = (key: string): Slot[] =>
    slots.filter(({ member }) => plan.table.fold(belowOf(member)![depth]!) === plan.table.fold(key));
  const groups = groupByKey(fields, (steps) => knownLength(steps, (key) => below(key).length > 0) || 1);
  return objectOf(groups, (key, inner) => sharedJson(inner, below(key), depth + 1, plan, [...path, key], reading));
}

function objectOf(groups: Map<string, Fields>, jsonOf: (key: string, fields: Fields) => unknown): JsonObject {
  const entries = [...groups].map(([key, fields]) => [key, jsonOf(key, fields)] as const);
  return Object.fromEntries(entries.filter(([, json]) => json !== undefined));
}

/** Two spellings of one member's key are a repeated key too. */
function refuseRespelt(json: JsonObject, plan: Plan, path: Path, reading: Reading): void {
  const seen = new Set<Slot>();
  for (const key of Object.keys(json)) {
    const [slot] = slotsFor(key, plan);
    if (slot && seen.has(slot))
      reading.refuse(
        'duplicate_key',
        [...path, key],
        `another key stands for ${slot.member.property} too. Remove one.`,
      );
    if (slot) seen.add(slot);
  }
}

/** The keys that were sent, each under the spelling that it was sent with. */
export function sentMembers(fields: Fields, plan: Plan, path: Path, reading: Reading): JsonObject {
  const lengthOf = (steps: Fields[number]['steps']): number =>
    knownLength(steps, (key) => plan.table.find(key) !== undefined);
  const extension = extensionOf(plan);
  const typeOf = ({ steps }: Field): Type | undefined => {
    if (lengthOf(steps) > 0) return undefined;
    return extension ? (knownItemType(extension.member.type) ?? ANY) : restOf(plan)?.entryFor(steps[0]!.name)?.type;
  };
  const extra = new Set(fields.filter(typeOf));
  const groups = groupByKey(
    fields.filter((field) => !extra.has(field)),
    (steps) => lengthOf(steps) || 1,
  );
  const json = objectOf(groups, (key, inner) =>
    sharedJson(inner, slotsFor(key, plan), 0, plan, [...path, key], reading),
  );
  refuseRespelt(json, plan, path, reading);
  const entries = [...new Set([...extra].map(typeOf))].flatMap((type) =>
    dictionaryEntries(
      [...extra].filter((field) => typeOf(field) === type),
      type!,
      path,
      reading,
    ),
  );
  return { ...json, ...Object.fromEntries(entries) };
}
