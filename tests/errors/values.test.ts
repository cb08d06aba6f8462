import {
  type JsonOptions,
  type Type,
  JsonIgnore,
  JsonObject,
  JsonType,
  defineConverter,
  deserialize,
  fromPlain,
  none,
  serialize,
  some,
  t,
} from 'jsonwright';
import { datePattern } from 'jsonwright/date-fns';
import { type Remedy, testEndings, testRemedies } from './remedy';

const read = (text: string, type: Type, options?: JsonOptions) => () => deserialize(text, type, options);
const take = (value: unknown, type: Type) => () => fromPlain(value, type);
const write = (value: unknown, type?: Type) => () => serialize(value as never, { type });
const retyped = (words: string, text: string, type: Type, other: Type, value: unknown): Remedy => [
  words,
  read(text, type),
  read(text, other),
  value,
];
const coerced = (text: string, type: Type, value: unknown): Remedy => [
  'Set coerce: true to accept it.',
  read(text, type),
  read(text, type, { coerce: true }),
  value,
];

describe('null and undefined', () => {
  const onlyMembers = 'Give it a value; only a member can be left out, with t.optional.';
  testRemedies([
    retyped('Use t.nullable', '[null]', [String], [t.nullable(String)], [null]),
    ['Use t.nullable', write(null, Date), write(null, t.nullable(Date)), 'null'],
    [onlyMembers, write({}, t.object({ a: String })), write({}, t.object({ a: t.optional(String) })), '{}'],
    [onlyMembers, write([undefined], [String]), write(['a'], [String]), '["a"]'],
    [onlyMembers, take(undefined, t.optional(String)), take('a', t.optional(String)), 'a'],
    [
      'Use null with t.nullable, or leave the item out.',
      write([undefined], [t.optional(String)]),
      write([null], [t.nullable(String)]),
      '[null]',
    ],
    ['Pass null.', write(undefined), write(null), 'null'],
    [
      'Make one with some(value) or none.',
      write(1, t.option(Number)),
      write(some(1), t.option(Number)),
      '1',
      [write(none, t.option(Number)), 'null'],
    ],
  ]);
});

describe('coercion', () => {
  const counter = (coerce: boolean) => {
    @JsonObject({ coerce })
    class Counter {
      @JsonType(Number) count = 0;
    }
    return Counter;
  };
  testRemedies([
    coerced('"1"', Number, 1),
    coerced('"true"', Boolean, true),
    coerced('12345678901234567890', String, '12345678901234567890'),
    coerced('[]', t.record(String), {}),
    coerced('"5"', t.date({ format: 'unix-ms' }), new Date(5)),
    [
      'Set coerce: true on the class',
      read('{"count":"1"}', counter(false), { coerce: true }),
      read('{"count":"1"}', counter(true)),
      { count: 1 },
    ],
  ]);
  testEndings([
    ['a parsed number whose digits are lost', take(2 ** 60, String), 'found the number 1152921504606847000.'],
  ]);
});

describe('numbers', () => {
  const nonFinite = t.number({ nonFinite: true });
  testRemedies([
    retyped('Use t.bigint().', '9007199254740993', t.int(), t.bigint(), 9007199254740993n),
    ['Use t.bigint(), and pass a bigint.', take(2 ** 60, t.int()), take(2n ** 60n, t.bigint()), 2n ** 60n],
    [
      'Use t.bigint(), and pass a bigint.',
      write(2 ** 60, t.int()),
      write(2n ** 60n, t.bigint()),
      '1152921504606846976',
    ],
    [
      'Pass the JSON text, or a string.',
      take(1e20, BigInt),
      read('1e20', BigInt),
      10n ** 20n,
      [take('100000000000000000000', BigInt), 10n ** 20n],
    ],
    retyped('Use t.number({ nonFinite: true })', '"NaN"', Number, nonFinite, NaN),
    ['Use t.number({ nonFinite: true })', write(Infinity), write(Infinity, nonFinite), '"Infinity"'],
    retyped('Use t.decimal().', '1e400', Number, t.decimal(), '1e400'),
    retyped('Keep it as text with t.raw().', '1e9999', t.decimal(), t.raw(), '1e9999'),
    ['Round it first.', write('1.25', t.decimal({ scale: 1 })), write('1.3', t.decimal({ scale: 1 })), '1.3'],
  ]);
});

describe('dates and other strings', () => {
  const noon = new Date('2024-01-02T12:00Z');
  const withOffset = t.date({ offset: 'required' });
  testRemedies([
    retyped(
      "set format: 'unix-seconds' or 'unix-ms' in t.date.",
      '5',
      Date,
      t.date({ format: 'unix-seconds' }),
      new Date(5000),
    ),
    retyped('name its pattern with datePattern', '"02/01/2024 12"', Date, datePattern('dd/MM/yyyy HH'), noon),
    retyped(
      "Set format: 'iso' in t.date",
      '"2024-01-02T12:00Z"',
      t.date({ format: 'date' }),
      t.date({ format: 'iso' }),
      noon,
    ),
    ['End its time with Z', take('2024-01-02T12:00', withOffset), take('2024-01-02T12:00Z', withOffset), noon],
    ['use null with t.nullable.', write(new Date(NaN), Date), write(null, t.nullable(Date)), 'null'],
    retyped(
      't.bytes({ encoding })',
      '"ff0"',
      t.bytes({ encoding: 'hex' }),
      t.bytes({ encoding: 'base64url' }),
      Uint8Array.of(125, 253),
    ),
    retyped('use t.uri()', '"/a"', URL, t.uri(), '/a'),
    retyped('t.url({ base })', '"/a"', URL, t.url({ base: 'https://example.com' }), new URL('https://example.com/a')),
    ['Percent-encode spaces', take('a b', t.uri()), take('a%20b', t.uri()), 'a%20b'],
    ['Did you mean "on"?', take('ON', t.literal('on')), take('on', t.literal('on')), 'on'],
    ['Did you mean "Green"?', take('Gren', t.enum({ Green: 1 })), take('Green', t.enum({ Green: 1 })), 1],
  ]);
});

describe('collections', () => {
  const paired = (map: Map<unknown, number>, key: Type, json: string): Remedy => [
    "Use t.map(K, V, { format: 'pairs' }).",
    write(map, t.map(key, Number, { format: 'object' })),
    write(map, t.map(key, Number, { format: 'pairs' })),
    json,
  ];
  testRemedies([
    retyped('Use t.oneOrMany', '1', [Number], t.oneOrMany(Number), [1]),
    retyped('declare the type as [T].', '[{}]', t.object({}), [t.object({})], [{}]),
    paired(new Map([[[1], 2]]), [Number], '[[[1],2]]'),
    paired(
      new Map<unknown, number>([
        [1, 2],
        ['1', 3],
      ]),
      t.any(),
      '[[1,2],["1",3]]',
    ),
    ['Copy it into an object or an array.', write([1].values()), write([...[1].values()]), '[1]'],
    ['Await it first.', write(Promise.resolve(1)), async () => serialize(await Promise.resolve(1)), '1'],
    ['Leave it out', write([1, Symbol()]), write([1]), '[1]'],
  ]);
  testEndings([
    ['a lone item in place of a set', read('1', t.set(Number)), 'found the number 1.'],
    ["null in place of a map's pair", read('[null]', t.map(String, Number)), 'found null.'],
  ]);
});

describe('references', () => {
  class Link {
    next: unknown = this;
  }
  class Quiet {
    @JsonIgnore() next: unknown = this;
  }
  class Boxed {
    next = [this];
  }
  const converters = [defineConverter({ for: Boxed, write: (box, ctx) => [ctx.write(box.next)] })];
  const preserve = { references: 'preserve' } as const;
  testRemedies([
    [
      "Set references: 'preserve' or 'ignore', or put @JsonIgnore on the member that points back.",
      write(new Link()),
      () => serialize(new Link(), preserve),
      '{"$id":"1","next":{"$ref":"1"}}',
      [() => serialize(new Link(), { references: 'ignore' }), '{"next":null}'],
      [write(new Quiet()), '{}'],
    ],
    [
      "Set references: 'ignore', or",
      () => serialize(new Boxed(), { converters, ...preserve }),
      () => serialize(new Boxed(), { converters, references: 'ignore' }),
      '[[null]]',
    ],
    ['Rename it.', () => serialize({ $id: 1 }, preserve), () => serialize({ id: 1 }, preserve), '{"$id":"1","id":1}'],
  ]);
});
