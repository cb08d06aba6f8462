import type { Locale, LocalizeFn, MatchFn } from 'date-fns';

/** Takes the longest of the `count` names that the locale writes, and otherwise leaves the text to `loosely`. */
function matchName<T extends number>(count: number, nameOf: LocalizeFn<T>, loosely: MatchFn<T>): MatchFn<T> {
  // A month or a day is one of the first `count` integers.
  const values = Array.from({ length: count }, (_, value) => value as T);
  return (text, options) => {
    let [found, length]: [T | undefined, number] = [undefined, 0];
    for (const value of values) {
      const name = nameOf(value, options);
      if (name.length > length && text.startsWith(name)) [found, length] = [value, name.length];
    }
    return found === undefined ? loosely(text, options) : { value: found, rest: text.slice(length) };
  };
}

/** Many of date-fns's locales cannot read some of the names that they write. This copy of one can. */
export function readingOwnNames(locale: Locale): Locale {
  const { localize, match } = locale;
  const [month, day] = [matchName(12, localize.month, match.month), matchName(7, localize.day, match.day)];
  return { ...locale, match: { ...match, month, day } };
}
