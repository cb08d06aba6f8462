import { type Descriptor, type Type, none, some, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf } from '../support/modes';

enum Pet {
  Cat,
  Dog,
  GoldFish = 5,
}

const NOON = new Date('2024-01-10T12:00:00Z');

const ROUND_TRIPS: [Type, unknown, string][] = [
  [t.set(Date), new Set([NOON]), '["2024-01-10T12:00:00.000Z"]'],
  [t.tuple(String, Number), ['a', 1], '["a",1]'],
  [t.tuple(), [], '[]'],
  [t.record(t.option(Number)), { a: some(1), b: none }, '{"a":1,"b":null}'],
  [t.map(Boolean, Number), new Map([[true, 1]]), '{"true":1}'],
  [t.map(BigInt, Number), new Map([[2n ** 64n, 1]]), '{"18446744073709551616":1}'],
  [t.map(t.enum(Pet), Number), new Map([[Pet.Dog, 1]]), '{"Dog":1}'],
  [t.map([Number], Number), new Map(), '[]'],
  [
    t.map(t.oneOf(String, Number), Number),
    new Map<unknown, number>([
      ['1', 1],
      [1, 2],
    ]),
    '[["1",1],[1,2]]',
  ],
  [Map, new Map([[1, 2]]), '[[1,2]]'],
  [t.object({ a: Number, b: t.optional(String) }), { a: 1 }, '{"a":1}'],
];

const REFUSED: [Type, string, RegExp][] = [
  [[Number], '{"0":1}', /expected an array, found an object/],
  [t.tuple(Number, Number), '[1,2,3]', /an array of 2 items, found 3/],
  [t.record(Number), '[]', /Set coerce: true/],
  [t.map(t.int(), String), '{"x":"a"}', /^\$\.x .*expected an integer/],
];

inBothModes('collections', (json) => {
  test.each(ROUND_TRIPS)('%j: %p is %s', (type, value, text) => {
    expect(json.serialize(value, { type })).toBe(text);
    expect(json.deserialize(text, type)).toEqual(value);
  });

  test.each(REFUSED)('%j refuses %s', (type, text, message) => {
    expect(issueOf(() => json.deserialize(text, type)).message).toMatch(message);
  });

  test('a descriptor can be recursive', () => {
    const tree: Descriptor = t.array(() => tree);
    expect(json.deserialize('[[],[[]]]', tree)).toEqual([[], [[]]]);
    expect(faultsOf(() => json.deserialize('[[],[[1]]]', tree))).toEqual(['type 1.0.0']);
  });
});
