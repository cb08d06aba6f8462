// What jsonwright/core lacks. That it agrees with the main entry point in all else is tested by the Jest project "core".
import * as core from 'jsonwright/core';
import { JsonObject, JsonSerializable, JsonType, defineConverter, presets } from 'jsonwright/core';
import * as t from 'jsonwright/t';
import * as main from 'jsonwright';
import { setupErrorOf } from '../support/modes';

const USE_MAIN = "Import the calls from 'jsonwright', not from 'jsonwright/core'";

@JsonSerializable()
class Visit {
  @JsonType(Date) at = new Date(0);
}

class Loose {
  @JsonType(Date) at = new Date(0);
}

class LooseWithArguments {
  constructor(readonly at: Date) {}
}

class Tags extends Array<string> {}

@JsonSerializable()
@JsonObject({ toJSON: 'use' })
class Spoken {
  @JsonType(String) word = 'hi';
  toJSON() {
    return this.word;
  }
}

const ticks = defineConverter({ for: Date, wire: Number, read: (n) => new Date(n), write: (date) => date.getTime() });

test.each<[string, (calls: typeof main) => unknown, string]>([
  ['converters', (calls) => calls.serialize(new Visit(), { converters: [ticks] }), 'Options: converters'],
  ['modifiers', (calls) => calls.serialize(new Visit(), { modifiers: [() => {}] }), 'Options: modifiers'],
  ['references', (calls) => calls.serialize(new Visit(), { references: 'preserve' }), 'Options: references'],
  ['generated code', (calls) => calls.serialize(new Visit(), { compile: true }), 'Options: compile'],
  ['a .NET preset', (calls) => calls.serialize(new Visit(), presets.jsonNet), 'Options: '],
  ['reading a class that is not strict', (calls) => calls.deserialize('{}', Loose), 'add @JsonSerializable()'],
  ['such a class in an untyped value', (calls) => calls.serialize({ a: [new Loose()] }), 'Loose is not strict'],
  [
    'such a class that no value has',
    (calls) => calls.serialize([], { type: [LooseWithArguments] }),
    'LooseWithArguments is not strict',
  ],
  ['a toJSON', (calls) => calls.serialize({ a: { toJSON: () => 1 } }), 'pass what that gives'],
  ["toJSON: 'use'", (calls) => calls.serialize(new Spoken()), 'Spoken is written by its toJSON'],
  ['an Error', (calls) => calls.serialize(new Error('x')), 'built-in class'],
  ['a subclass of Array', (calls) => calls.serialize(Tags.of('a'), { type: Tags }), 'built-in class'],
  ['a Map without its descriptor', (calls) => calls.serialize({ a: new Map() }), 'declare it with t.map'],
  ['bytes without their descriptor', (calls) => calls.serialize(new Uint8Array(1)), 'declare it with t.bytes'],
])('%s is a setup error with a remedy', (_, call, cause) => {
  const message = setupErrorOf(() => call(core));
  expect(message).toContain(cause);
  expect(message).toContain(USE_MAIN);
  expect(() => call(main)).not.toThrow();
});

test('descriptors and decorators bring their features', () => {
  const type = t.object({
    bytes: t.bytes(),
    counts: t.map(String, t.decimal()),
    at: ticks,
    one: t.oneOf(Number, Visit),
  });
  const text = '{"bytes":"AQ==","counts":{"a":1.10},"at":5,"one":{"at":"1970-01-01T00:00:00.000Z"}}';
  const value = core.deserialize(text, type);
  expect(value).toEqual({
    bytes: Uint8Array.of(1),
    counts: new Map([['a', '1.10']]),
    at: new Date(5),
    one: new Visit(),
  });
  expect(core.serialize(value, { type })).toBe(text);
});

test('both entry points export the same names, and one t', () => {
  expect(Object.keys(core).sort()).toEqual(Object.keys(main).sort());
  expect({ ...core.t }).toEqual({ ...t });
  expect({ ...main.t }).toEqual({ ...t });
});

test('a refused case of t.oneOf gives the same error each time', () => {
  const read = () => core.deserialize('{}', type);
  const type = t.oneOf(Loose, Visit);
  expect(setupErrorOf(read)).toBe(setupErrorOf(read));
});
