// What a converter expected: a phrase for the message, and the word that becomes `issue.expected`.
import { listChoices } from './message';

/** A phrase alone has the word that it names, as `'a finite number'` has `number`. `docs/reference/errors.md` lists the words. */
export type Wanted = string | readonly [phrase: string, word: string];

export function spellWanted(what: Wanted): readonly [phrase: string, word: string | undefined] {
  if (typeof what !== 'string') return what;
  const noun = /^an? (?:\w+ )?(string|number|integer|boolean|object|array|date|ur[il]|uuid)\b/i.exec(what);
  return [what, noun?.[1]!.toLowerCase()];
}

export function choiceAmong(values: readonly unknown[]): Wanted {
  return [listChoices(values), 'choice'];
}
