import type { Call } from '../../runtime/call';
import { joinKeys } from '../../runtime/join';
import { referencesOf } from '../references/state';
import type { ReferenceTable } from '../references/table';
import { startChoosing } from './choice';
import { type Attempt, Search } from './search';
import type { BestCase, CaseMemo, ShapeCase } from './trial';

/** Runs the winners once more, for good. What the others leave on the call is dropped again. */
function replay({ index, joined = [] }: BestCase, cases: readonly ShapeCase[], attempt: Attempt, call: Call): unknown {
  const more = joined.map((other) => {
    const undo = referencesOf(call)?.checkpoint();
    const result = attempt(cases[other]!);
    undo?.();
    return result;
  });
  return more.reduce((result, other) => joinKeys(result, other), attempt(cases[index]!));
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
  depth: number,
  isWriting: boolean = false,
): BestCase {
  const { reuse } = call;
  const choice = startChoosing(call);
  const { memo: outer, penalty, visits } = choice;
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
    best = new Search(cases, input, attempt, call, depth, isWriting).run();
    call.reuse = reuse;
    if (key !== undefined && !isOutermost)
      caseMemo.made.set(cases, (caseMemo.made.get(cases) ?? new Map<unknown, BestCase>()).set(key, best));
  }
  choice.penalty = penalty + best.penalty;
  choice.visits = visits;
  if (!isOutermost) visits.push(best.visits);
  if (best.index < 0) call.reject(best.problems);
  else if ((references || choice.needsReplay) && isOutermost) {
    caseMemo.replaying = true;
    best = { ...best, result: replay(best, cases, attempt, call) };
  }
  choice.memo = outer;
  return best;
}
