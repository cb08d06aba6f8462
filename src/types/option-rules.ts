import { setupError } from '../errors/json-error';
import { describe, listChoices, quote } from '../errors/message';
import { didYouMean } from '../errors/suggest';
import { isObject } from '../json/value';

/** Gives what was expected if `value` breaks the rule. */
export type Rule = (value: unknown) => string | undefined;
export type Rules = Readonly<Record<string, Rule>>;

export function rule(expected: string, holds: (value: unknown) => boolean): Rule {
  return (value) => (holds(value) ? undefined : expected);
}

export function choice(...choices: unknown[]): Rule {
  return rule(listChoices(choices), (value) => choices.includes(value));
}

export function listOf(expected: string, ...types: string[]): Rule {
  return rule(
    `an array of ${expected}`,
    (value) => Array.isArray(value) && value.every((item) => item !== null && types.includes(typeof item)),
  );
}

export const anything: Rule = () => undefined;
export const flag: Rule = choice(true, false);
export const text: Rule = rule('a string', (value) => typeof value === 'string');
export const numeric: Rule = rule('a number', Number.isFinite);
export const callable: Rule = rule('a function', (value) => typeof value === 'function');
export const unknownKeys: Rule = choice('ignore', 'error');

const namedPolicy = choice('camelCase', 'PascalCase', 'snake_case', 'SCREAMING_SNAKE_CASE', 'kebab-case');
export const naming: Rule = (value) => callable(value) && namedPolicy(value)?.concat(', or a function');

export const DATE_RULES: Rules = {
  format: choice('iso', 'date', 'unix-seconds', 'unix-ms', 'microsoft'),
  offset: choice('required', 'optional'),
};
export const ENUM_RULES: Rules = { as: choice('name', 'value'), naming, caseInsensitive: flag };
export const MAP_RULES: Rules = { format: choice('object', 'pairs') };
export const UNION_RULES: Rules = {
  encoding: choice('internal', 'adjacent', 'external', 'untagged'),
  fields: choice('named', 'positional'),
  tag: text,
  content: text,
  unwrapFieldless: flag,
  unwrapSingleField: flag,
  unwrapSingleCase: flag,
  unwrapRecord: flag,
  tagNaming: naming,
  fieldNaming: naming,
  tagCaseInsensitive: flag,
};

/** Where a list is wanted and one is given, the fault is in an item. */
function describeFault(value: unknown, broken: Rule): string {
  const isList = Array.isArray(value) && !broken([]);
  return isList ? `${describe(value.find((item) => broken([item])))} in it` : describe(value);
}

/** A copy of `options` without its `undefined` entries. A misspelt name or a wrong value is a setup error. */
export function checkOptions<T extends object>(
  owner: string,
  options: T | undefined,
  rules: Rules,
  hints?: ReadonlyMap<string, string>,
): T {
  const checked: Record<string, unknown> = {};
  if (options !== undefined && !isObject(options)) {
    throw setupError(`${owner}: expected an object of options, found ${describe(options)}.`);
  }
  const faults: string[] = [];
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(rules, name)) {
      const hint = hints?.get(name) ?? didYouMean(name, Object.keys(rules));
      faults.push(`${owner}: there is no option ${quote(name)}.${hint}`);
    } else if (value !== undefined) {
      const expected = rules[name]!(value);
      if (expected)
        faults.push(`${owner}: expected ${name} to be ${expected}, found ${describeFault(value, rules[name]!)}.`);
      checked[name] = value;
    }
  }
  if (faults.length > 0) throw setupError(...faults);
  return checked as T;
}
