/** Gives the one of `names` that a text spells in another case, or else the text. Two that differ only in case match neither. */
export function respelling(names: Iterable<unknown>): (text: string) => string {
  const byLowerCase = new Map<string, string | undefined>();
  for (const name of names) {
    if (typeof name === 'string')
      byLowerCase.set(name.toLowerCase(), byLowerCase.has(name.toLowerCase()) ? undefined : name);
  }
  return (text) => byLowerCase.get(text.toLowerCase()) ?? text;
}
