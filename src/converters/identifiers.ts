import { hasTag } from '../json/value';
import type { Bound } from './bound';
import type { Run } from './run';

/** A string that is kept as typed, once its form is checked. */
function checkedString(what: string, fits: (text: string) => boolean, remedy?: string): Bound {
  const convert = (value: unknown, run: Run): unknown =>
    typeof value !== 'string' ? run.expected(what, value) : fits(value) ? value : run.invalid(what, value, remedy);
  return { passing: 0, read: convert, write: convert };
}

export const uuidConverter: Bound = checkedString('a UUID', (text) =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
);

export const uriConverter: Bound = checkedString(
  'a URI reference',
  (text) => !/[\p{Cc} <>"{}|\\^`]|%(?![\dA-Fa-f]{2})/u.test(text),
  'Percent-encode spaces and other special characters.',
);

export function urlConverter(base: string | URL | undefined): Bound {
  return {
    passing: 0,
    read(json, run) {
      if (typeof json !== 'string') return run.expected('a URL', json);
      try {
        return new URL(json, base);
      } catch {
        return run.invalid('an absolute URL', json, base ? '' : 'For a relative one, use t.uri() or t.url({ base }).');
      }
    },
    write: (value, run) =>
      value instanceof URL || hasTag(value, 'URL') ? (value as URL).href : run.expected('a URL', value),
  };
}
