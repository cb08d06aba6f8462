import type { Problem } from '../../errors/issue';
import { refuseAsync } from '../../errors/json-error';
import { describe, messageOf } from '../../errors/message';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import type { Check } from './annotations';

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
export function validated(inner: TypeConverter, checks: readonly Check[], where: string): TypeConverter {
  const passesChecks = (value: unknown, call: Call): boolean => {
    if (value === undefined) return true;
    try {
      const problems = checks.flatMap((check) => problemsOf(check, value, where));
      return problems.length === 0 || call.reject(problems) !== FAIL;
    } catch (error) {
      return call.threw(error, 'the check') !== FAIL;
    }
  };
  return {
    passing: 0,
    parts: () => [inner],
    read(json, call, depth, holder, key) {
      const value = inner.read(json, call, depth, holder, key);
      return value !== FAIL && passesChecks(value, call) ? value : FAIL;
    },
    write(value, call, depth) {
      const json = inner.write(value, call, depth);
      return json !== FAIL && passesChecks(value, call) ? json : FAIL;
    },
  };
}
