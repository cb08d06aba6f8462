// One choice by shape, from its start on the call to its result.
import { adopt, attempt } from '../../runtime/attempt';
import { FAIL } from '../../runtime/call';
import { referencesOf } from '../references/state';
import { Choices, type Contest, type Decision, type KeptKey, choicesIn, decisionOf } from './contest';
import { withKeptKeys } from './kept-keys';
import { Search } from './search';

/** The search, unless the `leader` takes the input without a penalty. See `Group.leaderFor`. */
function decide(contest: Contest, leader: number, choices: Choices): Decision {
  const { call } = contest;
  choices.open++;
  const first = leader < 0 ? undefined : attempt(call, contest, leader);
  const isSettled = first && (call.isStopped || (first.result !== FAIL && first.penalty === 0));
  const decision = isSettled
    ? decisionOf(first, leader)
    : new Search(contest, first && decisionOf(first, leader)).decide();
  choices.open--;
  return decision;
}

/** Runs the winner once more, for good, and with it whatever converts the keys that are kept. */
function replay(contest: Contest, { index, kept }: Decision): unknown {
  const { call } = contest;
  const { reuse } = call;
  call.reuse &&= kept.length === 0;
  // A joined case reads or writes the winner's own object, so what it leaves on the call is taken back.
  const joined = new Map(
    kept.flatMap((key) => (key.key === undefined ? [[key, attempt(call, contest, key.decision.index).result]] : [])),
  );
  const valueOf = (key: KeptKey): unknown => (joined.has(key) ? joined.get(key) : replay(key.contest, key.decision));
  let result = contest.run(index);
  if (result !== FAIL && kept.length > 0) result = withKeptKeys(result, kept, valueOf, call, 'change');
  call.reuse = reuse;
  return result;
}

/**
 * What a decision is remembered under: a container itself, and for a `$ref` its id. A `$ref` to an object that is known
 * already costs nothing, and that object may belong to a case that will yet lose, so it is not remembered.
 */
function memoKeyOf({ call, direction }: Contest, input: unknown): unknown {
  if (typeof input !== 'object' || input === null) return undefined;
  const references = direction === 'read' ? referencesOf(call) : undefined;
  if (!references || !('$ref' in input)) return input;
  return references.entriesOf(references.targets.get(input.$ref)).length > 0 ? undefined : input.$ref;
}

function recall({ call, shape }: Contest, { decisions }: Choices, key: unknown): Decision | undefined {
  const ofTarget = typeof key === 'string' ? decisions.get(shape, referencesOf(call)!.targets.get(key)) : undefined;
  return ofTarget && ofTarget.result !== FAIL ? ofTarget : decisions.get(shape, key);
}

/** Decides a contest, and leaves the call as if only the winner had run. */
export function choose(contest: Contest, leader: number, input: unknown): Decision {
  const { call } = contest;
  const outer = choicesIn(call);
  const key = outer && memoKeyOf(contest, input);
  let decision = key === undefined ? undefined : recall(contest, outer!, key);
  if (decision && contest.direction === 'write') call.output.hasSharedParts = true;
  if (outer && !outer.isReplaying) {
    decision ??= decide(contest, leader, outer);
    if (key !== undefined) outer.decisions.set(contest.shape, key, decision);
    adopt(decision, call);
    return decision;
  }
  const choices = (call.trials = decision ? outer! : new Choices());
  try {
    decision ??= decide(contest, leader, choices);
    const wasRolledBack = choices.needsReplay || call.states?.some((state) => state.checkpoint !== undefined);
    if (decision.result === FAIL || !wasRolledBack) {
      adopt(decision, call);
      return decision;
    }
    choices.isReplaying = true;
    choices.isRepeating = false;
    return { ...decision, result: replay(contest, decision) };
  } finally {
    call.trials = outer;
  }
}
