import Ajv from 'ajv/dist/2020';
import { JsonConstructor, JsonPath, JsonType, type JsonOptions, type Type, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { faultsOf, inBothModes } from '../support/modes';

enum Kind {
  Chat = 'chat',
  Mail = 'e mail',
}
enum Level {
  Low,
  High,
}
const size = t.literal('s', 'm');

const schemaTakes = (type: Type, options: JsonOptions, value: unknown) =>
  new Ajv({ strict: false }).validate(toJsonSchema(type, { ...options, direction: 'input' }), value);

inBothModes("enums: { unknown: 'default' }", (base) => {
  const options = { enums: { unknown: 'default' } } as const;
  const json = base.with(options);
  class Message {
    @JsonType(t.enum(Kind)) kind: Kind = Kind.Chat;
    @JsonType(t.optional(t.enum(Level))) level?: Level;
    @JsonType(t.nullable(size)) size!: 's' | 'm' | null;
    @JsonPath('a', 'b') @JsonType(t.withDefault(size, () => 'm' as const)) deep!: 's' | 'm';
  }

  test('an unknown value counts as not sent, or as null where the member needs a value', () => {
    const sent = { kind: 'fax', level: 7, size: 'xl', a: { b: 'xl' } };
    expect({ ...json.fromPlain(sent, Message) }).toEqual({ kind: 'chat', size: null, deep: 'm' });
    expect(schemaTakes(Message, options, sent)).toBe(true);
    expect(schemaTakes(Message, {}, sent)).toBe(false);
    expect(faultsOf(() => base.fromPlain(sent, Message))).toHaveLength(4);
  });

  test('a list or a record leaves it out', () => {
    expect(json.deserialize('["s","xl","m"]', [size])).toEqual(['s', 'm']);
    expect(json.deserialize('["s","xl"]', [t.nullable(size)])).toEqual(['s', null]);
    expect(json.deserialize('{"a":"High","b":"Top"}', t.record(t.enum(Level)))).toEqual({ a: Level.High });
    expect(schemaTakes([size], options, ['xl'])).toBe(true);
  });

  test('a required member, another kind of value and a tag stay errors', () => {
    const type = t.object({
      size,
      kind: t.optional(t.enum(Kind)),
      other: t.optional(size),
      tag: t.optional(t.literal('a')),
    });
    const sent = { size: 'xl', kind: 1, other: true, tag: 'b' };
    expect(faultsOf(() => json.fromPlain(sent, type))).toEqual(['value size', 'type kind', 'value other', 'value tag']);
    expect(schemaTakes(type, options, { size: 'xl' })).toBe(false);
  });

  test('a case that knows the value wins', () => {
    const type = t.oneOf(t.object({ k: t.optional(size) }), t.object({ k: t.literal('xl') }));
    expect(json.deserialize('{"k":"xl"}', type)).toEqual({ k: 'xl' });
  });

  test('a member of a numeric enum is a tag, and several of them know their case', () => {
    class A {
      @JsonType(t.enum({ A: 1 })) kind = 1;
    }
    class B {
      @JsonType(t.enum({ B: 2 })) kind = 2;
    }
    expect(json.deserialize('{"kind":2}', t.oneOf(A, B))).toBeInstanceOf(B);
    expect(json.tryDeserialize('{"kind":9}', t.oneOf(A, B)).ok).toBe(false);
    class Odd {
      @JsonType(t.enum({ A: 1, C: 3 })) kind = 1;
      @JsonType(String) note = '';
    }
    class Even {
      @JsonType(t.enum({ B: 2, D: 4 })) kind = 2;
    }
    expect(json.deserialize('{"kind":4,"note":""}', t.oneOf(Odd, Even))).toEqual({ kind: 4 });
  });

  test('a case that knows the items of a list wins, although it drops a key', () => {
    class Sized {
      @JsonType([size]) tags: string[] = [];
      @JsonType(String) note = '';
    }
    class Coloured {
      @JsonType([t.literal('red', 'blue')]) tags: string[] = [];
    }
    expect(json.deserialize('{"tags":["red"],"note":""}', t.oneOf(Sized, Coloured))).toEqual({ tags: ['red'] });
  });

  test('null stands in on a path and as an argument, but never replaces what populate finds', () => {
    @JsonConstructor('first')
    class Sizes {
      @JsonType(t.nullable(size)) first: 's' | 'm' | null;
      @JsonPath('a', 'b') @JsonType(t.nullable(size)) deep!: 's' | 'm' | null;
      constructor(first: 's' | 'm' | null) {
        this.first = first;
      }
    }
    expect(json.deserialize('{"first":"xl","a":{"b":"xl"}}', Sizes)).toEqual({ first: null, deep: null });
    const stored = json.deserialize('{"size":"s"}', Message);
    for (const merge of ['replace', 'deep', 'patch'] as const)
      expect(json.populate(stored, '{"size":"xl"}', { merge }).size).toBe('s');
    const holder = t.object({ inner: t.object({ size: t.nullable(size) }) });
    const target = json.deserialize('{"inner":{"size":"s"}}', holder);
    expect(json.populate(target, '{"inner":{"size":"xl"}}', { type: holder }).inner.size).toBeNull();
  });

  test('populate leaves the member alone', () => {
    expect(json.populate(Object.assign(new Message(), { kind: Kind.Mail }), '{"kind":"fax"}').kind).toBe(Kind.Mail);
  });
});

inBothModes('enums: { caseInsensitive: true }', (json) => {
  const options = { enums: { caseInsensitive: true } };

  test.each<[Type, unknown, unknown]>([
    [t.enum(Kind), 'CHAT', Kind.Chat],
    [t.enum(Kind), 'E Mail', Kind.Mail],
    [t.enum(Level), 'high', Level.High],
    [t.enum(Level, { flags: true }), 'low, HIGH', Level.High],
    [size, 'M', 'm'],
    [t.oneOf(t.object({ size }), t.object({ size: t.literal('x', 'y') })), { size: 'X' }, { size: 'x' }],
  ])('reads another case, and so does the schema (%#)', (type, sent, value) => {
    expect(json.fromPlain(sent, type, options)).toEqual(value);
    expect(json.tryFromPlain(sent, type).ok).toBe(false);
    expect([schemaTakes(type, options, sent), schemaTakes(type, {}, sent)]).toEqual([true, false]);
  });

  test('is also an option of t.enum', () => {
    expect(json.deserialize('"CHAT"', t.enum(Kind, { caseInsensitive: true }))).toBe(Kind.Chat);
    expect(json.tryDeserialize('"CHAT"', t.enum(Kind, { caseInsensitive: false }), options).ok).toBe(false);
  });

  test('names that differ only in case must be exact', () => {
    const units = t.literal('mb', 'MB');
    expect(json.deserialize('"MB"', units, options)).toBe('MB');
    expect(json.tryDeserialize('"Mb"', units, options).ok).toBe(false);
  });
});
