import {
  type JsonOptions,
  type Type,
  deserialize,
  deserializeStream,
  fromPlain,
  serialize,
  serializeStream,
  t,
} from 'jsonwright';
import { collect } from '../support/modes';
import { type Remedy, messageOf, testEndings, testRemedies } from './remedy';

const read = (input: string | Uint8Array, options?: JsonOptions) => () => deserialize(input, t.any(), options);
const stream = (text: string, options?: object) => () => collect(deserializeStream([text], t.any(), options));
const accepted = (syntax: 'jsonc' | 'lenient', text: string, value: unknown): Remedy => [
  `Set syntax: '${syntax}' to accept it.`,
  read(text),
  read(text, { syntax }),
  value,
];
const utf16 = Buffer.from('\ufeff[1]', 'utf16le');
const latin = Buffer.from('"é"', 'latin1');

describe('syntax', () => {
  testRemedies([
    accepted('jsonc', '[1,]', [1]),
    accepted('jsonc', '{"a":1,}', { a: 1 }),
    accepted('jsonc', '/* note */ 1', 1),
    accepted('lenient', '{a:1}', { a: 1 }),
    accepted('lenient', '{é:1}', { é: 1 }),
    accepted('lenient', "{'a':'b'}", { a: 'b' }),
    accepted('lenient', '{"a":}', { a: null }),
    accepted('lenient', '[1,,2]', [1, null, 2]),
    accepted('lenient', '[NaN,-Infinity]', [NaN, -Infinity]),
    ['Remove the fence lines.', read('```json\n1\n```'), read('1\n'), 1],
    ['Replace typographic quotes with straight ones.', read('“a”'), read('"a"'), 'a'],
    ['Escape it, or close the string.', read('"a\n"'), read('"a\\n"'), 'a\n'],
    ['Double the backslash.', read('"C:\\x"'), read('"C:\\\\x"'), 'C:\\x'],
    ['use fromPlain.', read('[object Object]'), () => fromPlain({}, t.any()), {}],
    [
      "Put them in an array, or read JSON Lines with deserializeStream and format: 'lines'.",
      read('{}\n{}'),
      stream('{}\n{}', { format: 'lines' }),
      [{}, {}],
    ],
    ['Put them in an array', read('{},{}'), read('[{},{}]'), [{}, {}]],
    [
      "Set duplicateKeys: 'last'",
      read('{"a":1,"a":2}', { duplicateKeys: 'error' }),
      read('{"a":1,"a":2}', { duplicateKeys: 'last' }),
      { a: 2 },
    ],
  ]);
  testEndings([
    ['a brace that closes an array', read('[1,}'), 'found "}".'],
    ['a key that no syntax reads', read('{-a:1}'), 'found "-a".'],
    ['raw text that is written', () => serialize('1 2', { type: t.raw() }), 'several documents in a row.'],
  ]);
});

describe('the input', () => {
  testRemedies([
    ['Pass the bytes instead.', read(utf16.toString()), read(utf16), [1]],
    [
      "no byte-order mark, name its code page in the encoding option, such as encoding: 'windows-1252'.",
      read(latin),
      read(latin, { encoding: 'windows-1252' }),
      'é',
    ],
    ['Save the file as UTF-8.', read(Uint8Array.of(49, 0, 0, 0)), read(Uint8Array.of(49)), 1],
    ['Await it first.', read(Promise.resolve('1') as any), async () => read(await Promise.resolve('1'))(), 1],
    [
      'Await its arrayBuffer().',
      read(new Response('1') as any),
      async () => deserialize(await new Response('1').arrayBuffer(), Number),
      1,
    ],
    ['parsed already, use fromPlain.', read({ then: 1 } as any), () => fromPlain({ then: 1 }, t.any()), { then: 1 }],
    ['For JSON text, use deserialize.', () => fromPlain('[1]', [Number]), () => deserialize('[1]', [Number]), [1]],
    [
      'read it with t.jsonText(T).',
      () => deserialize('"[1]"', [Number]),
      () => deserialize('"[1]"', t.jsonText([Number])),
      [1],
    ],
    ['the input comes first.', () => deserialize(Number as any, '1' as any), () => deserialize('1', Number), 1],
  ]);
  testEndings([
    [
      'JSON text that is written as a list',
      () => serialize('[1]' as any, { type: [Number] }),
      'found the string "[1]".',
    ],
  ]);
});

describe('limits', () => {
  const part = ['a'.repeat(100)];
  const repeated = [part, part, part];
  const write = (options: JsonOptions) => () => deserialize(serialize(repeated, options), t.any(), options);
  const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
  const Nested: Type = t.array(() => Nested);
  testRemedies([
    ['Raise maxDepth', read('[[1]]', { maxDepth: 1 }), read('[[1]]', { maxDepth: 2 }), [[1]]],
    [
      'Raise maxLength, or read a long list with deserializeStream.',
      read('[1,2]', { maxLength: 4 }),
      read('[1,2]', { maxLength: 5 }),
      [1, 2],
      [stream('[1,2]', { maxLength: 4 }), [1, 2]],
    ],
    ['Raise maxLength.', stream('[123]', { maxLength: 2 }), stream('[123]', { maxLength: 3 }), [123]],
    [
      "Raise maxLength, or set references: 'preserve'",
      write({ maxLength: 250 }),
      write({ maxLength: 400 }),
      repeated,
      [write({ maxLength: 250, references: 'preserve' }), repeated],
    ],
    [
      'Lower maxDepth',
      () => deserialize(deep, Nested, { maxDepth: Infinity }),
      () => messageOf(() => deserialize(deep, Nested, { maxDepth: 9 })),
      expect.stringContaining('more than 9 levels'),
    ],
  ]);

  test("the engine's limit on strings is not blamed on maxLength", async () => {
    const stringify = jest.spyOn(JSON, 'stringify').mockImplementation(() => {
      throw new RangeError('Invalid string length');
    });
    const message = messageOf(() => serialize([1]));
    stringify.mockRestore();
    expect(await message).toContain('longer than a string can be. Write a list with serializeStream.');
    expect((await collect(serializeStream([1]))).join('')).toBe('[1]');
  });
});

describe('streams', () => {
  testRemedies([
    [
      "Set format: 'lines' for JSON Lines, or reach a nested array with the at option.",
      stream('{"a":[1]}'),
      stream('{"a":[1]}', { format: 'lines' }),
      [{ a: [1] }],
      [stream('{"a":[1]}', { at: ['a'] }), [1]],
    ],
    [
      'found "{". Check the at option.',
      stream('{"a":{"b":[1]}}', { at: ['a'] }),
      stream('{"a":{"b":[1]}}', { at: ['a', 'b'] }),
      [1],
    ],
    ['missing. Check the at option.', stream('{"a":[1]}', { at: ['b'] }), stream('{"a":[1]}', { at: ['a'] }), [1]],
    [
      "For an array, set format: 'array'.",
      stream('[\n1\n]', { format: 'lines' }),
      stream('[\n1\n]', { format: 'array' }),
      [1],
    ],
    [
      "at works only with format: 'array'.",
      stream('[[1]]', { format: 'lines', at: [0] }),
      stream('[[1]]', { format: 'array', at: [0] }),
      [1],
    ],
    [
      'For a Response, pass its body.',
      () => collect(deserializeStream(new Response('[1]') as any, Number)),
      () => collect(deserializeStream(new Response('[1]').body!, Number)),
      [1],
    ],
  ]);
});

test('without a TextDecoder: Add one, or pass a string.', async () => {
  const { TextDecoder } = globalThis;
  Object.assign(globalThis, { TextDecoder: undefined });
  try {
    expect(await messageOf(read(utf16))).toContain('Add one, or pass a string.');
    expect(read(utf16.toString('utf16le'))()).toEqual([1]);
  } finally {
    Object.assign(globalThis, { TextDecoder });
  }
  expect(read(utf16)()).toEqual([1]);
});
