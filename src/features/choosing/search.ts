// The rules for choosing a case by shape, which `docs/reference/unions.md` states. Reading, writing and forms all run this.
import type { Key } from '../../json/value';
import { attempt } from '../../runtime/attempt';
import { FAIL } from '../../runtime/call';
import { weightAt } from '../../runtime/penalty';
import type { Outcome } from '../../runtime/trials';
import { droppedKeys, mayFit } from '../shapes/judge';
import { leavesOf } from '../shapes/shape';
import { View } from '../shapes/view';
import { type Contest, type Decision, type Tried, choicesIn, decisionOf, shapeOfCase } from './contest';
import { explainNoFit, failureOf } from './explain';
import { Review } from './review';

/** A case that may fit, with the keys that it is sure to drop. */
interface Prospect {
  readonly index: number;
  /** One list for each of its leaves that may fit. */
  readonly drops: readonly (readonly Key[])[];
  /** The length of the shortest. */
  readonly least: number;
}

interface Rank {
  readonly index: number;
  readonly penalty: number;
}

/** The lower penalty wins, and of equals the earlier case. */
function beats({ index, penalty }: Rank, best: Rank | undefined): boolean {
  return !best || penalty < best.penalty || (penalty === best.penalty && index < best.index);
}

export class Search implements Tried {
  private readonly outcomes = new Map<number, Outcome>();
  private view: View | undefined = undefined;

  /** `first` is a case that has been tried already. */
  constructor(
    readonly contest: Contest,
    first?: Decision,
  ) {
    if (first) this.outcomes.set(first.index, first);
  }

  decide(): Decision {
    const best = this.best();
    if (!best) return explainNoFit(this);
    // Each dropped key costs 1 or more.
    if (best.result === FAIL || best.penalty < 1) return best;
    return new Review(this, best, (contest) => new Search(contest).decideKey()).run();
  }

  /** Each case is tried at most once. */
  outcomeOf(index: number): Outcome {
    const { contest, outcomes } = this;
    let outcome = outcomes.get(index);
    if (!outcome) {
      const choices = choicesIn(contest.call)!;
      choices.isRepeating ||= outcomes.size > 0 && choices.open > 1;
      outcomes.set(index, (outcome = attempt(contest.call, contest, index)));
    }
    return outcome;
  }

  viewOf(index: number): View {
    const { call, direction } = this.contest;
    const input = this.contest.inputOf(index);
    return this.view && this.view.input === input ? this.view : (this.view = new View(input, call, direction));
  }

  /** Of the cases that fit, the one that drops least. A case that passes a limit ends the search. */
  private best(): Decision | undefined {
    let best: Rank | undefined;
    for (const { index, drops, least } of this.prospects()) {
      if (!beats({ index, penalty: least }, best)) continue;
      const dropped = Math.min(...drops.map((keys) => this.weigh(keys, index)));
      if (!beats({ index, penalty: dropped }, best)) continue;
      const outcome = this.outcomeOf(index);
      if (this.contest.call.isStopped) return decisionOf({ ...outcome, result: FAIL }, index);
      // A union inside may have kept what its own winner drops. That does not make the winner any better.
      const rank: Rank = { index, penalty: Math.max(outcome.penalty, dropped) };
      if (outcome.result !== FAIL && beats(rank, best)) best = rank;
    }
    return best && decisionOf(this.outcomeOf(best.index), best.index);
  }

  /** The most promising come first, so that the others need seldom be tried. */
  private prospects(): Prospect[] {
    const { contest } = this;
    const prospects = contest.likely.flatMap((index) => {
      const view = this.viewOf(index);
      const fitting = leavesOf(shapeOfCase(contest, index)).filter((leaf) => mayFit(leaf, view));
      const drops = fitting.map((leaf) => droppedKeys(leaf, view));
      return drops.length > 0 ? [{ index, drops, least: Math.min(...drops.map((keys) => keys.length)) }] : [];
    });
    return prospects.sort((a, b) => a.least - b.least || a.index - b.index);
  }

  private weigh(keys: readonly Key[], index: number): number {
    const { holder, call } = this.viewOf(index);
    return keys.reduce<number>((sum, key) => sum + weightAt(holder!, key, call), 0);
  }

  /** The same choice, among the types that several cases declare for one key. */
  private decideKey(): Decision {
    const decision = this.decide();
    const { contest } = this;
    const leaves = contest.likely.map((index) => leavesOf(shapeOfCase(contest, index)));
    const isListed = leaves.flat().every(({ literals }) => literals) || decision.problems[0]?.trail !== undefined;
    if (decision.result !== FAIL || decision.index >= 0 || isListed) return decision;
    // No type takes the value. One of them says so better than the names of the cases would.
    const index = Math.max(
      leaves.findIndex((own) => own.some(({ literals }) => literals)),
      0,
    );
    const outcome = this.outcomeOf(index);
    return outcome.result === FAIL ? failureOf(contest, index, outcome.problems) : decisionOf(outcome, index);
  }
}
