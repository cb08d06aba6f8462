import type { Words } from '../errors/issue';
import { Refusal, setupError } from '../errors/json-error';
import { START, advance } from './position';
import { hasTag } from './value';

/** Windows-1252 from 0x80 to 0x9F. Some Node releases decode that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Throws on an invalid byte. With `more`, a character may go on in the next call. */
export type Decode = (bytes: Uint8Array, more: boolean) => string;

export function asBytes(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return hasTag(input, 'ArrayBuffer') ? new Uint8Array(input as ArrayBuffer) : undefined;
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** A byte-order mark beats the label. Without either, JSON's ASCII first character gives UTF-16 away. */
export function detect([a, b, c, d]: Uint8Array, label: string | undefined): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    const text = 'the bytes look like UTF-32, which no encoding option reads. Save the file as UTF-8.';
    throw new Refusal([{ code: 'encoding', path: [], text, position: START }]);
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  return label ?? (a === 0 ? 'utf-16be' : b === 0 ? 'utf-16le' : 'utf-8');
}

export function notValid(encoding: string): Words {
  return [
    `the bytes are not valid ${encoding}.`,
    "If the file has no byte-order mark, name its code page in the encoding option, such as encoding: 'windows-1252'.",
  ];
}

/** Where there is no `TextDecoder`, as in Jest's jsdom, `decodeURIComponent` reads whole UTF-8 characters as strictly. */
function decodeUtf8(bytes: Uint8Array): string {
  return decodeURIComponent(Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''));
}

export function decoderFor(encoding: string): Decode {
  if (!globalThis.TextDecoder) {
    if (encoding === 'utf-8') return decodeUtf8;
    throw setupError(`${encoding} needs a global TextDecoder. Add one, or pass a string.`);
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, stream) => {
    const text = decoder.decode(bytes, { stream });
    if (decoder.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
  };
}

/** Turns the bytes of one document into text, and refuses invalid ones. */
export function decodeWhole(bytes: Uint8Array, label: string | undefined): string {
  const encoding = detect(bytes, label);
  const decode = decoderFor(encoding);
  try {
    return decode(bytes, false);
  } catch {
    const lossy = globalThis.TextDecoder && new TextDecoder(encoding).decode(bytes);
    const position = lossy ? advance(START, lossy, lossy.indexOf('\ufffd')) : undefined;
    throw new Refusal([{ code: 'encoding', path: [], text: notValid(encoding), position }]);
  }
}
