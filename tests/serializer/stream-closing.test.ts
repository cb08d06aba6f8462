import { EventEmitter, on } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ReadableStream, TextEncoderStream } from 'node:stream/web';
import { deserializeStream, serializeStream } from 'jsonwright';
import { collect } from '../support/modes';

/** A source that gives `'[1,'` and is then idle. */
interface Idle {
  readonly source: AsyncIterable<string>;
  isClosed(): boolean;
}

const SOURCES: Record<string, () => Idle> = {
  'a Node stream'() {
    const source = new PassThrough({ objectMode: true });
    source.write('[1,');
    return { source, isClosed: () => source.destroyed };
  },
  'a web stream'() {
    const cancel = jest.fn();
    const source = new ReadableStream<string>({ start: (controller) => controller.enqueue('[1,'), cancel });
    return { source, isClosed: () => cancel.mock.calls.length === 1 && !source.locked };
  },
  'an async iterable'() {
    const emitter = new EventEmitter();
    const events = on(emitter, 'data');
    emitter.emit('data', '[1,');
    const iterator: AsyncIterator<string> = {
      next: () => events.next().then(({ done, value }) => ({ done, value: value?.[0] })),
      return: () => events.return!() as Promise<IteratorResult<string>>,
    };
    return { source: { [Symbol.asyncIterator]: () => iterator }, isClosed: () => emitter.listenerCount('data') === 0 };
  },
};

const CALLS: Record<string, (source: AsyncIterable<string>) => AsyncIterable<unknown>> = {
  deserializeStream: (source) => deserializeStream(source, Number),
  serializeStream: (source) => serializeStream(source),
  'one after the other': (source) => serializeStream(deserializeStream(source, Number)),
};

const DONE = { done: true, value: undefined };
const settle = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

describe.each(Object.entries(CALLS))('%s', (_call, call) => {
  describe.each(Object.entries(SOURCES))('closes %s', (_source, open) => {
    const start = () => {
      const { source, isClosed } = open();
      const output = call(source);
      return { output, iterator: output[Symbol.asyncIterator](), isClosed };
    };

    test.each([0, 1])('on return() after %i values', async (count) => {
      const { iterator, isClosed } = start();
      if (count > 0) await iterator.next();
      expect(isClosed()).toBe(false);
      expect(await iterator.return!()).toEqual(DONE);
      expect(isClosed()).toBe(true);
      expect(await iterator.next()).toEqual(DONE);
    });

    test.each([true, false])('on return() while a read is pending (settled: %s)', async (settled) => {
      const { iterator, isClosed } = start();
      await iterator.next();
      const pending = iterator.next();
      if (settled) await settle();
      await iterator.return!();
      expect([await pending, isClosed()]).toEqual([DONE, true]);
    });

    test('on throw(), which gives the error back', async () => {
      const { iterator, isClosed } = start();
      await iterator.next();
      const [pending, reason] = [iterator.next(), new Error('stop')];
      await expect(iterator.throw!(reason)).rejects.toBe(reason);
      expect([await pending, isClosed()]).toEqual([DONE, true]);
    });

    test('when a pipeline is aborted', async () => {
      const { output, isClosed } = start();
      const controller = new AbortController();
      const destination = new PassThrough({ objectMode: true }).resume();
      const running = pipeline(Readable.from(output), destination, { signal: controller.signal });
      await settle();
      controller.abort();
      await expect(running).rejects.toMatchObject({ name: 'AbortError' });
      expect(isClosed()).toBe(true);
    });
  });

  test('does not wait for a generator that is stuck, and lets it finish later', async () => {
    let resume!: () => void;
    const finish = jest.fn();
    async function* stuck() {
      try {
        await new Promise<void>((resolve) => (resume = resolve));
        yield '[1,';
      } finally {
        finish();
      }
    }
    const iterator = call(stuck())[Symbol.asyncIterator]();
    const pending = iterator.next();
    await iterator.return!();
    expect(await pending).toEqual(DONE);
    resume();
    await settle();
    expect(finish).toHaveBeenCalledTimes(1);
  });
});

test('a web stream is unlocked after its end, and after its own failure', async () => {
  const whole = ReadableStream.from(['[1]']);
  expect([await collect(deserializeStream(whole, Number)), whole.locked]).toEqual([[1], false]);
  const reason = new Error('reset');
  const broken = new ReadableStream<string>({ pull: (controller) => controller.error(reason) });
  await expect(collect(deserializeStream(broken, Number))).rejects.toBe(reason);
  expect(broken.locked).toBe(false);
});

test('the promises of a sync iterable are awaited', async () => {
  expect(await collect(serializeStream([Promise.resolve(1), 2]))).toEqual(['[1', ',2', ']']);
});

describe('a Response', () => {
  const respond = (values: Iterable<unknown> | AsyncIterable<unknown>): Response =>
    new Response(ReadableStream.from(serializeStream(values)).pipeThrough(new TextEncoderStream()) as BodyInit);

  test('takes the encoded chunks', async () => {
    expect(await respond(['é', '😀']).text()).toBe('["é","😀"]');
  });

  test('closes an idle source when its body is cancelled', async () => {
    const { source, isClosed } = SOURCES['a Node stream']();
    const reader = respond(source).body!.getReader();
    await reader.read();
    await reader.cancel();
    await settle();
    expect(isClosed()).toBe(true);
  });
});
