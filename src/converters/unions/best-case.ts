import { type AnyDescriptor, labelOf } from '../../contracts/descriptors';
import { type Problem, isWrongKind } from '../../errors/issue';
import { describe } from '../../errors/message';
import { isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { BestCase, CaseMemo } from '../../runtime/case-memo';
import type { TypeConverter } from '../../runtime/converter';

export interface ShapeCase {
  readonly descriptor: AnyDescriptor;
  readonly converter: TypeConverter;
  /** Whether this case would take all that `other` writes. */
  covers(other: ShapeCase): boolean;
}

type Attempt = (item: ShapeCase) => unknown;

function isMismatch(problems: readonly Problem[]): boolean {
  return problems.length === 1 && isWrongKind(problems[0]!);
}

/**
 * Tries each case. The lowest penalty wins, then the first; if all fail, the closest explains. When writing, a penalty
 * is data that is dropped, so a case that fails is not passed over for one that would drop more.
 */
function tryAll(
  cases: readonly ShapeCase[],
  input: unknown,
  attempt: Attempt,
  call: Call,
  isWriting: boolean,
): BestCase {
  const { penalty: before } = call;
  let best: BestCase | undefined;
  let nearest: { distance: number; penalty: number; label: string; problems: readonly Problem[] } | undefined;
  for (const [index, item] of cases.entries()) {
    const undo = call.references?.checkpoint();
    call.penalty = 0;
    const result = attempt(item);
    const { penalty, problems } = call;
    undo?.();
    if (call.isStopped) return { index: -1, result: FAIL, penalty: 0, problems };
    if (result !== FAIL) {
      if (!best || penalty < best.penalty) best = { index, result, penalty, problems: [] };
      if (penalty === 0) break;
    } else if (!isMismatch(problems) && penalty + problems.length < (nearest?.distance ?? Infinity)) {
      nearest = { distance: penalty + problems.length, penalty, label: labelOf(item.descriptor), problems };
    }
  }
  call.penalty = before;
  if (best && !(isWriting && nearest && nearest.penalty < best.penalty)) return best;
  const labels = cases.map(({ descriptor }) => labelOf(descriptor)).join(', ');
  const problems: readonly Problem[] = nearest?.problems.map((problem) =>
    problem.text.includes('No case fits')
      ? problem
      : { ...problem, text: `${problem.text} No case fits; the closest is ${nearest.label}.` },
  ) ?? [{ code: 'type', path: [], text: `expected one of ${labels}, found ${describe(input)}.` }];
  return { index: -1, result: FAIL, penalty: 0, problems };
}

/** Each container's best case is remembered until the outermost is found, so nesting does not multiply the time. */
export function findBestCase(
  cases: readonly ShapeCase[],
  input: unknown,
  attempt: Attempt,
  call: Call,
  isWriting: boolean = false,
): BestCase {
  const { reuse, caseMemo: outer } = call;
  const isReference = call.references !== undefined && isObject(input) && '$ref' in input;
  const isRemembered = typeof input === 'object' && !isReference;
  let best = isRemembered ? outer?.made.get(cases)?.get(input) : undefined;
  const isOutermost = !outer || outer.replaying;
  const caseMemo: CaseMemo = outer && (best || !isOutermost) ? outer : { made: new Map(), replaying: false };
  call.caseMemo = caseMemo;
  if (!best) {
    call.reuse = false;
    best = tryAll(cases, input, attempt, call, isWriting);
    call.reuse = reuse;
    if (isRemembered && !isOutermost)
      caseMemo.made.set(cases, (caseMemo.made.get(cases) ?? new Map<unknown, BestCase>()).set(input, best));
  }
  call.penalty += best.penalty;
  if (best.index < 0) call.reject(best.problems);
  else if (call.references && isOutermost) {
    caseMemo.replaying = true;
    best = { ...best, result: attempt(cases[best.index]!) };
  }
  call.caseMemo = outer;
  return best;
}
