// A browser sends nothing for an unchecked box or an empty selection. These functions fill in what that means.
import { spareOf } from '../contracts/spare';
import { lacksDefault } from '../converters/objects/access';
import type { Plan, Slot } from '../converters/objects/plan';
import type { ConverterRegistry } from '../converters/registry';
import { ownConverterOf } from '../features/converters/annotations';
import { migrationOf } from '../features/migrations/annotations';
import { belowOf } from '../features/paths/annotations';
import { familyScope } from '../features/unions/cases';
import { type JsonObject, getOwn, isPlainObject, setOwn } from '../json/value';
import { habitsOf } from './habits';
import { flattenedPlan, objectPlan } from './plans';
import { type Target, isList, targetOf } from './target';

function isRequired(slot: Slot, { contract }: Plan): boolean {
  const { presence, storage } = slot.member;
  if (presence.whenMissing !== 'errorIfUnset') return presence.whenMissing === 'error';
  const { instance } = spareOf(contract.type);
  return instance ? lacksDefault(slot, instance) : (storage.argument ?? -1) < contract.type.length;
}

/** What no key at all means for a required value, or `undefined` if it is simply missing. */
export function unsentJson(target: Target, registry: ConverterRegistry, outer: readonly Plan[] = []): unknown {
  const { core } = target;
  if (core.kind === 'boolean') return false;
  if (isList(target)) return [];
  if (core.kind === 'record' || core.kind === 'map') return {};
  if (core.kind !== 'object' && (core.kind !== 'class' || familyScope(core, registry.resolver))) return undefined;
  const plan = objectPlan(core, registry);
  if (plan.form !== 'named' || outer.includes(plan)) return undefined;
  const migration = migrationOf(plan.contract);
  const json = migration ? { [migration.key]: migration.current } : {};
  return fillUnsent(json, plan, registry, [...outer, plan]) ? json : undefined;
}

function sentKey(json: JsonObject, names: readonly string[], { table }: Plan): string | undefined {
  const folded = names.map((name) => table.fold(name));
  return (
    names.find((name) => Object.hasOwn(json, name)) ?? Object.keys(json).find((key) => folded.includes(table.fold(key)))
  );
}

/** Puts a value at the end of a member's path, unless one is there. False if the member stays missing. */
function fillSlot(json: JsonObject, slot: Slot, plan: Plan, make: () => unknown): boolean {
  const below = belowOf(slot.member) ?? [];
  const path = [[slot.key, ...slot.member.aliases], ...below.map((key) => [key])];
  let holder: unknown = json;
  for (const [depth, names] of path.entries()) {
    if (!isPlainObject(holder)) break;
    const key = sentKey(holder, names, plan);
    if (key === undefined) {
      const value = make();
      if (value === undefined) return false;
      setOwn(
        holder,
        names[0]!,
        below.slice(depth).reduceRight<unknown>((inner, name) => ({ [name]: inner }), value),
      );
      break;
    }
    holder = getOwn(holder, key);
  }
  return true;
}

/** Whether every required member has a value afterwards. */
export function fillUnsent(
  json: JsonObject,
  plan: Plan,
  registry: ConverterRegistry,
  outer: readonly Plan[] = [],
): boolean {
  const fill = (slot: Slot): boolean => {
    const inner = flattenedPlan(slot);
    if (inner) {
      const isAbsent = slot.optional && !Object.keys(json).some((key) => inner.table.isClaimed(key));
      return isAbsent || fillUnsent(json, inner, registry, outer);
    }
    const { member } = slot;
    const make = (): unknown =>
      habitsOf(member).staysUnsent
        ? undefined
        : unsentJson(targetOf(member.type, registry.resolver, ownConverterOf(member)), registry, outer);
    return !isRequired(slot, plan) || fillSlot(json, slot, plan, make);
  };
  return plan.read.map(fill).every(Boolean);
}
