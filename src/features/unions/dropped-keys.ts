// What becomes of the keys that a winning case drops, at any depth.
import type { Plan } from '../../converters/objects/plan';
import { type Problem, withWholePath } from '../../errors/issue';
import type { JsonObject, Key } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { lazy } from '../../runtime/converter';
import { readAt } from '../../runtime/input';
import { joinKeys } from '../../runtime/join';
import { weightAt } from '../../runtime/penalty';
import { referencesOf } from '../references/state';
import { restOf } from '../rest-keys/rest';
import { startChoosing } from './choice';
import { Lookup, noLiteralFits } from './literals';
import type { BestCase, ShapeCase, Trial, Visit, Visits } from './trial';

type ByHolder = ReadonlyMap<object, readonly Visit[]>;

function byHolder(visits: Visits, found: Map<object, Visit[]> = new Map()): ByHolder {
  for (const visit of visits) {
    if (Array.isArray(visit)) byHolder(visit, found);
    else found.set(visit.holder, [...(found.get(visit.holder) ?? []), visit]);
  }
  return found;
}

/** The winner, with the keys that only the other fitting cases keep. */
export function joinTrials(winner: Trial, others: readonly Trial[], call: Call): BestCase {
  const result = others.reduce((joined, other) => joinKeys(joined, other.result), winner.result);
  if (result === winner.result) return winner;
  const theirs = others.map((other) => byHolder(other.visits));
  const own = byHolder(winner.visits);
  let { penalty } = winner;
  const visits = [...own.values()].flat().map((visit): Visit => {
    const { plan, holder } = visit;
    const keeps = (other: Visit, key: string): boolean => other.plan.contract.plain && !other.dropped.includes(key);
    const isKept = (key: string): boolean =>
      plan.contract.plain && theirs.some((met) => met.get(holder)?.some((other) => keeps(other, key)));
    for (const key of visit.dropped.filter(isKept)) penalty -= weightAt(holder, key, call);
    return { plan, holder, dropped: visit.dropped.filter((key) => !isKept(key)) };
  });
  // What the others declare counts as declared by this choice.
  const declared = theirs.flatMap((met) => [...met.values()].flat());
  const all = [...visits, ...declared.map((visit) => (own.has(visit.holder) ? { ...visit, dropped: [] } : visit))];
  return { ...winner, result, penalty: Math.max(penalty, 0), visits: all, joined: others.map(({ index }) => index) };
}

/** Where each container inside `root` stands. No getter is called for this. */
function placesIn(root: object): Map<object, readonly [holder: object, key: Key] | undefined> {
  const places = new Map<object, readonly [object, Key] | undefined>([[root, undefined]]);
  for (const holder of places.keys()) {
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const part: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      const isContainer = typeof part === 'object' && part !== null && !ArrayBuffer.isView(part);
      if (isContainer && !places.has(part)) places.set(part, [holder, key]);
    }
  }
  return places;
}

/** A case that refuses a container never sees the keys that the winner drops inside it. It would keep none of them either. */
export function withUnseenDrops(failure: Trial, winner: Trial, input: unknown, call: Call): Trial {
  const refused = failure.problems.map((problem) =>
    withWholePath(problem).path.reduce(
      (holder, key) => Object.getOwnPropertyDescriptor(holder ?? {}, key)?.value as unknown,
      input,
    ),
  );
  const unseen = placesIn(refused);
  const seen = byHolder(failure.visits);
  let { penalty } = failure;
  for (const { holder, dropped } of [...byHolder(winner.visits).values()].flat())
    if (unseen.has(holder) && !seen.has(holder)) for (const key of dropped) penalty += weightAt(holder, key, call);
  return { ...failure, penalty };
}

/** A case that has lost, or was ruled out. */
interface Loser {
  readonly trial: Pick<Trial, 'index' | 'problems' | 'visits'>;
  readonly met: ByHolder;
}

/** What a case that declares a key finds wrong with its value, which may be nothing. */
interface Objection {
  readonly index: number;
  readonly plan?: Plan;
  readonly problems: readonly Problem[];
  /** The objects that it met under the key. */
  readonly visits: Visits;
}

/** Looks for a dropped key whose value is wrong for every case that declares it. */
export class DropCheck {
  private readonly own: ByHolder;
  private readonly losers: readonly Loser[];
  private readonly places = lazy(() => placesIn(this.input as object));

  constructor(
    private readonly cases: readonly ShapeCase[],
    private readonly input: unknown,
    winner: Pick<Trial, 'visits'>,
    losers: readonly Loser['trial'][],
    private readonly call: Call,
    private readonly depth: number,
  ) {
    this.own = byHolder(winner.visits);
    this.losers = losers.map((trial) => ({ trial, met: byHolder(trial.visits) }));
  }

  /** The issues of those keys, and the first case that has one. */
  objection(): Pick<Objection, 'index' | 'problems'> | undefined {
    const found: Pick<Objection, 'index' | 'problems'>[] = [];
    for (const { holder, dropped } of [...this.own.values()].flat()) {
      for (const key of dropped) {
        const objection = found.length < this.call.settings.maxIssues && this.objectionTo(holder, key);
        if (objection) found.push(objection);
      }
    }
    return found[0] && { index: found[0].index, problems: found.flatMap(({ problems }) => problems) };
  }

  private objectionTo(holder: JsonObject, key: string): Pick<Objection, 'index' | 'problems'> | undefined {
    const { call } = this;
    const [objections, consents]: [Objection[], Objection[]] = [[], []];
    for (const loser of this.losers) {
      const answer = this.askCase(loser, holder, key);
      if (answer) (answer.problems.length > 0 ? objections : consents).push(answer);
    }
    const [first] = objections;
    if (!first) return undefined;
    if (consents.length > 0) {
      // A case may take the value only because it drops the very part that is wrong.
      let deeper: ReturnType<DropCheck['objection']>;
      for (const consent of consents) {
        const others = [...objections, ...consents.filter((other) => other !== consent)];
        deeper = new DropCheck(this.cases, this.input, consent, others, call, this.depth + 1).objection();
        if (!deeper) break;
      }
      return deeper;
    }
    const plans = objections.flatMap(({ plan }) => plan ?? []);
    if (plans.length < objections.length || !noLiteralFits(plans, holder, key, call)) call.reject(first.problems);
    call.under(key, FAIL);
    for (const [, step] of this.stepsAbove(holder)) call.under(step, FAIL);
    return { index: first.index, problems: call.problems };
  }

  /** Nothing if the case does not declare the key, or if another key has ruled it out. */
  private askCase(loser: Loser, holder: JsonObject, key: string): Objection | undefined {
    const { call } = this;
    const { index, problems } = loser.trial;
    if (holder === this.input && this.cases[index]!.descriptor.kind === 'record') {
      const under = problems.map(withWholePath).filter(({ path }) => path[0] === key);
      // A key that the record does not allow is not declared by it.
      if (under[0]?.code === 'unknown_key' && under[0].path.length === 1) return undefined;
      return { index, problems: under.map((problem) => ({ ...problem, path: problem.path.slice(1) })), visits: [] };
    }
    for (const { plan } of loser.met.get(holder) ?? []) {
      const slot = plan.read[plan.table.find(key) ?? -1];
      const converter = slot && !slot.route ? slot.converter : restOf(plan)?.entryFor(key)?.converter;
      if (!converter || this.isRuledOut(loser, holder, key)) continue;
      const undo = referencesOf(call)?.checkpoint();
      const visits = (startChoosing(call).visits = []);
      const isWrong = readAt(converter, holder, key, call, this.depth + 1) === FAIL;
      undo?.();
      return { index, plan, problems: isWrong ? call.problems : [], visits };
    }
    return undefined;
  }

  /** The literals that count are those beside the key, and those of the objects around it. */
  private isRuledOut({ trial, met }: Loser, holder: JsonObject, key: string): boolean {
    const hasOtherTag = trial.problems.some(
      (problem) => problem.code === 'unknown_tag' && !withWholePath(problem).path.includes(key),
    );
    const contradicts = (visit: Visit): boolean =>
      new Lookup(visit.holder, this.call).judge(visit.plan, visit.holder === holder ? key : '').isRuledOut;
    const around = [holder, ...this.stepsAbove(holder).map(([outer]) => outer)];
    return hasOtherTag || around.some((each) => met.get(each)?.some(contradicts));
  }

  /** The steps from a container up to the input. */
  private stepsAbove(holder: object): (readonly [holder: object, key: Key])[] {
    const place = holder === this.input ? undefined : this.places().get(holder);
    return place ? [place, ...this.stepsAbove(place[0])] : [];
  }
}
