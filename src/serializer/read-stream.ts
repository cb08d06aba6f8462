import { Refusal, errorOf, setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { Decoder, SIGNATURE_LENGTH, asBytes, withoutMark } from '../json/decode';
import { shift } from '../json/position';
import { placeIn, split } from '../json/split';
import { StreamCursor } from '../json/stream-cursor';
import type { TypeConverter } from '../runtime/converter';
import type { Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Configuration } from './configuration';
import { readText, readerOf } from './read';
import { Failure } from './result';

type Chunk = string | Uint8Array | ArrayBuffer;

/** The part of a web stream that is used where it is not async iterable. */
type WebStream = {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
};

/** A Node stream, a web stream, or any iterable of bytes or strings. */
export type StreamSource = AsyncIterable<Chunk> | Iterable<Chunk> | WebStream;

async function* webChunks(stream: WebStream): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
    reader.releaseLock();
  }
}

function chunksOf(source: StreamSource): AsyncIterable<unknown> | Iterable<unknown> {
  if (typeof source === 'string' || asBytes(source)) return [source];
  const given = Object(source) as object;
  if (Symbol.asyncIterator in given || Symbol.iterator in given) return source as AsyncIterable<Chunk>;
  if ('getReader' in given) return webChunks(source as WebStream);
  throw setupError(
    `Expected a stream or an iterable of chunks, found ${describe(source)}. For a Response, pass its body.`,
  );
}

/** The text of each chunk. The first bytes wait until there are enough to tell the encoding. */
async function* decodeChunks(
  chunks: AsyncIterable<unknown> | Iterable<unknown>,
  encoding: string | undefined,
): AsyncIterable<string> {
  let decoder: Decoder | undefined;
  let head = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = asBytes(chunk);
    if (!bytes) {
      if (typeof chunk !== 'string') throw setupError(`Expected a chunk of text or bytes, found ${describe(chunk)}.`);
      yield chunk;
    } else if (decoder) yield decoder.decode(bytes, true);
    else {
      const joined = new Uint8Array(head.length + bytes.length);
      joined.set(head);
      joined.set(bytes, head.length);
      head = joined;
      if (head.length >= SIGNATURE_LENGTH) yield (decoder = new Decoder(head, encoding)).decode(head, true);
    }
  }
  yield decoder ? decoder.decode(new Uint8Array(), false) : new Decoder(head, encoding).decode(head, false);
}

async function* readItems<T>(
  texts: AsyncIterable<string>,
  converter: TypeConverter,
  settings: Settings,
): AsyncIterable<T> {
  const cursor = new StreamCursor(settings);
  const pieces = split(cursor, settings);
  const source = texts[Symbol.asyncIterator]();
  const depth = settings.format === 'array' ? settings.at.length + 1 : 0;
  let started = false;
  try {
    for (const piece of pieces) {
      if (piece) {
        const item = readText(converter, piece.text, settings, depth);
        if (item instanceof Failure) throw new Refusal(placeIn(piece, item.problems));
        yield item as T;
        continue;
      }
      const { done, value = '' } = (await source.next().catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        const [problem] = error.problems;
        throw new Refusal([{ ...problem!, path: cursor.path, position: shift(cursor.position(), problem!.position!) }]);
      })) as { done?: boolean; value?: string };
      cursor.feed(started ? value : withoutMark(value), done === true);
      started ||= value !== '';
    }
  } catch (error) {
    throw error instanceof Refusal ? errorOf(error.problems) : error;
  } finally {
    await source.return?.();
  }
}

export function readStream<T>(config: Configuration, source: StreamSource, type: Type): AsyncIterable<T> {
  const { settings } = config;
  const converter = readerOf(config, type);
  if (settings.format === 'lines' && settings.at.length > 0)
    throw setupError("Options: at works only with format: 'array'.");
  return readItems(decodeChunks(chunksOf(source), settings.encoding), converter, settings);
}
