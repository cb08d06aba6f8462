import { gather } from '../contracts/checks';
import { isInstanceOf } from '../contracts/classes';
import { equal } from '../contracts/equal';
import { type Normal, labelOf } from '../contracts/shape';
import type { Problem } from '../errors/issue';
import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { isObject, isPlainObject } from '../json/value';
import { type Binder, type Bound, lazy } from './bound';
import type { Choice, Choices } from './choices';
import { FAIL, type Run } from './run';

export interface Alternative {
  readonly shape: Normal;
  readonly bound: Bound;
  /** Whether this case would take all that `other` writes. */
  covers(other: Alternative): boolean;
}

type Attempt = (item: Alternative) => unknown;

function isMismatch(problems: readonly Problem[]): boolean {
  return problems.length === 1 && problems[0]!.path.length === 0 && problems[0]!.code === 'type';
}

/** Tries each case. The lowest penalty wins, then the first; if all fail, the closest explains. */
function tryAll(cases: readonly Alternative[], input: unknown, attempt: Attempt, run: Run): Choice {
  const { penalty: before } = run;
  let best: Choice | undefined;
  let nearest: { distance: number; label: string; problems: readonly Problem[] } | undefined;
  for (const [index, item] of cases.entries()) {
    const undo = run.references?.checkpoint();
    run.penalty = 0;
    const result = attempt(item);
    const { penalty, problems } = run;
    undo?.();
    if (result !== FAIL) {
      if (!best || penalty < best.penalty) best = { index, result, penalty, problems: [] };
      if (penalty === 0) break;
    } else if (!isMismatch(problems) && penalty + problems.length < (nearest?.distance ?? Infinity)) {
      nearest = { distance: penalty + problems.length, label: labelOf(item.shape), problems };
    }
  }
  run.penalty = before;
  if (best) return best;
  const labels = cases.map(({ shape }) => labelOf(shape)).join(', ');
  const problems: readonly Problem[] = nearest?.problems.map((problem) =>
    problem.text.includes('No case fits')
      ? problem
      : { ...problem, text: `${problem.text} No case fits; the closest is ${nearest.label}.` },
  ) ?? [{ code: 'type', path: [], text: `expected one of ${labels}, found ${describe(input)}.` }];
  return { index: -1, result: FAIL, penalty: 0, problems };
}

/** Each container's choice is remembered until the outermost is made, so nesting does not multiply the time. */
function choose(cases: readonly Alternative[], input: unknown, attempt: Attempt, run: Run): Choice {
  const { reuse, choices: outer } = run;
  const isReference = run.references !== undefined && isObject(input) && '$ref' in input;
  const isRemembered = typeof input === 'object' && !isReference;
  let choice = isRemembered ? outer?.made.get(cases)?.get(input) : undefined;
  const isOutermost = !outer || outer.replaying;
  const choices: Choices = outer && (choice || !isOutermost) ? outer : { made: new Map(), replaying: false };
  run.choices = choices;
  if (!choice) {
    run.reuse = false;
    choice = tryAll(cases, input, attempt, run);
    run.reuse = reuse;
    if (isRemembered && !isOutermost)
      choices.made.set(cases, (choices.made.get(cases) ?? new Map<unknown, Choice>()).set(input, choice));
  }
  run.penalty += choice.penalty;
  if (choice.index < 0) run.reject(choice.problems);
  else if (run.references && isOutermost) {
    choices.replaying = true;
    choice = { ...choice, result: attempt(cases[choice.index]!) };
  }
  run.choices = outer;
  return choice;
}

/** `t.oneOf` and untagged unions. `indexOf` gives the case that a value plainly belongs to, or -1. */
export function byShapeConverter<B extends Binder>(
  label: string,
  binder: B,
  casesFrom: (binder: B) => readonly Alternative[],
  indexOf: (value: unknown, cases: readonly Alternative[]) => number,
): Bound {
  const cases = casesFrom(binder);
  const sketches = lazy(() => casesFrom(binder.sketch()));
  const confusion = (earlier: Alternative, later: Alternative): string =>
    `${labelOf(later.shape)} would read back as ${labelOf(earlier.shape)}`;

  /** The case that would win `json` from the one that wrote it, and read it as something other than `value`. */
  const rivalOf = (index: number, value: unknown, json: unknown, run: Run, depth: number): Alternative | undefined => {
    const trial = run.forSketches();
    const sketch = ({ bound }: Alternative): { back: unknown; penalty: number } => {
      trial.penalty = 0;
      // A case that cannot be read at all is no rival; that is for a read to report.
      const [back = FAIL] = gather([], '', () => [bound.read(json, trial, depth)]) ?? [];
      return { back, penalty: trial.penalty };
    };
    const own = sketch(sketches()[index]!);
    const toBeat = own.back === FAIL ? 0 : own.penalty;
    return sketches().find((item, at) => {
      if (at === index || (at > index && toBeat === 0)) return false;
      const { back, penalty } = sketch(item);
      return back !== FAIL && (at < index ? penalty <= toBeat : penalty < toBeat) && !equal(back, value);
    });
  };

  const attemptWrite = ({ shape, bound }: Alternative, value: unknown, run: Run, depth: number): unknown => {
    const isPlain = isPlainObject(value);
    if (!isPlain && (shape.kind === 'object' || (shape.kind === 'class' && !isInstanceOf(value, shape.of)))) {
      return run.expected(labelOf(shape), value);
    }
    const json = bound.write(value, run, depth);
    // A plain object belongs to the case that drops the fewest of its keys, and to a class only for want of better.
    if (isPlain && shape.kind === 'object')
      run.penalty += Object.keys(value).filter((key) => !Object.hasOwn(shape.members, key)).length;
    if (isPlain && shape.kind === 'class')
      run.penalty += 0.5 + Math.max(0, Object.keys(value).length - Object.keys(Object(json) as object).length);
    return json;
  };

  return {
    passing: 0,
    parts() {
      const faults = cases.flatMap((later, index) => {
        const earlier = cases.slice(0, index).find((other) => other.covers(later));
        return earlier
          ? `${label}: ${confusion(earlier, later)}. Put the narrower case first, or use a tagged union.`
          : [];
      });
      if (faults.length > 0) throw setupError(...faults);
      return cases.map(({ bound }) => bound);
    },
    read: (json, run, depth, holder, key) =>
      choose(cases, json, ({ bound }) => bound.read(json, run, depth, holder, key), run).result,
    write(value, run, depth) {
      const { reuse } = run;
      run.reuse = false;
      const own = indexOf(value, cases);
      const { index, result } =
        own >= 0
          ? { index: own, result: cases[own]!.bound.write(value, run, depth) }
          : choose(cases, value, (item) => attemptWrite(item, value, run, depth), run);
      run.reuse = reuse;
      const isWritten =
        result !== FAIL && result !== undefined && !(isObject(result) && run.references && '$ref' in result);
      const rival = isWritten && (index > 0 || typeof result === 'object') && rivalOf(index, value, result, run, depth);
      return rival ? run.fail('ambiguous', `this ${confusion(rival, cases[index]!)}. Use a tagged union.`) : result;
    },
  };
}
