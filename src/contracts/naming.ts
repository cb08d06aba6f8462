import { setupError } from '../errors/json-error';
import { describe, quote } from '../errors/message';
import type { NamingPolicy } from '../types/descriptor-options';

const WORD_BREAK =
  /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=[\p{Lu}\p{Ll}\p{Nd}]) +(?=[\p{Lu}\p{Ll}\p{Nd}])/gu;

function separate(name: string, separator: string): string {
  return name.replace(WORD_BREAK, separator).replaceAll(' ', '');
}

/** Lowers the leading capitals, except a last one that begins the next word. */
function camelCase(name: string): string {
  return name.replace(/^\p{Lu}(?:\p{Lu}*(?= |$)|\p{Lu}*(?=\p{Lu}))?/u, (capitals) => capitals.toLowerCase());
}

export function applyNaming(policy: NamingPolicy | undefined, name: string): string {
  switch (policy) {
    case undefined:
      return name;
    case 'camelCase':
      return camelCase(name);
    case 'PascalCase':
      return name.replace(/^\p{Ll}/u, (first) => first.toUpperCase());
    case 'snake_case':
      return separate(name, '_').toLowerCase();
    case 'SCREAMING_SNAKE_CASE':
      return separate(name, '_').toUpperCase();
    case 'kebab-case':
      return separate(name, '-').toLowerCase();
  }
  const result: unknown = policy(name);
  if (typeof result === 'string') return result;
  throw setupError(`The naming function gave ${describe(result)} for ${quote(name)}. It must give a string.`);
}

/** The policy under which `property` would have `key`. */
export function policyFor(property: string, key: string): string | undefined {
  const policies = ['snake_case', 'kebab-case', 'SCREAMING_SNAKE_CASE', 'camelCase', 'PascalCase'] as const;
  return property === key ? undefined : policies.find((name) => applyNaming(name, property) === key);
}
