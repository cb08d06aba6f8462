// One example for each rule of choosing by shape. `tests/properties/unions.property.test.ts` draws the rest.
import {
  JsonAfterRead,
  JsonIgnore,
  JsonSerializable,
  JsonType,
  JsonValidate,
  type Type,
  defineConverter,
  deserialize,
  serialize,
  t,
  tryDeserialize,
} from 'jsonwright';
import { fromForm } from 'jsonwright/forms';

const issuesOf = (text: string, type: Type) => {
  const result = tryDeserialize(text, type);
  return result.ok ? [] : result.issues;
};
const roundTrip = (value: unknown, type: Type) => deserialize(serialize(value, { type }), type);

const note = t.object({ note: t.optional(String) });
const tagged = [t.object({ type: t.literal('a'), n: Number }), t.object({ type: t.literal('b') })];
const card = t.oneOf(
  t.object({ id: Number, kind: t.literal('card'), brand: t.literal('visa', 'amex'), last4: String }),
  t.object({ id: Number }),
);

describe('a case that takes the whole value', () => {
  test('wins, although the literal of a failing case matches', () => {
    const type = t.oneOf(t.object({ a: Number, b: t.literal('x') }), t.object({ b: String }));
    expect(roundTrip({ b: 'x' }, type)).toEqual({ b: 'x' });
  });

  test('beats one that has a key in another letter case', () => {
    const type = t.oneOf(t.object({ userId: Number }), t.object({ userID: Number }));
    expect(roundTrip({ userID: 1 }, type)).toEqual({ userID: 1 });
    expect(deserialize('{"USERID":1}', type)).toEqual({ userId: 1 });
  });
});

describe('a key that the winner drops', () => {
  test('is kept if it is right for a case that declares it, even a failing one', () => {
    const type = t.oneOf(t.object({ name: String, value: t.any() }), t.object({ select: Date, value: [Number] }));
    const value = { name: 'a', value: 'text', select: new Date(0) };
    expect(roundTrip(value, type)).toEqual(value);
  });

  test.each<[string, (item: Type) => Type, unknown]>([
    ['a set', (item) => t.set(item), new Set([{ a: 1, b: 2 }])],
    ['a map', (item) => t.map(Number, item), new Map([[7, { a: 1, b: 2 }]])],
    ['a list', (item) => [item], [{ a: 1, b: 2 }]],
  ])('is kept inside %s', (_, holding, value) => {
    const type = t.oneOf(holding(t.object({ a: Number })), holding(t.object({ b: Number })));
    expect(roundTrip(value, type)).toEqual(value);
  });

  test('is kept where an adjacent case that fits puts it', () => {
    const type = t.oneOf(t.object({ list: [Number] }), t.union(tagged, { encoding: 'adjacent' }));
    const value = { list: [1, 2, 3], type: 'a', n: 1 };
    expect(serialize(value, { type })).toBe('{"list":[1,2,3],"type":"a","value":{"n":1}}');
    expect(roundTrip(value, type)).toEqual(value);
    const options = { type, references: 'preserve' } as const;
    expect(deserialize(serialize(value, options), type, options)).toEqual(value);
  });

  test('is kept by the converter of its case', () => {
    const text = defineConverter({
      wire: String,
      read: (json) => new Set([json]),
      write: ([held]: Set<string>) => held,
    });
    const value = { a: new Set(['x']), b: 1 };
    expect(roundTrip(value, t.oneOf(t.object({ b: Number }), t.object({ a: text })))).toEqual(value);
  });

  test('is no entry of a record if it is an $id', () => {
    const type = t.oneOf(t.object({ a: Boolean }), t.object({ b: Boolean }), t.record(Number));
    const text = '{"$id":"1","a":true,"b":true}';
    expect(deserialize(text, type, { references: 'objects' })).toEqual({ a: true, b: true });
  });

  test('does not let a union inside beat a case that has it as a member', () => {
    const inner = t.oneOf(t.object({}), t.object({ a: String, b: String }));
    const type = t.oneOf(t.object({ m: inner }), t.object({ m: t.object({ a: Date }) }));
    const value = { m: { a: new Date(0) } };
    expect(roundTrip(value, type)).toEqual(value);
  });

  test('is kept in an object that two places share', () => {
    const item = t.oneOf(t.object({ a: Number }), t.object({ b: Number }));
    const shared = { a: 1, b: 2 };
    const options = { references: 'preserve' } as const;
    const [first, second] = deserialize(serialize([shared, shared], { ...options, type: [item] }), [item], options);
    expect(first).toEqual(shared);
    expect(second).toBe(first);
  });

  test.each<[string, Type, string, unknown[]]>([
    [
      'a record in a member',
      t.oneOf(t.object({ m: t.record(Number) }), t.object({ m: note })),
      '{"m":{"x":"s"}}',
      ['m', 'x'],
    ],
    ['a record in a list', t.oneOf([t.record(Number)], [note]), '[{"x":"s"}]', [0, 'x']],
    ['a map', t.oneOf(t.map(String, Number), note), '{"x":"s"}', ['x']],
    ['an internal tag', t.oneOf(t.union(tagged), note), '{"type":"c","n":1}', ['type']],
    [
      'adjacent fields',
      t.oneOf(t.union(tagged, { encoding: 'adjacent' }), note),
      '{"type":"a","value":{"n":"s"}}',
      ['value', 'n'],
    ],
    ['external fields', t.oneOf(t.union(tagged, { encoding: 'external' }), note), '{"a":{"n":"s"}}', ['a', 'n']],
  ])('is an issue if it is wrong for %s', (_, type, text, path) => {
    expect(issuesOf(text, type)).toMatchObject([{ path }]);
  });

  test('gives the issues of a failing case whose literal matches', () => {
    const value = { id: 1, kind: 'card', last4: '4242' };
    expect(issuesOf(JSON.stringify(value), card)).toMatchObject([{ code: 'missing', path: ['brand'] }]);
    expect(() => serialize({ ...value, brand: 'Visa' }, { type: card })).toThrow(/\$\.brand: .*Did you mean "visa"/);
  });

  test('gives the issues of a case that only its check has failed', () => {
    @JsonSerializable()
    @JsonValidate((range: Range) => range.from <= range.to || { path: 'to', message: 'must follow from' })
    class Range {
      @JsonType(Number) from!: number;
      @JsonType(Number) to!: number;
    }
    const type = t.oneOf(Range, t.object({ from: Number }));
    expect(issuesOf('{"from":5,"to":1}', type)).toMatchObject([{ code: 'validation', path: ['to'] }]);
  });
});

describe('writing', () => {
  class Label {
    constructor(readonly text: string) {}
  }
  const label = defineConverter({
    for: Label,
    wire: String,
    read: (text) => {
      if (!text.startsWith('#')) throw new Error('No label.');
      return new Label(text);
    },
    write: ({ text }: Label) => text,
  });

  test('leaves out what the winning class ignores, although another case declares it', () => {
    class User {
      @JsonType(String) name!: string;
      @JsonIgnore() password = '';
    }
    const type = t.oneOf(User, t.object({ password: String, token: String }));
    expect(serialize({ name: 'a', password: 'secret' }, { type })).toBe('{"name":"a"}');
  });

  test("does not miss another case's key that omitNulls leaves out", () => {
    const type = t.oneOf(t.object({ a: Number }), t.object({ b: t.nullable(Number), c: Number }));
    expect(serialize({ a: 1, b: null }, { type, omitNulls: true })).toBe('{"a":1}');
  });

  test('refuses only the text that an earlier converter would take', () => {
    const type = t.oneOf(label, String);
    expect(roundTrip('hello', type)).toBe('hello');
    expect(() => serialize('#hello', { type })).toThrow(/would read back as/);
  });
});

describe("the user's code", () => {
  test('runs once for a case that is alone, also if that fails', () => {
    const read = jest.fn((json) => json);
    const type = t.oneOf(t.object({ k: t.literal('a'), x: { read }, n: Number }), t.object({ k: t.literal('b') }));
    expect(issuesOf('{"k":"a","x":1,"n":"s"}', type)).toHaveLength(1);
    expect(read).toHaveBeenCalledTimes(1);
  });

  test.each([false, true])('of a losing case cannot change what the winner reads (compile: %s)', (compile) => {
    const inner = t.object({ list: [Number] });
    class Spoiler {
      @JsonType(inner) inner!: { list: number[] };
      @JsonAfterRead() spoil() {
        this.inner.list.length = 0;
        throw new Error('Not this one.');
      }
    }
    const type = t.oneOf(t.object({ m: Spoiler }), t.object({ m: t.object({ inner }) }));
    expect(deserialize('{"m":{"inner":{"list":[1]}}}', type, { compile })).toEqual({ m: { inner: { list: [1] } } });
  });

  test('runs once for each level of a key that fits two patterns', () => {
    const read = jest.fn((json) => json);
    const patterns = [
      [t.template('x-', String), () => tree],
      [t.template(String, '-ref'), () => tree],
    ] as const;
    const tree: Type = t.object({ n: { read } }, { patterns });
    deserialize(`${'{"n":1,"x-a-ref":'.repeat(20)}{"n":1}${'}'.repeat(20)}`, tree);
    expect(read.mock.calls.length).toBeLessThanOrEqual(2 * 21);
  });
});

describe('a form', () => {
  test('keeps the keys that its JSON would', () => {
    const type = t.oneOf(t.object({ id: Number, a: Number }), t.object({ id: Number, b: Number }));
    expect(fromForm(new URLSearchParams('id=1&a=1&b=2'), type)).toEqual({ id: 1, a: 1, b: 2 });
  });

  test('reads a union that holds a list of itself', () => {
    const tree: Type = t.oneOf(Number, [() => tree]);
    const type = t.object({ a: tree });
    expect(fromForm(new URLSearchParams('a=5'), type)).toEqual({ a: 5 });
    expect(fromForm(new URLSearchParams('a=5&a=6'), type)).toEqual({ a: [5, 6] });
    expect(() => fromForm(new URLSearchParams('a=x'), type)).toThrow(/expected one of number/);
  });
});

describe('when no case fits', () => {
  const call = t.oneOf(
    t.tuple(Number, t.literal('move'), t.object({ dx: Number })),
    t.tuple(Number, t.literal('wake'), t.object({ at: Date })),
    t.tuple(Number),
  );

  test("a tuple's literal and its length say which case is meant", () => {
    expect(issuesOf('[2,"wake",{"dx":1}]', call)).toMatchObject([{ path: [2, 'at'] }]);
    expect(issuesOf('["2"]', call)).toMatchObject([{ path: [0] }]);
  });

  test("the closest case is the one with the value's keys, however much is wrong inside", () => {
    const type = t.oneOf(
      t.object({ swagger: String }),
      t.object({ openapi: String, paths: [t.object({ n: Number })] }),
    );
    const text = JSON.stringify({ openapi: '3', paths: [{ n: 'a' }, { n: 'b' }, { n: 'c' }] });
    expect(issuesOf(text, type)[0].path).toEqual(['paths', 0, 'n']);
  });

  test('a misspelt tag gets all the tags, also where some case lacks another literal', () => {
    const type = t.oneOf(
      t.object({ size: t.literal(1), type: t.literal('card') }),
      t.object({ type: t.literal('divider') }),
    );
    expect(issuesOf('{"type":"dividr"}', type)[0].message).toMatch(/"card", "divider".*Did you mean "divider"/);
  });

  test("a dropped key's issue names values, and not cases", () => {
    const type = t.oneOf(t.object({ id: Number }), t.object({ n: Number, kind: t.oneOf(t.literal('one'), [String]) }));
    expect(issuesOf('{"id":1,"kind":"onne"}', type)[0].reason).toMatch(/^expected one of "one", array/);
  });

  test('the issue lists what the cases allow', () => {
    expect(issuesOf('[2,"nap",{}]', call)[0].reason).toBe('expected one of "move", "wake", found the string "nap".');
    expect(issuesOf('[]', call)[0].reason).toBe('expected an array of 1 or 3 items, found 0.');
    const width = t.oneOf(Number, t.literal('container'), t.object({ step: Number }, { name: 'Step' }));
    expect(issuesOf('"300"', width)[0].reason).toBe(
      'expected one of number, "container", Step, found the string "300".',
    );
  });
});
