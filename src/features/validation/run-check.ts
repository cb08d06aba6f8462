import type { Path, Problem } from '../../errors/issue';
import { refuseAsync } from '../../errors/json-error';
import { describe, messageOf } from '../../errors/message';
import type { Check, CheckIssue, CheckResult } from './annotations';

interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

export interface Outcome {
  /** Their paths are still made of properties. */
  readonly problems: readonly Problem[];
  /** What a Standard Schema made of the value. */
  readonly made?: unknown;
}

function problemAt(path: Path, message: string): Problem {
  return { code: 'validation', path, text: messageOf(message) };
}

function ofSchema({ value, issues = [] }: StandardResult): Outcome {
  const problems = issues.map((issue) => {
    const keys = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
    const path = keys.map((key) => (typeof key === 'symbol' ? String(key) : key));
    return { ...problemAt(path, issue.message), cause: issue };
  });
  return { problems, made: value };
}

function ofFunction(result: CheckResult, value: unknown): Problem[] {
  if (result === true) return [];
  if (typeof result === 'string') return [problemAt([], result)];
  const issues = [result].flat() as (Partial<CheckIssue> | undefined)[];
  if (issues.some((issue) => typeof issue?.message !== 'string'))
    return [problemAt([], `${describe(value)} fails its check.`)];
  return issues.map((issue) => problemAt([issue!.path ?? []].flat(), issue!.message!));
}

/** `where` names the member or the class. */
export function runCheck(check: Check, value: unknown, where: string): Outcome {
  const isSchema = '~standard' in check;
  const result = isSchema ? check['~standard'].validate(value) : check(value as never);
  refuseAsync(result, `${where}: its @JsonValidate check`);
  return isSchema ? ofSchema(result as StandardResult) : { problems: ofFunction(result as CheckResult, value) };
}
