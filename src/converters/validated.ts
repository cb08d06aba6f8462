import type { Problem } from '../errors/issue';
import { refuseAsync } from '../errors/json-error';
import { describe, messageOf } from '../errors/message';
import type { Check } from '../metadata/annotations';
import type { Bound } from './bound';
import { FAIL, type Run } from './run';

interface StandardResult {
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

function problemsOf(check: Check, value: unknown, where: string): Problem[] {
  const standard = '~standard' in check;
  const result = (standard ? check['~standard'].validate(value) : check(value as never)) as
    StandardResult | boolean | string;
  refuseAsync(result, `${where}: its @JsonValidate check`);
  if (!standard) {
    const text = typeof result === 'string' ? messageOf(result) : `${describe(value)} fails its check.`;
    return result === true ? [] : [{ code: 'validation', path: [], text }];
  }
  return ((result as StandardResult).issues ?? []).map(({ message, path = [] }) => ({
    code: 'validation',
    path: path
      .map((step) => (typeof step === 'object' ? step.key : step))
      .map((key) => (typeof key === 'symbol' ? String(key) : key)),
    text: messageOf(message),
  }));
}

/** Runs `@JsonValidate` checks both ways, since a value that fails them would not read back. */
export function validated(inner: Bound, checks: readonly Check[], where: string): Bound {
  const passesChecks = (value: unknown, run: Run): boolean => {
    if (value === undefined) return true;
    try {
      const problems = checks.flatMap((check) => problemsOf(check, value, where));
      return problems.length === 0 || run.reject(problems) !== FAIL;
    } catch (error) {
      return run.threw(error, 'the check') !== FAIL;
    }
  };
  return {
    passing: 0,
    parts: () => [inner],
    read(json, run, depth, holder, key) {
      const value = inner.read(json, run, depth, holder, key);
      return value !== FAIL && passesChecks(value, run) ? value : FAIL;
    },
    write(value, run, depth) {
      const json = inner.write(value, run, depth);
      return json !== FAIL && passesChecks(value, run) ? json : FAIL;
    },
  };
}
