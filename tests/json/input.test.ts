import { readFileSync } from 'node:fs';
import { JsonSyntaxError, type JsonOptions, deserialize, deserializeStream, fromPlain, t } from 'jsonwright';
import { Order } from '../support/order-model';
import { collect, errorOf, faultsOf, issueOf, setupErrorOf } from '../support/modes';

describe('syntax errors name their cause and place', () => {
  test.each<[string, number, number, RegExp]>([
    ['', 1, 1, /the input is empty/],
    [' \r\n', 2, 1, /the input is empty/],
    ['{\r\n  // note\r\n}', 2, 3, /a comment.*'jsonc'/],
    ['[1,\n]', 1, 3, /a trailing comma.*'jsonc'/],
    ['{"a":[1', 1, 8, /cut off/],
    ['{"a":"b', 1, 8, /cut off inside a string/],
    ['{"a":tr', 1, 8, /cut off/],
    ['{"a":1.', 1, 6, /cut off/],
    ['<!DOCTYPE html><title>502', 1, 1, /HTML.*error page/],
    ['{"a":1}\n{"a":2}', 2, 1, /several documents.*format: 'lines'/],
    ["{'a':1}", 1, 2, /expected a key.*'lenient'/],
    ['{a:1}', 1, 2, /found "a".*'lenient'/],
    ['```json\n{}\n```', 1, 1, /Markdown/],
    ['[NaN]', 1, 2, /'lenient'/],
    ['[True]', 1, 2, /found "True"/],
    ['[007]', 1, 2, /"007" is not a JSON number/],
    ['{“a”:1}', 1, 2, /typographic quotes/],
    ['[1,\u00a02]', 1, 4, /U\+00A0/],
    ['"C:\\Users"', 1, 4, /Double the backslash/],
    ['["a\nb"]', 1, 4, /raw character "\\n"/],
    ['{"a":1\r"b":2}', 2, 1, /expected "," or "}"/],
    ['[object Object]', 1, 2, /fromPlain/],
    ['{\0"\0a\0', 1, 2, /wrong encoding/],
  ])('%j', (text, line, column, message) => {
    const error = errorOf(() => deserialize(text, t.any()));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error.issues).toMatchObject([{ code: 'syntax', line, column, message: expect.stringMatching(message) }]);
  });

  test('the path is that of the value being parsed', () => {
    expect(issueOf(() => deserialize('{"a":[1,{"b":x}]}', t.any())).path).toEqual(['a', 1, 'b']);
  });

  test('JSON encoded twice', () => {
    expect(issueOf(() => deserialize(JSON.stringify('{"a":1}'), Order)).message).toContain('encoded twice');
  });

  test('arguments in the wrong order, or of the wrong kind', () => {
    const loose = deserialize as (...args: unknown[]) => unknown;
    expect(setupErrorOf(() => loose(Order, '{}'))).toContain('wrong order');
    expect(setupErrorOf(() => loose([Order], new Uint8Array()))).toContain('wrong order');
    expect(setupErrorOf(() => fromPlain(Order, {} as any))).toContain('wrong order');
    expect(setupErrorOf(() => loose({}, Order))).toContain('use fromPlain');
    expect(setupErrorOf(() => loose(Promise.resolve('{}'), Order))).toContain('Await it');
  });
});

describe('the syntax option', () => {
  test('jsonc adds comments and trailing commas, and no more', () => {
    expect(deserialize('/* a */ {"a": [1, // b\n 2,], "//": 3,} // c', t.any(), { syntax: 'jsonc' })).toEqual({
      a: [1, 2],
      '//': 3,
    });
    for (const text of ['[1,,2]', '{a:1}', '[,]', '/* open'])
      expect(faultsOf(() => deserialize(text, t.any(), { syntax: 'jsonc' }))[0]).toMatch(/^syntax/);
  });

  test('lenient adds single quotes, bare keys, non-finite numbers and empty values', () => {
    const text = `{a: 'it\\'s "b"', $c: [1,,-Infinity], d:, é1: NaN, f:}`;
    expect(deserialize(text, t.any(), { syntax: 'lenient' })).toEqual({
      a: 'it\'s "b"',
      $c: [1, null, -Infinity],
      d: null,
      é1: NaN,
      f: null,
    });
  });

  test('data errors are located in lenient text too', () => {
    expect(issueOf(() => deserialize('// c\n{a: [1, "x"]}', t.record([Number]), { syntax: 'lenient' }))).toMatchObject({
      path: ['a', 1],
      line: 2,
      column: 9,
    });
  });
});

test('maxLength refuses text and bytes before parsing them', () => {
  expect(deserialize('[1,2]', [Number], { maxLength: 5 })).toEqual([1, 2]);
  for (const input of ['[1,22]', Buffer.from('[1,22]')])
    expect(issueOf(() => deserialize(input, [Number], { maxLength: 5 })).message).toContain('maxLength (5)');
});

test.each(['['.repeat(100_000), '['.repeat(100_000) + ']'.repeat(100_000)])(
  '100,000 brackets are past maxDepth',
  (text) => {
    expect(issueOf(() => deserialize(text, t.any()))).toMatchObject({ code: 'limit', line: 1, column: 513 });
  },
);

test.each([
  ['2024-01-10 16:39:19Z', '16:39:19.000'],
  ['2024-01-10t16:39:19z', '16:39:19.000'],
  ['2024-01-10T16:39', '16:39:00.000'],
  ['2024-01-10T16:39:19.3992788Z', '16:39:19.399'],
  ['2024-01-10T16:39:19.5', '16:39:19.500'],
  ['2024-01-10T17:39:19+0100', '16:39:19.000'],
  ['2024-01-10 13:39:19 -03', '16:39:19.000'],
  ['2024-01-09T24:00:00Z', '00:00:00.000'],
  ['/Date(1704904759000+0100)/', '16:39:19.000'],
])('the date %s', (text, time) => {
  expect(fromPlain(text, Date).toISOString()).toBe(`2024-01-10T${time}Z`);
});

test('a date whose day and month could be swapped is refused with the remedy', () => {
  expect(issueOf(() => fromPlain('03/04/2031', Date)).message).toMatch(/either way round.*ISO 8601.*datePattern/);
});

describe('a file as people save it', () => {
  const options: JsonOptions = { naming: 'snake_case' };
  const array = readFileSync('examples/data/orders.json', 'utf8').replace('Grinder', 'Grinder “€”');
  const lines =
    array
      .replace(/^\[\s*|\s*]\s*$/g, '')
      .replace(/},\n {2}{/, '}\0{')
      .replace(/\n\s*/g, '')
      .replace('\0', '\n') + '\n';
  const clean = deserialize(array, [Order], options);
  const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();
  const windows1252 = (text: string) => Buffer.from(text.replace('“€”', '\x93\x80\x94'), 'latin1');

  const readers = {
    'a document': async (vary: Variation, more?: JsonOptions) =>
      deserialize(vary(array), [Order], { ...options, ...more }),
    'an array stream': (vary: Variation, more?: JsonOptions) =>
      collect(deserializeStream([vary(array)], Order, { ...options, ...more })),
    'JSON Lines': (vary: Variation, more?: JsonOptions) =>
      collect(deserializeStream([vary(lines)], Order, { ...options, format: 'lines', ...more })),
  };
  type Variation = (text: string) => string | Uint8Array;

  describe.each(Object.entries(readers))('as %s', (_name, read) => {
    test.each<[string, Variation, JsonOptions?]>([
      ['UTF-8', (text) => Buffer.from(text)],
      ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
      ['a string with a mark', (text) => `\ufeff${text}`],
      ['UTF-16 LE', (text) => Buffer.from(text, 'utf16le')],
      ['UTF-16 LE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['UTF-16 BE', utf16be],
      ['UTF-16 BE with a mark', (text) => utf16be(`\ufeff${text}`)],
      ['Windows-1252', windows1252, { encoding: 'windows-1252' }],
      ['a mark that contradicts the option', (text) => Buffer.from(`\ufeff${text}`), { encoding: 'latin1' }],
      ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
      ['CR', (text) => text.replaceAll('\n', '\r')],
      ['blank lines and spaces', (text) => `\n${text.replaceAll('\n', ' \t\n\n')}`],
      ['no last line end', (text) => text.trimEnd()],
      ['upper-case keys', (text) => text.replace(/"\w+":/g, (key) => key.toUpperCase())],
      [
        'other date spellings',
        (text) => text.replace('T16:39:19Z', ' 16:39:19').replace('08:00:00+01:00', '08:00+0100'),
      ],
      [
        'other number spellings',
        (text) => text.replace(': 100,', ': 1e2,').replace(': 2,', ': 2.0,').replace('1002', '"1002"'),
      ],
    ])('%s reads like the clean file', async (_title, vary, more = {}) => {
      expect(clean[0].lines[1].product).toBe('Grinder “€”');
      expect(await read(vary, more)).toEqual(clean);
    });

    test.each<[string, Variation, RegExp]>([
      ['a code page that is not named', windows1252, /not valid utf-8.*encoding: 'windows-1252'/],
      [
        'UTF-32',
        (text) => new Uint8Array(Uint32Array.from([...text], (character) => character.codePointAt(0)!).buffer),
        /UTF-32/,
      ],
      ['a quoted number', (text) => text.replace(': 2,', ': "2",'), /quantity.*coerce/],
      ['a decimal comma', (text) => text.replace('12.50', '"12,50"'), /unit_price.*a decimal number/],
      ['a local date', (text) => text.replace('2024-03-31', '03/04/2024'), /due.*either way round/],
      ['camel-case keys', (text) => text.replaceAll('placed_at', 'placedAt'), /The object has "placedAt"/],
      ['a cut-off file', (text) => text.slice(0, -30), /cut off/],
    ])('%s is refused with its cause', async (_title, vary, message) => {
      await expect(read(vary)).rejects.toThrow(message);
    });
  });

  test('an invalid byte is located', () => {
    expect(issueOf(() => deserialize(Buffer.from('[\n "caf\xe9"]', 'latin1'), [String]))).toMatchObject({
      code: 'encoding',
      line: 2,
      column: 6,
    });
  });

  test('an ArrayBuffer, and a view into a larger one, are read', () => {
    const bytes = new TextEncoder().encode('[12]');
    expect([deserialize(bytes.buffer, [Number]), deserialize(bytes.subarray(1, 3), Number)]).toEqual([[12], 12]);
  });
});
