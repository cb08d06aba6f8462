import type { Feature } from '../../converters/feature';
import type { Wanted } from '../../errors/wanted';
import { dateText } from '../../json/foreign';
import { defineFeature } from '../../metadata/features';
import type { Call } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';

/** A string that is kept as typed, once its form is checked. */
function checkedString(what: Wanted, fits: (text: string) => boolean, remedy?: string): TypeConverter {
  const convert = (value: unknown, call: Call): unknown =>
    typeof value !== 'string' ? call.expected(what, value) : fits(value) ? value : call.invalid(what, value, [remedy]);
  return {
    passing: 0,
    read: (json, call) => convert(typeof json === 'string' ? json : (dateText(json) ?? json), call),
    write: convert,
  };
}

const uuidConverter: TypeConverter = checkedString(['a UUID', 'uuid'], (text) =>
  /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
);

const uriConverter: TypeConverter = checkedString(
  ['a URI reference', 'uri'],
  (text) => !/[\p{Cc} <>"{}|\\^`]|%(?![\dA-Fa-f]{2})/u.test(text),
  'Percent-encode spaces and special characters. For a .NET Uri, which may hold them, use String.',
);

export const uuids = defineFeature<Feature>(['t.uuid'], { build: () => uuidConverter, writtenAs: () => 'string' });
export const uris = defineFeature<Feature>(['t.uri'], { build: () => uriConverter, writtenAs: () => 'string' });
