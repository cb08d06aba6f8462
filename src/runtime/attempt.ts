// A value may be read or written only to see whether its type fits. That is a trial, and it can be rolled back.
import { type Call, FAIL } from './call';
import type { Outcome, PairMap } from './trials';

const NO_PROBLEMS: Outcome['problems'] = [];

/** Several ways to convert one value. */
export interface Runner {
  run(index: number): unknown;
}

/** Whether the value at hand is part of a trial, whose result may yet be dropped. */
export function isTrial({ trials }: Call): boolean {
  return trials !== undefined && !trials.isReplaying;
}

/** Whether this is a trial. If it is, the caller leaves its work for when the winner runs again. */
export function putOffInTrial(call: Call): boolean {
  return isTrial(call) && (call.trials!.needsReplay = true);
}

/** Runs one way, which may not change its input. What it costs is in the outcome, and not yet on the call. */
function measure(call: Call, runner: Runner, index: number): Outcome {
  const { penalty, reuse, mayKeep, output } = call;
  const { spent } = output;
  call.penalty = 0;
  // Writing never changes its input.
  if (call.root && reuse) {
    call.reuse = false;
    call.mayKeep = true;
  }
  const result = runner.run(index);
  const problems = result === FAIL ? call.problems : NO_PROBLEMS;
  const outcome: Outcome = { result, penalty: call.penalty, problems, spent: output.spent - spent };
  call.penalty = penalty;
  call.reuse = reuse;
  call.mayKeep = mayKeep;
  output.spent = spent;
  return outcome;
}

/** Runs one way as a trial, and leaves the call as it was. */
export function attempt(call: Call, runner: Runner, index: number): Outcome {
  const rollbacks = call.states?.map((state) => state.checkpoint?.());
  const outcome = measure(call, runner, index);
  rollbacks?.forEach((rollBack) => rollBack?.());
  return outcome;
}

/** The user's code may change what it is given, and another trial may yet need the input. So it gets copies. */
export function withCopies(call: Call, read: () => unknown): unknown {
  const { mayKeep } = call;
  call.mayKeep = false;
  const value = read();
  call.mayKeep = mayKeep;
  return value;
}

/** Goes on as if the call had just had this outcome. */
export function adopt({ result, penalty, problems, spent }: Outcome, call: Call): unknown {
  call.penalty += penalty;
  call.output.spent += spent;
  return result === FAIL ? call.reject(problems) : result;
}

/** Converts `input` unless `owner` has done so before. */
export function once(known: PairMap<Outcome>, owner: object, input: unknown, call: Call, run: () => unknown): unknown {
  if (typeof input !== 'object' || input === null) return run();
  const outcome = known.get(owner, input);
  if (outcome) call.output.hasSharedParts = true;
  return adopt(outcome ?? known.set(owner, input, measure(call, { run }, 0)), call);
}
