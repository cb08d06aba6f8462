// Most objects show their case by their keys and literals alone. What those say is worked out once, and then found again.
import type { Contracts } from '../../contracts/feature';
import { refuseUnknownKeys } from '../../converters/objects/member-reader';
import type { Plan } from '../../converters/objects/plan';
import type { JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { Lookup, guardsOf, matchesAllOf } from '../unions/literals';
import { type Doubts, addDoubts, isDoubtful } from './doubts';

/** A case that would win the search if it fits, unless the value has one of the `doubts`. */
export interface Favourite {
  readonly index: number;
  readonly doubts: Doubts;
}

/** One step for each key of an object, and one for the value of each key that some case has literals for. */
interface Step {
  readonly steps: Map<unknown, Step>;
  /** The step that was taken last, which is mostly taken again. */
  latestKey: unknown;
  latest: Step | undefined;
  isGuarded: boolean | undefined;
  favourites: readonly Favourite[] | undefined;
}

/** Input supplies the keys, so this bounds what is kept. A long key counts as several steps. */
const MOST_STEPS = 5000;
const CHARACTERS_PER_STEP = 100;

const newStep = (): Step => ({
  steps: new Map(),
  latestKey: undefined,
  latest: undefined,
  isGuarded: undefined,
  favourites: undefined,
});

/** Whether the members that a plan declares are all that it reads, each under its own key. */
export function isOrdinary({ form, read, aroundRead, readOthers, readWith, contract }: Plan): boolean {
  const hasSteps = aroundRead.length > 0 || readWith || (readOthers && readOthers !== refuseUnknownKeys);
  return form === 'named' && !hasSteps && !contract.open && read.every(({ route }) => !route);
}

export class Shortlist {
  private readonly guarded: ReadonlySet<string>;
  private root: Step = newStep();
  private size: number = 0;

  /** A case that takes no object has no plan. */
  constructor(
    private readonly plans: readonly (Plan | undefined)[],
    private readonly resolver: Contracts,
  ) {
    const guards = plans.flatMap((plan) => (plan ? guardsOf(plan) : []));
    this.guarded = new Set(guards.map(({ slot }) => slot.key.toLowerCase()));
  }

  /** The cases to try in their order, the first that fits being the winner. None if it takes a search. */
  favouritesFor(json: JsonObject, call: Call): readonly Favourite[] {
    if (this.size > MOST_STEPS) [this.root, this.size] = [newStep(), 0];
    let step = this.root;
    for (const key in json) {
      const value = json[key];
      if (value === undefined) continue;
      step = key === step.latestKey ? step.latest! : this.stepFrom(step, key);
      if ((step.isGuarded ??= this.guarded.has(key.toLowerCase())))
        step =
          value === step.latestKey
            ? step.latest!
            : this.stepFrom(step, typeof value === 'object' && value ? Object : value);
    }
    const favourites = (step.favourites ??= this.workOut(json, call));
    for (const { doubts } of favourites) if (doubts.size > 0 && isDoubtful(json, doubts)) return [];
    return favourites;
  }

  private stepFrom(from: Step, key: unknown): Step {
    const { steps } = from;
    let step = steps.get(key);
    if (!step) {
      this.size += 1 + String(key).length / CHARACTERS_PER_STEP;
      steps.set(key, (step = newStep()));
    }
    from.latestKey = key;
    return (from.latest = step);
  }

  /** Of the cases that have all their required keys, those that keep the most. */
  private workOut(json: JsonObject, call: Call): Favourite[] {
    const lookup = new Lookup(json, call);
    const sent = Object.keys(json).filter((key) => json[key] !== undefined);
    const all = this.plans.flatMap((plan, index) => {
      if (!plan) return [];
      const verdict = lookup.judge(plan);
      const kept = sent.map((key) => plan.table.find(key) ?? -1).filter((place) => place >= 0);
      const mayFit =
        !verdict.isRuledOut && plan.read.every((slot) => !slot.member.required || kept.includes(slot.index));
      return { index, plan, verdict, wrongKey: lookup.judge(plan, '').key, count: mayFit ? kept.length : -1 };
    });
    const fitting = all.filter(({ count }) => count >= 0);
    const most = Math.max(...fitting.map(({ count }) => count));
    const best = fitting.filter(({ count }) => count === most);
    // Another case's own literal would give that case the last word. And between classes, even a coercion counts.
    const isClear =
      best.every(({ verdict }) => all.every((other) => matchesAllOf(verdict, other.verdict))) &&
      (fitting.length === 1 || fitting.every(({ plan }) => plan.contract.plain));
    const folded = sent.map((key) => key.toLowerCase());
    return (isClear ? best : []).map(({ index, plan }) => {
      const doubts: Doubts = new Map();
      for (const { plan: other, wrongKey } of all) {
        const isContradicted = wrongKey !== undefined && (plan.table.find(wrongKey) ?? -1) >= 0;
        if (other !== plan && !isContradicted) addDoubts(doubts, plan.contract, other.contract, this.resolver);
      }
      return { index, doubts: new Map([...doubts].filter(([key]) => folded.includes(key))) };
    });
  }
}
