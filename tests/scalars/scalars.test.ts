import { type JsonOptions, type Type, t } from 'jsonwright';
import { inBothModes, issueOf } from '../support/modes';

enum Pet {
  Cat,
  Dog,
  GoldFish = 5,
}
enum Colour {
  Red = 'red',
  DarkBlue = 'dark-blue',
}
enum Access {
  None = 0,
  Read = 1,
  Write = 2,
  ReadWrite = 3,
  Admin = 2 ** 40,
}

const NOON = new Date('2024-01-10T12:00:00Z');

const ROUND_TRIPS: [Type, unknown, string][] = [
  [String, 'a"b', '"a\\"b"'],
  [t.int({ as: 'string' }), 12, '"12"'],
  [t.number({ nonFinite: true }), -Infinity, '"-Infinity"'],
  [t.literal('a', 1, null), null, 'null'],
  [Date, NOON, '"2024-01-10T12:00:00.000Z"'],
  [Date, new Date(8.64e15), '"+275760-09-13T00:00:00.000Z"'],
  [t.date({ format: 'date' }), new Date('0099-12-31'), '"0099-12-31"'],
  [t.date({ format: 'unix-seconds' }), new Date(-1000), '-1'],
  [t.date({ format: 'microsoft' }), new Date(-5), '"/Date(-5)/"'],
  [t.timeSpan(), 93_784_500, '"1.02:03:04.5000000"'],
  [t.timeSpan(), -0.0001, '"-00:00:00.0000001"'],
  [t.bytes(), Uint8Array.of(251, 255), '"+/8="'],
  [t.bytes({ encoding: 'base64url' }), Uint8Array.of(251, 255), '"-_8"'],
  [t.bytes({ encoding: 'hex' }), Uint8Array.of(0, 255), '"00ff"'],
  [t.enum(Pet), Pet.Cat, '"Cat"'],
  [t.enum(Pet, { as: 'value' }), Pet.GoldFish, '5'],
  [t.enum(Pet, { naming: 'kebab-case' }), Pet.GoldFish, '"gold-fish"'],
  [t.enum(Colour), Colour.DarkBlue, '"dark-blue"'],
  [t.enum(Colour, { as: 'name' }), Colour.DarkBlue, '"DarkBlue"'],
  [t.enum(Access, { flags: true }), 2 ** 40 + 3, '"ReadWrite, Admin"'],
  [t.enum(Access, { flags: true }), 0, '"None"'],
];

const REFUSED: [Type, string, RegExp][] = [
  [String, '1', /expected a string, found the number 1\. Set coerce: true/],
  [Number, 'null', /found null\. Use t\.nullable/],
  [Number, '1e999', /too large for a double/],
  [Boolean, '123', /expected a boolean, found the number 123\.$/],
  [t.int(), '6.5', /expected an integer, found the number 6\.5/],
  [t.int(), '9007199254740992', /past 2\^53.*t\.bigint/],
  [t.literal('on'), '"ON"', /Did you mean "on"/],
  [Date, '"2023-02-29"', /a date that exists/],
  [Date, '"2024-02-30T00:00:00.000Z"', /a date that exists/],
  [Date, '"2024-13-01T00:00:00Z"', /a date that exists/],
  [Date, '"2024-01-10T25:00:00Z"', /a date that exists/],
  [Date, '"2024-01-10T10:00:00+25:00"', /a date that exists/],
  [Date, '1704888000', /format: 'unix-seconds'/],
  [t.date({ offset: 'required' }), '"2024-01-10T12:00:00"', /with an offset/],
  [t.date({ format: 'date' }), '"2024-01-10T12:00:00Z"', /keep the time/],
  [t.date({ format: 'unix-ms' }), '1e30', /a date that exists/],
  [t.timeSpan(), '"25:00:00"', /a time span/],
  [t.uuid(), '"6f9619ff"', /a UUID/],
  [t.bytes(), '"a b"', /bytes in base64/],
  [t.bytes({ encoding: 'hex' }), '"abc"', /bytes in hex/],
  [t.uri(), '"a b"', /Percent-encode/],
  [t.enum(Pet), '"dog"', /one of "Cat", "Dog", "GoldFish".*Did you mean "Dog"/],
  [t.enum(Pet), '"constructor"', /one of "Cat"/],
  [t.enum(Pet), '"1"', /one of "Cat"/],
  [t.enum(Pet, { fallback: Pet.Cat }), '{}', /found an object/],
  [t.enum(Access, { flags: true }), '"Read, Fly"', /or a combination/],
  [t.enum(Access, { flags: true }), '4', /or a combination/],
];

inBothModes('scalars', (json) => {
  test.each(ROUND_TRIPS)('%j: %p is %s', (type, value, text) => {
    expect(json.serialize(value, { type })).toBe(text);
    expect(json.deserialize(text, type)).toEqual(value);
  });

  test.each(REFUSED)('%j refuses %s', (type, text, message) => {
    expect(issueOf(() => json.deserialize(text, type)).message).toMatch(message);
  });

  test.each<[unknown, RegExp, JsonOptions?]>([
    [NaN, /nonFinite/],
    [new Date(NaN), /the Date is invalid/],
    [Promise.resolve(1), /Await it/],
    [new WeakMap(), /Give it a converter/],
    [/x/, /Give it a converter/],
    [new ArrayBuffer(1), /Give it a converter/],
    [() => 1, /found a function/],
    [Symbol('s'), /found a symbol/],
    [undefined, /cannot hold undefined/],
    [9, /a member of the enum/, { type: [t.enum(Pet)] }],
    [1.5, /an integer/, { type: [t.int()] }],
    [new Date(0), /a plain object/, { type: [t.object({})] }],
  ])('%p is not written silently', (value, message, options = {}) => {
    expect(issueOf(() => json.serialize([value], options))).toMatchObject({
      path: [0],
      message: expect.stringMatching(message),
    });
  });
});
