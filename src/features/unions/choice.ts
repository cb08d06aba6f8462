import type { Match, Plan } from '../../converters/objects/plan';
import { isPresent } from '../../json/foreign';
import { type Holder, type JsonObject, isPlainObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { KEPT_KEY, weightAt } from '../../runtime/penalty';
import { extensionOf } from '../extension-data/annotations';
import type { CasePlan } from '../placements/case';
import { restOf } from '../rest-keys/rest';
import { type CaseMemo, type Choice, type Visits, choiceIn } from './trial';

/** The keys of a plain object that have no member to go to. */
function unwrittenKeys(owner: JsonObject, plan: CasePlan): string[] {
  const { contract, placement } = plan;
  const isKept = (key: string): boolean =>
    !isPresent(owner, key) ||
    (placement?.literal !== undefined && key === placement.union.tag) ||
    contract.members.some(({ property }) => property === key);
  return Object.keys(owner).filter((key) => !isKept(key));
}

class Choosing implements Choice {
  readonly name: string = 'choice';
  penalty: number = 0;
  visits: Visits = [];
  memo: CaseMemo | undefined = undefined;
  needsReplay: boolean = false;
  readonly weights = new Map<object, number>();

  tolerated(count: number): void {
    this.penalty += count;
  }

  readingObject(plan: Plan, json: Holder, { unknown }: Match, call: Call): void {
    if (!this.memo) return;
    const getters = (unknown && call.foreign?.gettersOf(json)) ?? [];
    this.penalty += getters.filter((key) => !plan.table.isClaimed(key)).length;
    this.visit(plan, json as JsonObject, unknown ?? [], call);
  }

  writingObject(plan: Plan, owner: object, call: Call): void {
    if (this.memo && isPlainObject(owner)) this.visit(plan, owner, unwrittenKeys(owner, plan), call, true);
  }

  /** `others` are the keys that are no members'. Choosing by shape prefers the case that drops least of them. */
  private visit(plan: Plan, holder: JsonObject, others: readonly string[], call: Call, isWriting?: boolean): void {
    const isKept = (key: string): unknown => restOf(plan)?.entryFor(key) ?? (!isWriting && extensionOf(plan));
    const dropped = others.filter((key) => !isKept(key));
    this.penalty += (others.length - dropped.length) * KEPT_KEY;
    for (const key of dropped) this.penalty += weightAt(holder, key, call);
    this.visits.push({ plan, holder, dropped });
  }
}

export function startChoosing(call: Call): Choice {
  return choiceIn(call) ?? call.keep(new Choosing());
}
