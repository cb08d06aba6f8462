import type { Words } from '../errors/issue';
import { type Decode, decoderFor, detect, notValid, withoutMark } from './decode';

/** Bounds the search for an invalid byte, however long a chunk is. */
const BLOCK_LENGTH = 16_384;
const NO_BYTES = new Uint8Array();

/** Two bytes tell the encoding, unless they may begin a byte-order mark, UTF-16 or UTF-32. */
function signatureLength([a, b]: Uint8Array): number {
  return a && b && a < 0xef ? 2 : 4;
}

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** Without a `TextDecoder`, the start of a UTF-8 character has to be held here until its rest arrives. */
function chunkDecoderFor(encoding: string): Decode {
  const decode = decoderFor(encoding);
  if (typeof TextDecoder === 'function') return decode;
  let held: Uint8Array = NO_BYTES;
  return (chunk, more) => {
    const bytes = join(held, chunk);
    // From these values on, a byte begins a character of at least 2, 3 and 4 bytes.
    const begun = more ? [0xc0, 0xe0, 0xf0].findIndex((lead, i) => (bytes.at(-1 - i) ?? 0) >= lead) + 1 : 0;
    held = bytes.subarray(bytes.length - begun);
    return decode(bytes.subarray(0, bytes.length - begun), more);
  };
}

/** Turns the chunks of a stream into text, up to the first invalid byte. */
export class StreamDecoder {
  /** Why the text ends before the stream does. It waits here until the text before it has been used. */
  fault: Words | undefined;
  /** The first bytes, until there are enough to tell the encoding. */
  private head: Uint8Array = NO_BYTES;
  private encoding: string = '';
  /** A decoder that fails loses its state and the block's text. So a second one follows a block behind. */
  private decoders: [ahead: Decode, behind: Decode] | undefined;
  private hasText: boolean = false;

  constructor(private readonly label: string | undefined) {}

  /** Text, and the end of the stream, come after all the bytes before them. The `last` chunk is `''`. */
  decode(chunk: string | Uint8Array, last: boolean): string {
    let text = typeof chunk === 'string' ? this.decodeBytes(NO_BYTES, !last && !chunk) : this.decodeBytes(chunk, true);
    if (typeof chunk === 'string' && !this.fault) text += chunk;
    if (this.hasText) return text;
    this.hasText = text !== '';
    return withoutMark(text);
  }

  private decodeBytes(chunk: Uint8Array, more: boolean): string {
    let bytes = chunk;
    if (!this.decoders) {
      bytes = join(this.head, chunk);
      const length = signatureLength(bytes);
      const waits = bytes.length < (more ? length : 1);
      this.head = waits ? bytes : NO_BYTES;
      if (waits) return '';
      this.encoding = detect(bytes.subarray(0, length), this.label);
      this.decoders = [chunkDecoderFor(this.encoding), chunkDecoderFor(this.encoding)];
    }
    const [ahead, behind] = this.decoders;
    let text = '';
    try {
      for (let start = 0; start < bytes.length; start += BLOCK_LENGTH) {
        const block = bytes.subarray(start, start + BLOCK_LENGTH);
        try {
          text += ahead(block, true);
        } catch (error) {
          for (let i = 0; i < block.length; i++) text += behind(block.subarray(i, i + 1), true);
          throw error;
        }
        behind(block, true);
      }
      if (!more) text += ahead(NO_BYTES, false);
    } catch {
      this.fault = notValid(this.encoding);
    }
    return text;
  }
}
