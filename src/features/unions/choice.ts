import type { Match, Plan } from '../../converters/objects/plan';
import { isPresent } from '../../json/foreign';
import { type Holder, type JsonObject, isPlainObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { extensionOf } from '../extension-data/annotations';
import { KEPT_KEY, weightAt } from './penalty';
import type { CasePlan } from './placement';
import { type CaseMemo, type Choice, choiceIn } from './trial';

/** The penalty for what no member reads. */
function unreadWeight(plan: Plan, json: Holder, { unknown }: Match, call: Call): number {
  if (!unknown) return 0;
  const { table } = plan;
  const getters = call.foreign?.gettersOf(json).filter((key) => !table.isClaimed(key)).length ?? 0;
  return unknown.reduce((sum, key) => sum + (extensionOf(plan) ? KEPT_KEY : weightAt(json, key, call)), getters);
}

/** How much of a plain object has no member to go to. Choosing by shape prefers the case that drops least. */
function droppedFrom(owner: JsonObject, { contract, placement }: CasePlan, call: Call): number {
  const isKept = (key: string): boolean =>
    !isPresent(owner, key) ||
    (placement?.literal !== undefined && key === placement.union.tag) ||
    contract.members.some(({ property }) => property === key);
  return Object.keys(owner).reduce((sum, key) => sum + (isKept(key) ? 0 : weightAt(owner, key, call)), 0);
}

class Choosing implements Choice {
  readonly name: string = 'choice';
  penalty: number = 0;
  memo: CaseMemo | undefined = undefined;
  needsReplay: boolean = false;
  readonly weights = new Map<object, number>();

  tolerated(count: number): void {
    this.penalty += count;
  }

  readingObject(plan: Plan, json: Holder, match: Match, call: Call): void {
    if (this.memo) this.penalty += unreadWeight(plan, json, match, call);
  }

  writingObject(plan: Plan, owner: object, call: Call): void {
    if (this.memo && isPlainObject(owner)) this.penalty += droppedFrom(owner, plan, call);
  }
}

export function startChoosing(call: Call): Choice {
  return choiceIn(call) ?? call.keep(new Choosing());
}
