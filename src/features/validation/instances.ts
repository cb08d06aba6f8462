// `@JsonValidate` on a class. The checks join its hooks, so they also run in `populate`, and wait for a `t.ref`.
import { orUndefined } from '../../contracts/class-members';
import type { Contracts, Draft } from '../../contracts/feature';
import { getMember } from '../../converters/objects/access';
import type { Plan } from '../../converters/objects/plan';
import type { Path } from '../../errors/issue';
import { Refusal } from '../../errors/json-error';
import type { Key } from '../../json/value';
import { lineage } from '../../metadata/identity';
import { recordsOf } from '../../metadata/store';
import type { Registry } from '../../runtime/converter';
import { isDryRun } from '../../runtime/dry-run';
import type { Class } from '../../types/model';
import type { Check, ClassCheckAnnotations } from './annotations';
import { type Place, keysAlong, placeOfMember } from './places';
import { runCheck } from './run-check';

/** A parent's come first. */
function checksOfClass(type: Class): Check[] {
  const records: ClassCheckAnnotations[] = lineage(type)
    .reverse()
    .flatMap((owner) => recordsOf(owner, type));
  return records.flatMap(({ classChecks = [] }) => classChecks);
}

/** The first key depends on the plan, which knows its place in a union, and on the `keys` that were sent. */
function keysOf(path: Path, instance: object, plan: Plan, keys: readonly Key[], resolver: Contracts): Path {
  const slotOf = (property: unknown): Plan['read'][number] | undefined =>
    [...plan.read, ...plan.written].find(({ member }) => member.property === property);
  const [first, ...rest] = path.length === 1 && !slotOf(path[0]) ? String(path[0]).split('.') : path;
  const slot = slotOf(first);
  if (!slot) return path;
  const root: Place = { value: instance, path: [], prefix: '' };
  const value = orUndefined(() => getMember(slot, instance));
  const place = placeOfMember(root, slot.member, value, keys[slot.index]);
  return keysAlong(plan.form === 'single' ? { ...place, path: [] } : place, rest, resolver);
}

export function checkInstances(plan: Draft<Plan>, registry: Registry): void {
  const { contract } = plan;
  const checks = checksOfClass(contract.type);
  if (checks.length === 0 || isDryRun(registry)) return;
  const sentKeys = new WeakMap<object, readonly Key[]>();
  const checkAll = (instance: object): void => {
    const keys = sentKeys.get(instance) ?? plan.keys;
    sentKeys.delete(instance);
    const problems = checks
      .flatMap((check) => runCheck(check, instance, contract.label).problems)
      .map((problem) => ({ ...problem, path: keysOf(problem.path, instance, plan, keys, registry.resolver) }));
    if (problems.length > 0) throw new Refusal(problems);
  };
  plan.onRead = [...plan.onRead, (instance, _json, { keys }) => keys !== plan.keys && sentKeys.set(instance, keys)];
  const { afterRead, beforeWrite } = contract.hooks;
  plan.contract = {
    ...contract,
    hooks: { afterRead: [checkAll, ...afterRead], beforeWrite: [...beforeWrite, checkAll] },
  };
}
