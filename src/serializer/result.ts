import type { Issue, Problem, Words } from '../errors/issue';
import { Refusal, errorOf, isStackOverflow } from '../errors/json-error';
import { toIssue } from '../errors/message';

/** What the `try` calls give: the value, or all that is wrong with the input. */
export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly issues: readonly [Issue, ...Issue[]] };

/** Stands in for the value of a read that failed. */
export class Failure {
  constructor(readonly problems: readonly Problem[]) {}
}

/** The problems behind an exception of our own or a full stack. Any other is thrown on. */
export function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof Refusal) return error.problems;
  if (!isStackOverflow(error)) throw error;
  const text: Words = [
    'nested too deeply for the call stack.',
    'Lower maxDepth, or look for a converter that calls itself.',
  ];
  return [{ code: 'limit', path: [], text, cause: error }];
}

export function orThrow<T>(outcome: unknown): T {
  if (outcome instanceof Failure) throw errorOf(outcome.problems);
  return outcome as T;
}

export function toResult<T>(outcome: unknown): Result<T> {
  return outcome instanceof Failure
    ? { ok: false, issues: outcome.problems.map(toIssue) as [Issue, ...Issue[]] }
    : { ok: true, value: outcome as T };
}
