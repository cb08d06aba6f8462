import { type JsonError, type JsonOptions, JsonSyntaxError, deserialize, t } from 'jsonwright';
import { collect, inBothModes, issueOf, setupErrorOf } from '../support/modes';

type Chunk = string | Uint8Array;

const utf8 = (text: string): Buffer => Buffer.from(text);
const utf16le = (text: string): Buffer => Buffer.from(text, 'utf16le');
const utf16be = (text: string): Buffer => utf16le(text).swap16();
const LINES: JsonOptions = { format: 'lines' };

/** The bytes one by one, and every way to cut them in two. */
function cutsOf(bytes: Uint8Array): Uint8Array[][] {
  const halves = Array.from(bytes, (_, i) => [bytes.subarray(0, i), bytes.subarray(i)]);
  return [Array.from(bytes, (byte) => Uint8Array.of(byte)), ...halves];
}

inBothModes('stream delivery', (json) => {
  async function outcome(chunks: Iterable<Chunk>, options?: JsonOptions) {
    const items: unknown[] = [];
    try {
      for await (const item of json.deserializeStream(chunks, t.any(), options)) items.push(item);
      return { items };
    } catch (error) {
      return { items, error, issue: (error as JsonError).issues?.[0] };
    }
  }

  test.each<[string, unknown[], JsonOptions?]>([
    ['[{"a":[1]}', [{ a: [1] }]],
    ['[[]', [[]]],
    ['[""', ['']],
    ['["a\\"]"', ['a"]']],
    ['[1,', [1]],
    ['[1 ', [1]],
    ['[1\r', [1]],
    ['[1,2', [1]],
    ['[true', [true]],
    ['[null,false', [null, false]],
    ['[1/', [1], { syntax: 'jsonc' }],
    ["{nullable:0,data:['a'", ['a'], { syntax: 'lenient', at: ['data'] }],
    ['1\n', [1], LINES],
    ['1\r', [1], LINES],
    ['{}\r\n"é"\r', [{}, 'é'], LINES],
    ['\ufeff1\n', [1], LINES],
  ])('%j gives its items before more is asked for', async (text, items, options = {}) => {
    const askedForMore = new Error('asked for more');
    function* only(chunks: Chunk[]) {
      yield* chunks;
      throw askedForMore;
    }
    for (const chunks of [[text], [...text], ...[utf8, utf16le, utf16be].flatMap((encode) => cutsOf(encode(text)))])
      expect(await outcome(only(chunks), options)).toEqual({ items, error: askedForMore });
  });

  describe.each<[string, (text: string) => Buffer, number[]]>([
    ['a stray UTF-8 byte', utf8, [0xff]],
    ['a UTF-8 character that is cut short', utf8, [0xe2, 0x82]],
    ['a lone UTF-16 LE surrogate', utf16le, [0x00, 0xd8]],
    ['a lone UTF-16 BE surrogate', utf16be, [0xdc, 0x00]],
  ])('%s', (_name, encode, bad) => {
    test.each<[string, string, number, JsonOptions?]>([
      ['"€😀"\r\n"\ufffd"\r\n"é', '"\n4\n', 3, LINES],
      ['"€😀"\r"\ufffd"\r', '3\n', 1, LINES],
      ['\ufeff["€😀",\n"\ufffd",\n{"é', '":1},4]', 4],
      ['["€😀",\n"\ufffd",\n', '3]', 1],
      ['["€😀",\n"\ufffd",\n12', '', 3],
    ])('after %j comes after the items before it', async (before, after, column, options = {}) => {
      for (const chunks of cutsOf(Buffer.concat([encode(before), Buffer.from(bad), encode(after)]))) {
        expect(await outcome(chunks, options)).toMatchObject({
          items: ['€😀', '\ufffd'],
          error: expect.any(JsonSyntaxError),
          issue: { code: 'encoding', path: [2], line: 3, column },
        });
      }
    });
  });

  test('a bad byte is placed in the first item, far into a chunk, and in a code page', async () => {
    expect(await outcome([Uint8Array.of(0x80)], LINES)).toMatchObject({ issue: { code: 'encoding', path: [0] } });
    const long = await outcome([Buffer.concat([utf8('"€€€€€€€€€€"\n'.repeat(2000)), Buffer.of(0xff)])], LINES);
    expect([long.items.length, long.issue?.path]).toEqual([2000, [2000]]);
    for (const chunks of cutsOf(Uint8Array.of(0x22, 0x82, 0xa0, 0x22, 0x0a, 0x22, 0x82, 0x22, 0x0a))) {
      expect(await outcome(chunks, { ...LINES, encoding: 'shift_jis' })).toMatchObject({
        items: ['あ'],
        issue: { code: 'encoding', path: [1] },
      });
    }
  });

  test('a number at the end of a cut-off array may lack digits, and is not delivered', async () => {
    expect(await outcome(['[1,23'])).toMatchObject({
      items: [1],
      issue: { path: [1], message: expect.stringContaining('cut off') },
    });
  });

  test('a CRLF counts once, also with an empty chunk inside it', async () => {
    expect(await outcome(['1\r', '', '\n2\r', '\nx'], LINES)).toMatchObject({ items: [1, 2], issue: { line: 3 } });
  });

  test('bytes and text keep their order', async () => {
    expect(await outcome([utf8('1'), '2\n', utf8('3\n')], LINES)).toEqual({ items: [12, 3] });
  });

  test('UTF-32 is named, however it is cut', async () => {
    for (const chunks of cutsOf(Uint8Array.of(0x5b, 0, 0, 0, 0x5d, 0, 0, 0)))
      expect((await outcome(chunks)).issue?.message).toContain('UTF-32');
  });

  describe('without a global TextDecoder', () => {
    const original = Object.getOwnPropertyDescriptor(globalThis, 'TextDecoder')!;
    beforeEach(() => void Reflect.deleteProperty(globalThis, 'TextDecoder'));
    afterEach(() => void Object.defineProperty(globalThis, 'TextDecoder', original));

    test('UTF-8 is read, and invalid bytes are refused', async () => {
      const bytes = utf8('\ufeff[\t"é€😀%41"]');
      expect(deserialize(bytes, [String])).toEqual(['é€😀%41']);
      for (const chunks of cutsOf(bytes))
        expect(await collect(json.deserializeStream(chunks, String))).toEqual(['é€😀%41']);
      expect(issueOf(() => deserialize(Uint8Array.of(0x22, 0xff, 0x22), String)).code).toBe('encoding');
      expect(await outcome([Uint8Array.of(0x31, 0x0a, 0xe2, 0x0a)], LINES)).toMatchObject({
        items: [1],
        issue: { code: 'encoding', path: [1] },
      });
    });

    test('another encoding names the remedy', () => {
      expect(setupErrorOf(() => deserialize(utf16le('12'), Number))).toContain('needs a global TextDecoder');
    });
  });
});
