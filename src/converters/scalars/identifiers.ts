import { dateText } from '../../json/foreign';
import { hasTag } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';

/** A string that is kept as typed, once its form is checked. */
function checkedString(what: string, fits: (text: string) => boolean, remedy?: string): TypeConverter {
  const convert = (value: unknown, call: Call): unknown =>
    typeof value !== 'string' ? call.expected(what, value) : fits(value) ? value : call.invalid(what, value, remedy);
  return {
    passing: 0,
    read: (json, call) => convert(typeof json === 'string' ? json : (dateText(json) ?? json), call),
    write: convert,
  };
}

export const uuidConverter: TypeConverter = checkedString('a UUID', (text) =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
);

export const uriConverter: TypeConverter = checkedString(
  'a URI reference',
  (text) => !/[\p{Cc} <>"{}|\\^`]|%(?![\dA-Fa-f]{2})/u.test(text),
  'Percent-encode spaces and other special characters.',
);

export function urlConverter(base: string | URL | undefined): TypeConverter {
  return {
    passing: 0,
    read(json, call) {
      if (typeof json !== 'string') return call.expected('a URL', json);
      try {
        return new URL(json, base);
      } catch {
        return call.invalid('an absolute URL', json, base ? '' : 'For a relative one, use t.uri() or t.url({ base }).');
      }
    },
    write: (value, call) =>
      value instanceof URL || hasTag(value, 'URL') ? (value as URL).href : call.expected('a URL', value),
  };
}
