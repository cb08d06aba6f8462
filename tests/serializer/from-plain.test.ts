import {
  JsonConverter,
  JsonExtensionData,
  JsonFlatten,
  JsonName,
  JsonType,
  JsonValue,
  defineConverter,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

class Row {
  @JsonType(Number) id!: number;
}

class Link {
  @JsonType(t.optional(() => Link)) left?: Link;
  @JsonType(t.optional(() => Link)) right?: Link;
}

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

inBothModes('fromPlain reads its argument where it stands', (json) => {
  test.each([{}, { references: 'preserve' }, { duplicateKeys: 'error' }] as const)(
    'what lies under a key that is not read does not matter (%j)',
    (options) => {
      const row: any = { id: 1, avatar: Buffer.from('x'), save() {}, pending: Promise.resolve(), cache: new Map() };
      row.owner = { rows: [row] };
      const lazy = jest.fn();
      Object.defineProperty(row, 'lazy', { get: lazy, enumerable: true });
      for (const type of [Row, t.object({ id: Number }), t.oneOf(String, Row)]) {
        expect({ ...(json.fromPlain(row, type, options) as object) }).toEqual({ id: 1 });
      }
      expect(json.populate(new Row(), row, options).id).toBe(1);
      expect(faultsOf(() => json.fromPlain(row, Row, { unknownKeys: 'error' }))).toContain('unknown_key lazy');
      expect(lazy).not.toHaveBeenCalled();
    },
  );

  test("an entity's getters are read, once each, also by alias, as a tag and in a flattened member", () => {
    const calls: string[] = [];
    class Entity {
      #id = 7;
      get id() {
        calls.push('id');
        return this.#id;
      }
      get nick() {
        calls.push('nick');
        return 'ada';
      }
      get type() {
        return 'Person';
      }
      get unread() {
        throw new Error('not loaded');
      }
      note() {}
    }
    class Person {
      @JsonFlatten() @JsonType(t.optional(Row)) row?: Row;
      @JsonName('name', 'nick') @JsonType(String) name!: string;
      @JsonType(t.optional(String)) note?: string;
    }
    const person = json.fromPlain(new Entity(), t.union([Person]), { unknownKeys: 'error' });
    expect(person).toEqual({ row: { id: 7 }, name: 'ada' });
    expect(calls).toEqual(['id', 'nick']);
    expect(faultsOf(() => json.fromPlain(new Entity(), t.object({ unread: Number })))).toEqual(['thrown unread']);
  });

  test('what is read must be JSON', () => {
    const odd = [new Map(), new Date(0), Promise.resolve(), () => 1, undefined];
    class Code {
      @JsonValue() value = 0;
    }
    for (const type of [t.object({}), Link, t.record(Number), t.map(String, Number), Code]) {
      expect(faultsOf(() => json.fromPlain(odd, [type]))).toEqual(odd.map((_, i) => `type ${i}`));
    }
    for (const type of [t.any(), t.raw(), t.any({ bigIntegers: true })]) {
      expect(faultsOf(() => json.fromPlain({ a: { b: [() => 1] } }, t.record(type)))).toEqual(['type a.b.0']);
    }
  });

  test('undefined is a missing key, and a date is its ISO string', () => {
    class Kept extends Row {
      @JsonExtensionData() rest = {};
    }
    const at = new Date(0);
    const strict = { unknownKeys: 'error' } as const;
    expect(json.fromPlain({ id: undefined, ID: 1, other: undefined }, Row, strict).id).toBe(1);
    expect(json.fromPlain({ id: 1, a: undefined, at }, Kept).rest).toStrictEqual({ at: at.toJSON() });
    expect(json.fromPlain({ a: undefined, at }, t.record(String))).toStrictEqual({ at: at.toJSON() });
    expect(json.fromPlain({ a: undefined }, t.map(String, Date)).size).toBe(0);
    expect(json.fromPlain(at, Date)).toEqual(at);
    expect(json.fromPlain(at, Date)).not.toBe(at);
    expect(json.fromPlain({ Row: { id: 1 }, b: undefined }, t.union([Row], { encoding: 'external' })).id).toBe(1);
  });

  test('a converter is handed a copy, which it may change', () => {
    const renaming = defineConverter({
      read(input: any, ctx) {
        input.list.push(2);
        return ctx.readDefault(Object.assign(input, { id: input.list.length }));
      },
    });
    @JsonConverter(renaming)
    class Counted extends Row {}
    const input = deepFreeze({ type: 'Counted', list: [1] });
    expect(json.fromPlain(input, t.union([Counted])).id).toBe(2);
  });

  test('references resolve, and the $ids stay where they are', () => {
    const input = deepFreeze([{ $ref: '1' }, { $id: '1', id: 5 }]);
    const options = { references: 'preserve', unknownKeys: 'error' } as const;
    const passing = defineConverter({ for: Row, read: (row, ctx) => ctx.readDefault(row) });
    for (const type of [Row, t.any(), t.record(Number), passing]) {
      const [first, second] = json.fromPlain(input, [type], options);
      expect(first).toBe(second);
      expect({ ...(first as object) }).toEqual({ id: 5 });
    }
  });

  test('a cycle through keys that are read is one issue, where it closes', () => {
    const link: any = { id: 1 };
    link.left = link.right = link;
    for (const type of [Link, t.oneOf(t.object({ id: Number, left: Link }), Row)]) {
      expect(faultsOf(() => json.fromPlain(link, type, { maxIssues: Infinity }))).toEqual(['cycle left']);
    }
  });
});
