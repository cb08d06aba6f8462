// Options and types that are written inside a call are recognised again. That must never change an answer.
import { JsonGroups, type Type, defineConverter, t } from 'jsonwright';
import { inBothModes } from '../support/modes';

class Note {
  text = 'a';
  @JsonGroups('owner') draft = 'b';
}

inBothModes('options and types inside a call', (json) => {
  test('a list or a group that the caller changes between calls counts anew', () => {
    const options = { groups: ['owner'], dates: { format: 'unix-ms' as 'unix-ms' | 'date' } };
    const value = [new Note(), new Date(0)];
    expect(json.serialize(value, options)).toBe('[{"text":"a","draft":"b"},0]');
    options.groups[0] = 'guest';
    expect(json.serialize(value, options)).toBe('[{"text":"a"},0]');
    options.dates.format = 'date';
    expect(json.serialize(value, options)).toBe('[{"text":"a"},"1970-01-01"]');
  });

  test('each call has its own type and context', () => {
    const type = defineConverter({
      write: (_value, { context, options }) => [context ?? 'none', options.context === context],
    });
    const written = [1, 2, undefined].map((context) => json.serialize(0, { groups: ['a'], type, context }));
    expect(written).toEqual(['[1,true]', '[2,true]', '["none",true]']);
    expect(json.serialize(0, { groups: ['a'] })).toBe('0');
    expect(json.with({ context: 3 }).serialize(0, { type })).toBe('[3,true]');
  });

  test('declarations that differ in kind, order or nesting are told apart', () => {
    const value = { a: 1, b: 2 };
    expect(json.serialize(value, { type: t.object({ a: Number, b: Number }) })).toBe('{"a":1,"b":2}');
    expect(json.serialize(value, { type: t.object({ b: Number, a: Number }) })).toBe('{"b":2,"a":1}');
    expect([t.array(Note), t.set(Note), [[Note]]].map((type) => json.deserialize('[]', type))).toEqual([
      [],
      new Set(),
      [],
    ]);
    expect(json.tryDeserialize('[{}]', [[Note]]).ok).toBe(false);
    expect(json.tryDeserialize('[{}]', [Note]).ok).toBe(true);
  });

  test('a table of members that has changed is a new type', () => {
    const members: Record<string, Type> = { note: Note };
    expect(json.tryDeserialize('{"note":{}}', t.object(members)).ok).toBe(true);
    members.count = Number;
    expect(json.tryDeserialize('{"note":{}}', t.object(members)).ok).toBe(false);
  });

  test('converters that look alike, and descriptors that a factory knows, keep their identity', () => {
    function read(this: { base: number }) {
      return this.base++;
    }
    expect([0, 0].map((base) => json.deserialize('[1]', [{ read, base }]))).toEqual([[0], [0]]);
    const special = t.array(Number);
    const converters = [(type: Type) => (type === special ? defineConverter({ read: () => [7] }) : undefined)];
    expect([special, t.array(Number)].map((type) => json.deserialize('[1]', type, { converters }))).toEqual([[7], [1]]);
  });

  test('a converter gets its context however it asks for it', () => {
    const plain = (_json: unknown, ctx: any) => ctx.context;
    const reads: ((...args: any[]) => unknown)[] = [
      (_json, ctx = undefined) => ctx.context,
      (...args) => args[1].context,
      (_json, ...rest) => rest[0].context,
      function (_json) {
        // eslint-disable-next-line prefer-rest-params
        return arguments[1].context;
      },
      plain.bind(undefined),
      new Proxy(plain, {}),
      jest.fn(plain),
      (_json, ctx) => ({ ...ctx }).context,
    ];
    expect(reads.map((read) => json.deserialize('1', { read }, { context: 7 }))).toEqual(reads.map(() => 7));
  });
});
