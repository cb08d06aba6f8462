import type { Feature } from '../../converters/feature';
import { hasTag, isObject } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import type { TypeConverter } from '../../runtime/converter';

type Encoding = 'base64' | 'base64url' | 'hex';

const ALPHABETS: Record<Encoding, RegExp> = {
  base64: /^[A-Za-z\d+/]*={0,2}$/,
  base64url: /^[\w-]*={0,2}$/,
  hex: /^[\da-fA-F]*$/,
};
/** Few enough for one call's arguments. */
const BLOCK = 8192;

function decode(text: string, encoding: Encoding): Uint8Array | undefined {
  if (!ALPHABETS[encoding].test(text)) return undefined;
  if (encoding === 'hex') {
    return text.length % 2
      ? undefined
      : new Uint8Array(text.length / 2).map((_, i) => parseInt(text.slice(i * 2, i * 2 + 2), 16));
  }
  if (text.endsWith('=') ? text.length % 4 !== 0 : text.length % 4 === 1) return undefined;
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}

function encode(bytes: Uint8Array, encoding: Encoding): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const block = bytes.subarray(start, start + BLOCK);
    text +=
      encoding === 'hex'
        ? Array.from(block, (byte) => byte.toString(16).padStart(2, '0')).join('')
        : String.fromCharCode(...block);
  }
  if (encoding === 'hex') return text;
  return encoding === 'base64' ? btoa(text) : btoa(text).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function bytesConverter(encoding: Encoding = 'base64'): TypeConverter {
  const what = [`bytes in ${encoding}`, 'bytes'] as const;
  return {
    passing: 0,
    read(json, call) {
      if (hasTag(json, 'Uint8Array')) return new Uint8Array(json as Uint8Array);
      if (typeof json !== 'string') call.tolerate();
      // Json.NET also writes a list or a `$value`, and Node writes a Buffer as a list under `data`.
      const list = isObject(json) && json.type === 'Buffer' ? json.data : json;
      if (Array.isArray(list) && list.every((byte) => typeof byte === 'number' && byte === (byte & 255))) {
        return Uint8Array.from(list);
      }
      const text = isObject(json) && '$type' in json ? json.$value : json;
      if (typeof text !== 'string') return call.expected(what, json);
      return decode(text, encoding) ?? call.invalid(what, text, ['Choose another with t.bytes({ encoding }).']);
    },
    write: (value, call) =>
      hasTag(value, 'Uint8Array') ? encode(value as Uint8Array, encoding) : call.expected('a Uint8Array', value),
  };
}

export const byteStrings = defineFeature<Feature>(['t.bytes'], {
  // The main entry point has this feature for every type, since a value may turn out to be bytes.
  build: (descriptor) => (descriptor.kind === 'bytes' ? bytesConverter(descriptor.encoding) : undefined),
  writtenAs: ({ kind }) => (kind === 'bytes' ? 'string' : undefined),
});
