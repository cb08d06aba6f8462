import { isObject } from '../json/value';
import type { JsonOptions } from '../types/model';
import {
  DATE_RULES,
  ENUM_RULES,
  MAP_RULES,
  type Rule,
  type Rules,
  UNION_RULES,
  anything,
  callable,
  checkOptions,
  choice,
  flag,
  listOf,
  naming,
  numeric,
  rule,
  unknownKeys,
} from '../types/option-rules';
import type { Settings } from '../types/settings';

const limit = rule('a whole number from 1', (n) => n === Infinity || (Number.isInteger(n) && Number(n) > 0));
const group = rule('an object', isObject);

function isEncoding(label: unknown): boolean {
  try {
    // Without a TextDecoder, reading says that it is missing.
    return typeof label === 'string' && (typeof TextDecoder === 'undefined' || !!new TextDecoder(label));
  } catch {
    return false;
  }
}

/** The options that shape contracts. Calls that agree in these share their converters. */
export const CONTRACT_RULES = {
  naming,
  caseSensitive: flag,
  unknownKeys,
  omitNulls: flag,
  omitDefaults: flag,
  omitUndefined: flag,
  includeGetters: flag,
  coerce: flag,
  roundIntegers: flag,
  requireTypes: flag,
  strict: flag,
  converters: listOf('converters', 'object', 'function'),
  bridge: callable,
  modifiers: rule(
    'an array of functions or { modify }',
    (list) => Array.isArray(list) && list.every((entry) => !callable(isObject(entry) ? entry.modify : entry)),
  ),
  dates: group,
  enums: group,
  maps: group,
  unions: group,
  references: choice('error', 'ignore', 'preserve', 'objects'),
  dotnet: flag,
  groups: listOf('names', 'string'),
  version: numeric,
  compile: choice('auto', true, false),
} satisfies Rules;

const RULES: Record<keyof JsonOptions, Rule> = {
  ...CONTRACT_RULES,
  type: anything,
  indent: rule('0 to 10 spaces or tabs, as a number or a string', (indent) =>
    typeof indent === 'string'
      ? /^[ \t]{0,10}$/.test(indent)
      : Number.isInteger(indent) && Number(indent) >= 0 && Number(indent) <= 10,
  ),
  escapeHtml: flag,
  duplicateKeys: choice('last', 'error'),
  context: anything,
  syntax: choice('json', 'jsonc', 'lenient'),
  encoding: rule("a TextDecoder label such as 'windows-1252'", isEncoding),
  maxDepth: limit,
  maxLength: limit,
  maxIssues: limit,
  quoteInput: flag,
  merge: choice('replace', 'deep', 'patch'),
  format: choice('array', 'lines'),
  at: listOf('keys and indexes', 'string', 'number'),
};

/** For the names that people know from other libraries. */
const HINTS = new Map([['contractResolver', ' Use modifiers: see docs/reference/contract-resolver.md.']]);

const GROUP_RULES: Readonly<Record<string, Rules>> = {
  dates: DATE_RULES,
  enums: { ...ENUM_RULES, unknown: choice('error', 'default') },
  maps: MAP_RULES,
  unions: UNION_RULES,
};

function copyModifier(entry: unknown): unknown {
  return isObject(entry) ? checkOptions('Option modifiers', entry, { modify: callable, objectTypes: flag }) : entry;
}

/** `options` over `base`. Lists are copied, so that a later change to the caller's cannot reach a cached contract. */
export function mergeOptions(base: Settings, options: JsonOptions): { settings: Settings; changesContracts: boolean } {
  const given = checkOptions('Options', options, RULES, HINTS) as Record<string, unknown>;
  let changesContracts = false;
  for (const name in given) {
    const rules = GROUP_RULES[name];
    if (rules)
      given[name] = { ...base[name as 'dates'], ...checkOptions(`Option ${name}`, given[name] as object, rules) };
    else if (name === 'modifiers') given[name] = (given[name] as unknown[]).map(copyModifier);
    else if (name !== 'type' && name !== 'context' && Array.isArray(given[name]))
      given[name] = [...(given[name] as unknown[])];
    changesContracts ||= name in CONTRACT_RULES;
  }
  return { settings: { ...base, ...given }, changesContracts };
}
