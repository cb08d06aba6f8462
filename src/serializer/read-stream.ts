import { type Problem, advising, isAbout } from '../errors/issue';
import { Refusal, errorOf, setupError } from '../errors/json-error';
import { describe, withQuoting } from '../errors/message';
import { asBytes } from '../json/decode';
import { type Splitting, placeIn, split } from '../json/split';
import { StreamCursor } from '../json/stream-cursor';
import { StreamDecoder } from '../json/stream-decoder';
import type { TypeConverter } from '../runtime/converter';
import type { Type } from '../types/model';
import type { Configuration } from './configuration';
import { readText, readerOf } from './read';
import { Failure } from './result';
import { type Chunk, Source, type WebStream, isSource } from './source';

/** A Node stream, a web stream, or any iterable of bytes or strings. */
export type StreamSource = AsyncIterable<Chunk> | Iterable<Chunk> | WebStream;

function chunksOf(source: StreamSource): Source {
  const chunks = typeof source === 'string' || asBytes(source) ? [source] : source;
  if (isSource(chunks)) return new Source(chunks);
  throw setupError(
    `Expected a stream or an iterable of chunks, found ${describe(source)}. For a Response, pass its body.`,
  );
}

function textOrBytes(chunk: unknown): string | Uint8Array {
  const data = typeof chunk === 'string' ? chunk : asBytes(chunk);
  if (data === undefined) throw setupError(`Expected a chunk of text or bytes, found ${describe(chunk)}.`);
  return data;
}

function explainReference(problem: Problem): Problem {
  return isAbout(problem, 'dangling reference')
    ? { ...problem, text: advising(problem.text, 'A stream keeps no earlier items; use deserialize.') }
    : problem;
}

async function* readItems<T>(chunks: Source, converter: TypeConverter, config: Configuration): AsyncGenerator<T> {
  const { settings } = config;
  const cursor = new StreamCursor(settings);
  const decoder = new StreamDecoder(settings.encoding);
  const depth = settings.format === 'array' ? settings.at.length + 1 : 0;
  try {
    const pieces = split(cursor, settings);
    const nextPiece = (): ReturnType<Splitting['next']> => withQuoting(settings.quoteInput, () => pieces.next());
    for (let next = nextPiece(); !next.done; next = nextPiece()) {
      const piece = next.value;
      if (piece) {
        const item = readText(converter, piece.text, config, depth);
        if (item instanceof Failure) throw new Refusal(placeIn(piece, item.problems.map(explainReference)));
        yield item as T;
        continue;
      }
      if (decoder.fault) cursor.refuse('encoding', decoder.fault);
      const { done = false, value } = await chunks.next();
      if (chunks.isStopped) return;
      const text = decoder.decode(done ? '' : textOrBytes(value), done);
      cursor.feed(text, done && !decoder.fault);
    }
  } catch (error) {
    throw error instanceof Refusal ? errorOf(error.problems) : error;
  } finally {
    await chunks.return();
  }
}

export function readStream<T>(config: Configuration, source: StreamSource, type: Type): AsyncIterable<T> {
  const { settings } = config;
  const converter = readerOf(config, type);
  if (settings.format === 'lines' && settings.at.length > 0)
    throw setupError("Options: at works only with format: 'array'.");
  const chunks = chunksOf(source);
  return chunks.closedBy(readItems(chunks, converter, config));
}
