// Most objects show their case by their keys and literals alone. What those say is worked out once, and then found again.
import { descriptorOf, remember } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Plan } from '../../converters/objects/plan';
import type { JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Attempting } from './attempts';
import { type Doubts, addDoubts, addsNothing, isDoubtful } from './doubts';
import { Lookup, guardsOf, matchesAllOf } from './literals';

/** A case that takes objects. */
export interface Contender {
  readonly plan: Plan;
  readonly converter: Attempting;
}

/** The first of the `favourites` that fits would win the search, unless the value has one of the `doubts`. */
interface Outcome {
  readonly favourites: readonly Attempting[];
  readonly doubts: Doubts | undefined;
}

/** One step for each key of an object, and one for the value of each key that some case has literals for. */
interface Step {
  readonly branches: Map<unknown, Step>;
  /** The key or value that leads here. */
  readonly label: unknown;
  /** Whether some case declares the key. If none does, the step is not taken, and its getter is not called. */
  readonly isKnown: boolean;
  readonly isGuarded: boolean;
  /** The step that was taken last, which is mostly taken again. */
  latest: Step | undefined;
  outcome: Outcome | undefined;
}

/** Input supplies the keys, so this bounds what is kept. A step counts as 100 characters, beside those of its key. */
const MOST_CHARACTERS = 500_000;

/** Gives the cases to try for an object, in their order. None if it takes a search. */
export type Shortlist = (json: JsonObject, call: Call) => readonly Attempting[];

/** The favourites are those that keep the most, of the cases that have all their required keys. */
function workOut(
  contenders: readonly Contender[],
  sent: readonly string[],
  lookup: Lookup,
  resolver: Contracts,
  isWriting: boolean,
): Outcome {
  const { coerce, enums } = resolver.settings;
  const all = contenders.map(({ plan, converter }) => {
    const verdict = lookup.judge(plan);
    const kept = sent.map((key) => plan.table.find(key)!).filter((place) => place >= 0);
    const mayFit = !verdict.isRuledOut && plan.read.every((slot) => !slot.member.required || kept.includes(slot.index));
    // Only reading takes a key in another case, and no more than one for a member.
    const isMiscounted =
      kept.length > (isWriting ? sent.filter((key) => plan.table.exact.has(key)).length : new Set(kept).size);
    return { plan, converter, verdict, isMiscounted, count: mayFit ? kept.length : -1 };
  });
  const fitting = all.filter(({ count }) => count >= 0);
  const best = fitting.filter(({ count }) => fitting.every((other) => other.count <= count));
  // Another case's own literal would give that case the last word. So may a value that can be read in a second way.
  const isExact = !coerce && !enums.caseInsensitive && enums.unknown !== 'default';
  const isClear =
    best.every(({ verdict }) => all.every((other) => !other.isMiscounted && matchesAllOf(verdict, other.verdict))) &&
    (fitting.length === 1 || (isExact && fitting.every(({ plan }) => addsNothing(plan.contract))));
  const doubts: Doubts = new Map();
  const favourites = (isClear ? best : []).map(({ plan, converter }) => {
    for (const { plan: other } of all) {
      // A case has no say if it is contradicted under a key that the favourite keeps. In writing, only a bare literal does that.
      const { key } = lookup.judge(other, '');
      const isOut =
        key &&
        plan.table.find(key)! >= 0 &&
        (!isWriting || descriptorOf(other.read[other.table.find(key)!]!.member.type).kind === 'literal');
      if (other !== plan && !isOut) addDoubts(doubts, plan.contract, other.contract, resolver, 0);
    }
    return converter;
  });
  for (const key of doubts.keys()) if (!sent.some((each) => each.toLowerCase() === key)) doubts.delete(key);
  return { favourites, doubts: doubts.size > 0 ? doubts : undefined };
}

export function shortlistOf(contenders: readonly Contender[], resolver: Contracts, isWriting: boolean): Shortlist {
  const plansWith = (key: string): Plan[] =>
    contenders.map(({ plan }) => plan).filter(({ table }) => table.find(key) !== undefined);
  let size = 0;
  const newStep = (label?: unknown): Step => {
    const key = String(label);
    const plans = plansWith(key);
    const isGuarded = plans.some((plan) => guardsOf(plan).some(({ slot }) => slot.index === plan.table.find(key)));
    size += 100 + key.length;
    return { branches: new Map(), label, isKnown: plans.length > 0, isGuarded, latest: undefined, outcome: undefined };
  };
  const take = (from: Step, label: unknown): Step =>
    from.latest?.label === label ? from.latest! : (from.latest = remember(from.branches, label, newStep));
  const outcomeOf = (json: JsonObject, call: Call): Outcome => {
    const sent = Object.keys(json).filter((key) => plansWith(key).length > 0 && json[key] !== undefined);
    // The outcome will serve other objects, so it must rest on nothing that the steps have not seen.
    const shown = Object.fromEntries(sent.map((key) => [key, json[key]]));
    return workOut(contenders, sent, new Lookup(shown, call), resolver, isWriting);
  };
  let root = newStep();
  return (json, call) => {
    if (size > MOST_CHARACTERS) [size, root] = [0, newStep()];
    let step = root;
    for (const key in json) {
      const next = take(step, key);
      const value = next.isKnown ? json[key] : undefined;
      if (value !== undefined)
        step = next.isGuarded ? take(next, typeof value === 'object' && value ? Object : value) : next;
    }
    const { favourites, doubts } = (step.outcome ??= outcomeOf(json, call));
    return doubts && isDoubtful(json, doubts) ? [] : favourites;
  };
}
