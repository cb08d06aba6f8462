// What a converter expected: a phrase for the message, and the word that becomes `issue.expected`.
import { listChoices } from './message';

/** `docs/reference/errors.md` lists the words. A phrase alone has the word `value`. */
export type Wanted = string | readonly [phrase: string, word: string];

export const A_STRING: Wanted = ['a string', 'string'];
export const A_NUMBER: Wanted = ['a number', 'number'];
export const AN_INTEGER: Wanted = ['an integer', 'integer'];
export const A_BOOLEAN: Wanted = ['a boolean', 'boolean'];
export const A_URL: Wanted = ['a URL', 'url'];
export const AN_OBJECT: Wanted = ['an object', 'object'];
export const A_PLAIN_OBJECT: Wanted = ['a plain object', 'object'];
export const AN_ARRAY: Wanted = ['an array', 'array'];

export function spellWanted(what: Wanted): readonly [phrase: string, word: string | undefined] {
  return typeof what === 'string' ? [what, undefined] : what;
}

export function choiceAmong(values: readonly unknown[]): Wanted {
  return [listChoices(values), 'choice'];
}
