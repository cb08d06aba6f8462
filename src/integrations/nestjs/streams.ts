// Results that arrive piece by piece. NestJS 12 sends each object of a stream as JSON, so each must be written first.
import { type Readable, Transform, pipeline } from 'node:stream';

type Write = (value: unknown) => unknown;

function mapIterator(source: AsyncIterable<unknown>, write: Write): AsyncIterableIterator<unknown> {
  // Not a generator, whose `return` would wait for an idle source.
  const iterator = source[Symbol.asyncIterator]();
  const mapped: AsyncIterableIterator<unknown> = {
    [Symbol.asyncIterator]: () => mapped,
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
    next: async () => {
      const step = await iterator.next();
      try {
        return step.done ? step : { done: false, value: write(step.value) };
      } catch (error) {
        await iterator.return?.();
        throw error;
      }
    },
  };
  return mapped;
}

function mapReadable(source: Readable, write: Write): Readable {
  const mapped = new Transform({
    objectMode: true,
    transform(chunk: unknown, _encoding, done): void {
      let written: unknown;
      try {
        written = write(chunk);
      } catch (error) {
        return done(error as Error);
      }
      done(null, written);
    },
  });
  // A failure destroys `mapped`, where its reader sees it.
  return pipeline(source, mapped, () => undefined);
}

/** The same kind of stream with `write` applied to each piece, or `undefined` if `value` is no stream. */
export function mapStream(value: object, write: Write): object | undefined {
  if (value instanceof ReadableStream)
    return value.pipeThrough(new TransformStream({ transform: (chunk, out): void => out.enqueue(write(chunk)) }));
  const { pipe, readableObjectMode } = value as Partial<Readable>;
  if (typeof pipe === 'function') return readableObjectMode ? mapReadable(value as Readable, write) : value;
  return Symbol.asyncIterator in value ? mapIterator(value as AsyncIterable<unknown>, write) : undefined;
}
