// What an object's other keys cost in a trial. See `runtime/penalty.ts`.
import type { Match, Plan } from '../../converters/objects/plan';
import { isPresent } from '../../json/foreign';
import type { Holder } from '../../json/value';
import { isInstanceOf } from '../../metadata/identity';
import type { Call } from '../../runtime/call';
import { KEPT_KEY, RESPELT_KEY, weightAt } from '../../runtime/penalty';

export function chargeReading(plan: Plan, json: Holder, { keys, unknown = [] }: Match, call: Call): void {
  const { table, keepsKey, contract } = plan;
  if (plan.form !== 'named' || (keys === plan.keys && unknown.length === 0)) return;
  for (const key of keys) if (typeof key === 'string' && !table.exact.has(key)) call.penalty += RESPELT_KEY;
  for (const key of unknown) call.penalty += keepsKey?.(key, 'read') ? KEPT_KEY : weightAt(json, key, call);
  for (const key of call.foreign?.gettersOf(json) ?? []) if (!table.isClaimed(key)) call.penalty++;
  if (!contract.plain && unknown.length > 0) call.trials!.unknownKeys.set(contract.type, json, new Set(unknown));
}

/** An instance of the declared class is not charged. Its class says what belongs in its JSON. */
export function chargeWriting({ contract, properties, keepsKey }: Plan, owner: object, call: Call): void {
  if (!contract.plain && isInstanceOf(owner, contract.type)) return;
  for (const key in owner) {
    if (properties.has(key) || !isPresent(owner, key)) continue;
    call.penalty += keepsKey?.(key, 'write') ? KEPT_KEY : weightAt(owner, key, call);
  }
}
