// A member whose own members sit in the JSON of its object.
import { gather } from '../../contracts/checks';
import { unwrap } from '../../contracts/descriptors';
import type { Draft } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import type { PlanFeature } from '../../converters/objects/feature';
import { HIDDEN, RESERVED } from '../../converters/objects/key-table';
import { hasAnyKey } from '../../converters/objects/match-keys';
import { ABSENT } from '../../converters/objects/member-reader';
import { ObjectConverter } from '../../converters/objects/object-converter';
import type { Plan, Route, Slot } from '../../converters/objects/plan';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import { type JsonObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { ownConverterOf } from '../converters/annotations';
import { type FlattenedPlace, type FlattenedSlot, flattenedIn, prefixOf } from '../placements/flattened';
import { usesToJson } from '../to-json/uses';
import { FlattenedPlans } from './plans';

function flattenedConverter(member: Member, { form, table }: Plan, plans: FlattenedPlace): ObjectConverter {
  const { descriptor, registry, prefix = '', outer = [] } = plans;
  const { core, wrappers } = unwrap(member.type);
  if (form !== 'named') throw setupError('@JsonFlatten needs named fields.');
  const isWrapped = wrappers.some(({ kind }) => kind !== 'optional');
  // A class with a toJSON is refused by its own plan, which knows the remedy.
  const isObject = (core.kind === 'class' && usesToJson(core.of)) || registry.resolver.isRecord(core);
  if (ownConverterOf(member) || isWrapped || !isObject) {
    throw setupError(
      'only a class or t.object without a converter can be flattened. Declare one with @JsonType, bare or in t.optional.',
    );
  }
  const around = [...outer, descriptor];
  if (around.includes(core)) throw setupError('it is flattened into itself.');
  return new ObjectConverter(new FlattenedPlans(core, registry, prefix + prefixOf(member), around, table));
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
        call.fail('duplicate_key', ['a flattened member has the key of another.', 'Give @JsonFlatten a prefix.']),
      );
    }
    setOwn(result, key, inner[key]);
  }
  return result;
}

function routeThrough({ plans }: ObjectConverter, plan: Plan): Route {
  return {
    keyOf: () => undefined,
    read({ optional, converter }, { json, call, depth }) {
      const isAbsent = optional && !hasAnyKey(plans.declared('read'), json as JsonObject, call);
      return isAbsent ? ABSENT : converter.read(json, call, depth);
    },
    write: ({ optional, converter }, value, _owner, call, depth) =>
      value === undefined && optional ? undefined : converter.write(value, call, depth),
    put: (slot, json, result, call) =>
      json && json !== FAIL ? merge(slot, json as JsonObject, result, plan, call) : json,
  };
}

/** The keys of a flattened object, with their places in its own table. */
export function innerKeys({ plans }: ObjectConverter, where: string, faults: string[]): [string, number][] {
  return [...(gather(faults, where, () => plans.declared('write'))?.table.exact ?? [])];
}

/** A flattened member's key may not be another's in any case, as each would claim the other's. */
function claimKeys({ table, contract }: Plan, slot: Slot, faults: string[]): void {
  const where = `${contract.label}.${slot.member.property}`;
  const keys = innerKeys(flattenedIn(slot)!, where, faults);
  for (const [key, index] of keys) {
    if (index !== HIDDEN && table.isClaimed(key))
      faults.push(`${where}: the key ${quote(key)} is taken twice. Give @JsonFlatten a prefix.`);
  }
  for (const [key, index] of keys) table.add(key, Math.min(index, RESERVED));
}

/** The seams that flatten the members which `picks` chooses. */
export function flatteningMembers(
  picks: (member: Member, plan: Plan) => boolean,
): Required<Pick<PlanFeature, 'memberConverter' | 'slot' | 'plan'>> {
  return {
    memberConverter: (member, plan, _registry, { plans }) =>
      picks(member, plan) ? flattenedConverter(member, plan, plans) : undefined,
    slot(slot: Draft<FlattenedSlot>, plan, own) {
      if (!picks(slot.member, plan)) return;
      slot.flattened = own as ObjectConverter; // It is what `memberConverter` has just made.
      slot.optional &&= !slot.member.conversion.isInferred;
      slot.route = routeThrough(slot.flattened, plan);
    },
    plan(plan, { faults }) {
      for (const slot of new Set([...plan.read, ...plan.written]))
        if (picks(slot.member, plan)) claimKeys(plan, slot, faults);
    },
  };
}
