import { type AnyDescriptor, labelOf } from '../../contracts/descriptors';
import { type Problem, isWrongKind } from '../../errors/issue';
import { describe } from '../../errors/message';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { referencesOf } from '../references/state';
import type { ReferenceTable } from '../references/table';
import { startChoosing } from './choice';
import type { BestCase, CaseMemo } from './trial';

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
  const choice = startChoosing(call);
  const { penalty: before } = choice;
  const { spent } = call.output;
  let best: BestCase | undefined;
  let nearest: { distance: number; penalty: number; label: string; problems: readonly Problem[] } | undefined;
  for (const [index, item] of cases.entries()) {
    const undo = referencesOf(call)?.checkpoint();
    choice.penalty = 0;
    call.output.spent = spent;
    const result = attempt(item);
    const { penalty } = choice;
    const { problems } = call;
    undo?.();
    if (call.isStopped) return { index: -1, result: FAIL, penalty: 0, problems };
    if (result !== FAIL) {
      if (!best || penalty < best.penalty) best = { index, result, penalty, problems: [] };
      if (penalty === 0) break;
    } else if (!isMismatch(problems) && penalty + problems.length < (nearest?.distance ?? Infinity)) {
      nearest = { distance: penalty + problems.length, penalty, label: labelOf(item.descriptor), problems };
    }
  }
  choice.penalty = before;
  if (best && !(isWriting && nearest && nearest.penalty < best.penalty)) return best;
  const labels = cases.map(({ descriptor }) => labelOf(descriptor)).join(', ');
  const problems: readonly Problem[] = nearest?.problems.map((problem) =>
    problem.text.includes('No case fits')
      ? problem
      : { ...problem, text: `${problem.text} No case fits; the closest is ${nearest.label}.` },
  ) ?? [{ code: 'type', path: [], text: `expected one of ${labels}, found ${describe(input)}.` }];
  return { index: -1, result: FAIL, penalty: 0, problems };
}

/**
 * What a search's result is remembered under: a container itself, and for a `$ref` its id. A `$ref` to an object that is
 * known already costs nothing, and that object may belong to a case that will yet lose, so it is not remembered.
 */
function memoKeyOf(input: unknown, references: ReferenceTable | undefined, isWriting: boolean): unknown {
  if (typeof input !== 'object' || input === null) return undefined;
  if (isWriting || !references || !('$ref' in input)) return input;
  return references.entriesOf(references.targets.get(input.$ref)).length > 0 ? undefined : input.$ref;
}

/** Each container's best case is remembered until the outermost is found, so nesting does not multiply the time. */
export function findBestCase(
  cases: readonly ShapeCase[],
  input: unknown,
  attempt: Attempt,
  call: Call,
  isWriting: boolean = false,
): BestCase {
  const { reuse } = call;
  const choice = startChoosing(call);
  const { memo: outer } = choice;
  const references = referencesOf(call);
  const key = memoKeyOf(input, references, isWriting);
  const made = outer?.made.get(cases);
  const ofTarget = typeof key === 'string' ? made?.get(references!.targets.get(key)) : undefined;
  let best = ofTarget && ofTarget.index >= 0 ? ofTarget : key === undefined ? undefined : made?.get(key);
  if (best && isWriting) call.output.hasSharedParts = true;
  const isOutermost = !outer || outer.replaying;
  const caseMemo: CaseMemo = outer && (best || !isOutermost) ? outer : { made: new Map(), replaying: false };
  choice.memo = caseMemo;
  if (!best) {
    call.reuse = false;
    best = tryAll(cases, input, attempt, call, isWriting);
    call.reuse = reuse;
    if (key !== undefined && !isOutermost)
      caseMemo.made.set(cases, (caseMemo.made.get(cases) ?? new Map<unknown, BestCase>()).set(key, best));
  }
  choice.penalty += best.penalty;
  if (best.index < 0) call.reject(best.problems);
  else if ((references || choice.needsReplay) && isOutermost) {
    caseMemo.replaying = true;
    best = { ...best, result: attempt(cases[best.index]!) };
  }
  choice.memo = outer;
  return best;
}
