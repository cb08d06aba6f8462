import { Refusal } from '../errors/json-error';
import { START, advance } from './position';
import { hasTag } from './value';

/** Windows-1252 from 0x80 to 0x9F. Some Node releases decode that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** How many bytes `Decoder` must be given first to tell the encoding. */
export const SIGNATURE_LENGTH = 4;

export function asBytes(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return hasTag(input, 'ArrayBuffer') ? new Uint8Array(input as ArrayBuffer) : undefined;
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** A byte-order mark beats the label. Without either, JSON's ASCII first character gives UTF-16 away. */
function detect([a, b, c, d]: Uint8Array, label: string | undefined): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    const text = 'the bytes look like UTF-32, which no encoding option reads. Save the file as UTF-8.';
    throw new Refusal([{ code: 'encoding', path: [], text, position: START }]);
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  return label ?? (a === 0 ? 'utf-16be' : b === 0 ? 'utf-16le' : 'utf-8');
}

/** Turns the bytes of one document or stream into text, and refuses invalid ones. */
export class Decoder {
  private readonly decoder: TextDecoder;

  constructor(first: Uint8Array, label: string | undefined) {
    this.decoder = new TextDecoder(detect(first, label), { fatal: true });
  }

  /** A refusal's position counts from the start of `bytes`. */
  decode(bytes: Uint8Array, more: boolean): string {
    const { encoding } = this.decoder;
    try {
      const text = this.decoder.decode(bytes, { stream: more });
      if (encoding !== 'windows-1252') return text;
      return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);
    } catch {
      const lossy = new TextDecoder(encoding).decode(bytes);
      // Replacement characters at the very start are the rest of a character that the last chunk began.
      const position = advance(START, lossy, lossy.search(/[^\ufffd]\ufffd/) + 1);
      const text = `the bytes are not valid ${encoding}. Name the file's code page in the encoding option, such as encoding: 'windows-1252'.`;
      throw new Refusal([{ code: 'encoding', path: [], text, position }]);
    }
  }
}
