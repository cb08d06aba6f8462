import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type JsonError, type JsonOptions, JsonType, t } from 'jsonwright';
import { collect, inBothModes, make } from '../support/modes';

class Item {
  @JsonType(BigInt) id = 0n;
}

inBothModes('streams', (json) => {
  const failure = (text: string, options?: JsonOptions) =>
    collect(json.deserializeStream([...text], Item, options)).then(
      () => Promise.reject(new Error('Expected a failure.')),
      (error: JsonError) => error.issues[0],
    );

  test('Node streams, web streams and readers of web streams are sources', async () => {
    const text = '[{"id":9007199254740993},{}]';
    const web = () => new Blob([text]).stream();
    for (const source of [Readable.from([Buffer.from(text)]), web(), { getReader: () => web().getReader() }]) {
      expect(await collect(json.deserializeStream(source, Item))).toEqual([
        make(Item, { id: 9007199254740993n }),
        new Item(),
      ]);
    }
  });

  test("an error gives the item's index and its line in the stream", async () => {
    expect(await failure('[\r\n{},\r\n  {\r\n "id": true}]')).toMatchObject({
      code: 'type',
      path: [1, 'id'],
      line: 4,
      column: 8,
    });
    expect(await failure('{}\n\n{}\n {"id":}\n', { format: 'lines' })).toMatchObject({
      code: 'syntax',
      path: [2, 'id'],
      line: 4,
      column: 8,
    });
    expect(await failure('{"data":[{},1]}', { at: ['data'] })).toMatchObject({ path: ['data', 1], column: 13 });
  });

  test.each<[string, RegExp, JsonOptions?]>([
    ['', /the input is empty/],
    ['[{},{}', /cut off/],
    ['[{},]', /trailing comma/],
    ['[{}][{}]', /several documents/],
    ['<html>', /HTML/],
    ['[\n{}\n]', /not JSON Lines/, { format: 'lines' }],
    ['{"id":1}\n{"id":2}', /format: 'lines'/],
    ['{"other":[]}', /\$\.data .*missing/, { at: ['data'] }],
    ['{"data":[],"data":[]}', /a second key/, { at: ['data'] }],
    ['{"data":[],"other":nope}', /\$\.other .*found "nope"/, { at: ['data'] }],
    ['[{},{"id":123456789}]', /\$\[1] .*maxLength \(10\)/, { maxLength: 10 }],
    ['[[[[[', /levels deep/, { maxDepth: 3 }],
  ])('%j is refused', async (text, message, options = {}) => {
    expect((await failure(text, options)).message).toMatch(message);
  });

  test('the source is read only as items are asked for, and closed when the loop is left', async () => {
    let pulled = 0;
    const source = new Readable({ highWaterMark: 1, read: () => source.push(pulled++ === 0 ? '[' : '{},') });
    for await (const item of json.deserializeStream(source, Item)) if (item) break;
    expect(pulled).toBeLessThan(10);
    expect(source.destroyed).toBe(true);
  });

  test('a failure closes the source, and a failing source is reported as it is', async () => {
    const cancel = jest.fn();
    const web = new ReadableStream({ pull: (controller) => controller.enqueue('[oops,'), cancel });
    await expect(collect(json.deserializeStream({ getReader: () => web.getReader() }, Item))).rejects.toThrow('oops');
    expect(cancel).toHaveBeenCalled();
    const broken = new Error('connection reset');
    await expect(
      collect(
        json.deserializeStream(
          new Readable({
            read() {
              this.destroy(broken);
            },
          }),
          Item,
        ),
      ),
    ).rejects.toBe(broken);
  });

  test('writing waits for a slow destination', async () => {
    let [made, taken, lead] = [0, 0, 0];
    function* items() {
      for (; made < 200; made++) yield new Item();
    }
    const slow = new Writable({
      highWaterMark: 1,
      write(_chunk, _encoding, done) {
        lead = Math.max(lead, made - taken++);
        setImmediate(done);
      },
    });
    await pipeline(json.serializeStream(items(), { format: 'lines' }), slow);
    expect([taken, lead < 5]).toEqual([200, true]);
  });

  test('a line never holds a line end, and a bad item is reported by its index', async () => {
    expect(await collect(json.serializeStream(['[\n1]', '2'], { format: 'lines', type: t.raw(), indent: 2 }))).toEqual([
      '[ 1]\n',
      '2\n',
    ]);
    await expect(collect(json.serializeStream([1, { a: NaN }]))).rejects.toMatchObject({
      issues: [{ path: [1, 'a'] }],
    });
  });
});
