import { type Normal, labelOf } from '../contracts/shape';
import type { Problem } from '../errors/issue';
import { describe } from '../errors/message';
import { isObject } from '../json/value';
import type { Bound } from './bound';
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

/**
 * Tries each case. The lowest penalty wins, then the first; if all fail, the closest explains. When writing, a penalty
 * is data that is dropped, so a case that fails is not passed over for one that would drop more.
 */
function tryAll(cases: readonly Alternative[], input: unknown, attempt: Attempt, run: Run, isWriting: boolean): Choice {
  const { penalty: before } = run;
  let best: Choice | undefined;
  let nearest: { distance: number; penalty: number; label: string; problems: readonly Problem[] } | undefined;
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
      nearest = { distance: penalty + problems.length, penalty, label: labelOf(item.shape), problems };
    }
  }
  run.penalty = before;
  if (best && !(isWriting && nearest && nearest.penalty < best.penalty)) return best;
  const labels = cases.map(({ shape }) => labelOf(shape)).join(', ');
  const problems: readonly Problem[] = nearest?.problems.map((problem) =>
    problem.text.includes('No case fits')
      ? problem
      : { ...problem, text: `${problem.text} No case fits; the closest is ${nearest.label}.` },
  ) ?? [{ code: 'type', path: [], text: `expected one of ${labels}, found ${describe(input)}.` }];
  return { index: -1, result: FAIL, penalty: 0, problems };
}

/** Each container's choice is remembered until the outermost is made, so nesting does not multiply the time. */
export function choose(
  cases: readonly Alternative[],
  input: unknown,
  attempt: Attempt,
  run: Run,
  isWriting: boolean = false,
): Choice {
  const { reuse, choices: outer } = run;
  const isReference = run.references !== undefined && isObject(input) && '$ref' in input;
  const isRemembered = typeof input === 'object' && !isReference;
  let choice = isRemembered ? outer?.made.get(cases)?.get(input) : undefined;
  const isOutermost = !outer || outer.replaying;
  const choices: Choices = outer && (choice || !isOutermost) ? outer : { made: new Map(), replaying: false };
  run.choices = choices;
  if (!choice) {
    run.reuse = false;
    choice = tryAll(cases, input, attempt, run, isWriting);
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
