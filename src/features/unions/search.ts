// One choice by shape: which cases are tried, which wins, and which explains a failure. See docs/reference/unions.md for the rules.
import { type Problem, advising, isWrongKind, partsOf } from '../../errors/issue';
import { describe } from '../../errors/message';
import type { JsonObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { referencesOf } from '../references/state';
import { startChoosing } from './choice';
import { DropCheck, joinTrials, withUnseenDrops } from './dropped-keys';
import { caseLabelOf, listLabels } from './labels';
import { UNJUDGED, type Verdict, hasOtherHead, judgeCases, matchesAllOf, noLiteralFits } from './literals';
import type { BestCase, Choice, ShapeCase, Trial, Visit } from './trial';

export type Attempt = (item: ShapeCase) => unknown;

export class Search {
  private readonly choice: Choice;
  private readonly spent: number;
  private readonly verdicts: readonly Verdict[] | undefined;

  constructor(
    private readonly cases: readonly ShapeCase[],
    private readonly input: unknown,
    private readonly attempt: Attempt,
    private readonly call: Call,
    private readonly depth: number,
    private readonly isWriting: boolean,
  ) {
    this.choice = startChoosing(call);
    this.spent = call.output.spent;
    this.verdicts = isWriting ? undefined : judgeCases(cases, input, call);
  }

  /** The lowest penalty wins, then the first. */
  run(): BestCase {
    const [fits, failures]: [Trial[], Trial[]] = [[], []];
    let best: Trial | undefined;
    for (let index = 0; index < this.cases.length; index++) {
      const verdict = this.verdictOf(index);
      if (verdict.isRuledOut || (best?.penalty === 0 && matchesAllOf(this.verdictOf(best.index), verdict))) continue;
      const trial = this.tryCase(index);
      if (this.call.isStopped) return { ...trial, index: -1, result: FAIL };
      (trial.result === FAIL ? failures : fits).push(trial);
      if (trial.result !== FAIL && (!best || trial.penalty < best.penalty)) best = trial;
    }
    const isMeant = (index: number): boolean => {
      const verdict = this.verdictOf(index);
      return verdict.matched.length > 0 && !fits.some((fit) => matchesAllOf(this.verdictOf(fit.index), verdict));
    };
    // A case that only lacks one of its literals is still meant by the others.
    const lacking = best ? this.ruledOut().filter(isMeant) : [];
    const meant = [...failures.filter(({ index }) => isMeant(index)), ...lacking.map((index) => this.tryCase(index))];
    if (meant.length > 0) return this.explainedBy(this.closest(meant));
    if (!best) return this.explainNoFit(failures);
    return best.penalty === 0 ? best : this.settleDrops(best, fits, failures);
  }

  private verdictOf(index: number): Verdict {
    return this.verdicts?.[index] ?? UNJUDGED;
  }

  private tryCase(index: number): Trial {
    const { call, choice } = this;
    const undo = referencesOf(call)?.checkpoint();
    const visits = (choice.visits = []);
    choice.penalty = 0;
    call.output.spent = this.spent;
    const result = this.attempt(this.cases[index]!);
    undo?.();
    return { index, result, penalty: choice.penalty, problems: result === FAIL ? call.problems : [], visits };
  }

  /** The best case drops something. Another may keep it, or show that it is a mistake. */
  private settleDrops(best: Trial, fits: readonly Trial[], failures: readonly Trial[]): BestCase {
    const { cases, input, call } = this;
    const isPlain = ({ index }: Trial): boolean => cases[index]!.descriptor.kind !== 'class';
    const others = fits.filter((fit) => fit !== best);
    const winner = isPlain(best) ? joinTrials(best, others.filter(isPlain), call) : best;
    if (this.isWriting) {
      // A case that fails is not passed over for one that would drop more. Keys that are kept do not count.
      const closest = this.closest(failures.map((trial) => withUnseenDrops(trial, winner, input, call)));
      return closest && Math.round(2 * closest.penalty) < Math.round(2 * winner.penalty)
        ? this.explainedBy(closest)
        : winner;
    }
    const ruledOut = this.ruledOut().map((index): Trial => {
      const visit: Visit = { plan: cases[index]!.plan()!, holder: input as JsonObject, dropped: [] };
      return { index, result: FAIL, penalty: 0, problems: [], visits: [visit] };
    });
    const losers = [...others, ...failures, ...ruledOut];
    const objection = new DropCheck(cases, input, winner, losers, call, this.depth).objection();
    return objection ? this.explainedBy({ ...winner, ...objection }) : winner;
  }

  private ruledOut(): number[] {
    return this.cases.flatMap((_, index) => (this.verdictOf(index).isRuledOut ? index : []));
  }

  /** Whether a case takes no JSON of this kind, and so explains nothing. */
  private isOtherKind({ index, problems }: Trial): boolean {
    const { descriptor } = this.cases[index]!;
    if (descriptor.kind === 'literal')
      return !descriptor.values.some((value) => value !== null && typeof value === typeof this.input);
    return problems.length === 1 && isWrongKind(problems[0]!);
  }

  private closest(failures: readonly Trial[]): Trial | undefined {
    const distance = ({ index, penalty, problems }: Trial): number =>
      hasOtherHead(this.cases[index]!, this.input) ? Infinity : penalty + problems.length;
    return failures
      .filter((trial) => !this.isOtherKind(trial))
      .reduce<Trial | undefined>(
        (near, trial) => (near && distance(near) <= distance(trial) ? near : trial),
        undefined,
      );
  }

  /** The cases that literals ruled out are tried after all, as one of them may be the closest. */
  private explainNoFit(failures: readonly Trial[]): BestCase {
    const { cases, input, call } = this;
    const ruledOut = this.ruledOut();
    const refuseKey = (key: string): BestCase | undefined => {
      const plans = cases.flatMap((item) => item.plan() ?? []).filter(({ table }) => table.isClaimed(key));
      const isCause = plans.length === ruledOut.filter((index) => this.verdictOf(index).key === key).length;
      if (!isCause || !noLiteralFits(plans, input as JsonObject, key, call)) return undefined;
      return { index: -1, result: call.under(key, FAIL), penalty: 0, problems: call.problems, visits: [] };
    };
    const [key, ...otherKeys] = new Set(ruledOut.map((index) => this.verdictOf(index).key));
    const isOneKey = key !== undefined && otherKeys.length === 0 && !this.closest(failures);
    const refusal = isOneKey && refuseKey(key);
    if (refusal) return refusal;
    const trials = [...failures, ...ruledOut.map((index) => this.tryCase(index))].sort((a, b) => a.index - b.index);
    const closest = this.closest(trials.filter(({ result }) => result === FAIL));
    const cause = closest && this.verdictOf(closest.index).key;
    return (cause !== undefined && refuseKey(cause)) || this.explainedBy(closest);
  }

  private explainedBy(closest: Trial | undefined): BestCase {
    const { cases, input } = this;
    const note = closest && `No case fits; the closest is ${caseLabelOf(cases[closest.index]!.descriptor)}.`;
    const problems: readonly Problem[] = closest?.problems.map((problem) =>
      partsOf(problem.text)[1]?.includes('No case fits')
        ? problem
        : { ...problem, text: advising(problem.text, note!) },
    ) ?? [
      {
        code: 'type',
        path: [],
        text: `expected one of ${listLabels(cases.map(({ descriptor }) => descriptor))}, found ${describe(input)}.`,
      },
    ];
    return { index: -1, result: FAIL, penalty: 0, problems, visits: closest?.visits ?? [] };
  }
}
