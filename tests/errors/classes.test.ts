import dayjs from 'dayjs';
import {
  type Converter,
  type JsonOptions,
  type Type,
  JsonConstructor,
  JsonConverter,
  JsonFlatten,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonObject,
  JsonType,
  JsonValidate,
  annotate,
  defineConverter,
  deserialize,
  populate,
  serialize,
  t,
} from 'jsonwright';
import { make } from '../support/modes';
import { type Remedy, testEndings, testRemedies } from './remedy';

type Decorators = Parameters<typeof annotate>[1][string];

/** A new class whose `value` member has these decorators. */
function holding(value: unknown, ...decorators: Decorators) {
  class Holder {
    id = 1;
    value = value;
  }
  return annotate(Holder, { value: decorators });
}

const write = (type: new () => object, options?: JsonOptions) => () => serialize(new type(), options);
const read = (text: string, type: Type, options?: JsonOptions) => () => deserialize(text, type, options);
const constant = defineConverter({ read: () => 'read', write: () => 'written' });
const converted = '{"id":1,"value":"written"}';

describe('construction', () => {
  const range = () => {
    class Range {
      @JsonType(Number) to: number;
      @JsonType(Number) from: number;
      constructor(from: number, to: number) {
        if (!(from <= to)) throw new Error('backwards');
        [this.from, this.to] = [from, to];
      }
    }
    return Range;
  };
  const name = () =>
    class Name {
      text: string;
      constructor(raw: string) {
        this.text = raw.trim();
      }
    };
  const built = (type: new (...args: never[]) => object, ...members: string[]) =>
    annotate(type, {}, [JsonConstructor(...members)]);
  class Note {
    text: string;
    constructor({ text }: { text: string }) {
      this.text = text;
    }
  }
  @JsonConstructor('text')
  class Listed extends Note {
    constructor({ text }: { text: string }) {
      super({ text });
    }
  }
  class Made extends Note {
    @JsonConstructor('text') static of(text: string) {
      return new Made({ text });
    }
  }
  class Sealed {
    @JsonInclude() get text() {
      return '';
    }
  }
  @JsonConstructor('text')
  class Opened {
    #text: string;
    constructor(text: string) {
      this.#text = text;
    }
    @JsonInclude() get text() {
      return this.#text;
    }
  }
  const note = '{"text":"a"}';
  const useFactory = 'Put @JsonConstructor on a static factory that takes the members one by one';
  testRemedies([
    [
      'Add @JsonConstructor("from", "to") to the class',
      read('{"from":1,"to":2}', range()),
      read('{"from":1,"to":2}', built(range(), 'from', 'to')),
      { from: 1, to: 2 },
    ],
    [
      'Add @JsonConstructor, with the member for each parameter,',
      read(note, name()),
      read(note, built(name(), 'text')),
      { text: 'a' },
    ],
    [
      'Add @JsonConstructor("text") and a constructor that takes those',
      read(note, Sealed),
      () => deserialize(note, Opened).text,
      'a',
    ],
    [useFactory, read(note, Note), read(note, Made), { text: 'a' }],
    [useFactory, read(note, Listed), read(note, Made), { text: 'a' }],
  ]);
});

describe('a class that needs a converter', () => {
  class Shift {
    start = dayjs(0);
  }
  const dayjsConverter = defineConverter({
    for: dayjs(0).constructor as new () => dayjs.Dayjs,
    wire: Date,
    read: (date) => dayjs(date),
  });
  const shift = '{"start":"1970-01-01T00:00:05Z"}';
  class Money {
    cents = 0;
    toJSON() {
      return { euros: this.cents / 100 };
    }
  }
  @JsonObject()
  class Cents extends Money {}
  const converters = [
    defineConverter({ for: Money, read: (json: any) => make(Money, { cents: (json.euros ?? json) * 100 }) }),
  ];
  class Secret {
    #code = 7;
    get code() {
      return this.#code;
    }
  }
  class Shown extends Secret {
    @JsonInclude() override get code() {
      return super.code;
    }
  }
  @JsonObject()
  class Empty extends Secret {}
  class Tags extends Set<string> {
    owner = 'Ada';
  }
  class OwnJson extends Tags {
    toJSON() {
      return this.owner;
    }
  }
  class Ownerless extends Tags {
    @JsonIgnore() override owner = '';
  }
  const ignoredOrConverted = (words: string, value: unknown, ...first: Decorators): Remedy => [
    words,
    write(holding(value, ...first)),
    write(holding(value, JsonConverter(constant))),
    converted,
    [write(holding(value, JsonIgnore())), '{"id":1}'],
  ];
  testRemedies([
    [
      'Give it a converter. It is reached through Shift.start.',
      read(shift, Shift),
      () => +deserialize(shift, Shift, { converters: [dayjsConverter] }).start,
      5000,
    ],
    [
      'written by its toJSON, so give it a converter.',
      read('2', Money),
      read('2', Money, { converters }),
      { cents: 200 },
    ],
    [
      'Give it a converter, or annotate it.',
      read('{"euros":2}', Money),
      read('{"euros":2}', Money, { converters }),
      { cents: 200 },
      [() => deserialize(serialize(make(Cents, { cents: 5 })), Cents), { cents: 5 }],
    ],
    [
      'Put @JsonInclude on each getter',
      write(Secret),
      write(Shown),
      '{"code":7}',
      [write(Secret, { converters: [defineConverter({ for: Secret, write: ({ code }) => code })] }), '7'],
      [write(Empty), '{}'],
    ],
    [
      'Give the class a converter or a toJSON, or put @JsonIgnore on the member.',
      write(Tags),
      write(OwnJson),
      '"Ada"',
      [write(Tags, { converters: [defineConverter({ for: Tags, write: ({ owner }) => owner })] }), '"Ada"'],
      [write(Ownerless), '[]'],
    ],
    ignoredOrConverted('Give it a converter, or put @JsonIgnore on its member.', new WeakMap()),
    ignoredOrConverted('Give it a converter, or put @JsonIgnore on it.', () => 1, JsonName('value')),
    ['put @JsonIgnore on its member.', write(holding(Symbol())), write(holding(Symbol(), JsonIgnore())), '{"id":1}'],
    [
      'Declare a supported type with @JsonType, or give it a converter.',
      read('{"value":"a"}', holding(/a/)),
      read('{"value":"a"}', holding(/a/, JsonType(String))),
      { id: 1, value: 'a' },
      [read('{"value":"a"}', holding(/a/, JsonConverter(constant))), { id: 1, value: 'read' }],
    ],
    [
      'Add @JsonObject() to use its members.',
      write(holding(new Money(), JsonFlatten(), JsonType(Money))),
      write(holding(new Cents(), JsonFlatten(), JsonType(Cents))),
      '{"id":1,"cents":0}',
    ],
  ]);
});

describe('members', () => {
  const Inner = t.object({ id: Number });
  const flat = (type: Type, prefix?: string, value: unknown = { id: 2 }) =>
    write(holding(value, JsonType(type), JsonFlatten({ prefix })));
  class Base {
    size = 0;
  }
  class Derived extends Base {
    id = 2;
  }
  const upper = defineConverter({ for: String, write: (text) => text.toUpperCase() });
  const itemwise = (words: string, value: unknown, of: (item: Type) => Type, json: string): Remedy => [
    words,
    write(holding(value, JsonType(of(String)), JsonConverter(upper))),
    write(holding(value, JsonType(of(upper)))),
    `{"id":1,"value":${json}}`,
  ];
  testRemedies([
    [
      'declare another with @JsonType.',
      read('{"value":"a"}', holding(0)),
      read('{"value":"a"}', holding(0, JsonType(String))),
      { id: 1, value: 'a' },
    ],
    [
      'Add @JsonType; t.any() allows any JSON value.',
      read('{}', holding(null), { requireTypes: true }),
      read('{"value":[]}', holding(null, JsonType(t.any())), { requireTypes: true }),
      { id: 1, value: [] },
    ],
    ['is taken twice. Give @JsonFlatten a prefix.', flat(Inner), flat(Inner, 'x'), '{"id":1,"xid":2}'],
    [
      'of another. Give @JsonFlatten a prefix.',
      flat(Base, '', new Derived()),
      flat(Base, 'x', new Derived()),
      '{"id":1,"xsize":0,"xid":2}',
    ],
    [
      'Declare one with @JsonType, bare or in t.optional.',
      flat(t.nullable(Inner), 'x'),
      flat(t.optional(Inner), 'x'),
      '{"id":1,"xid":2}',
    ],
    itemwise('@JsonType([converter])', ['a'], (item) => [item], '["A"]'),
    itemwise('@JsonType(t.set(converter))', new Set('a'), t.set, '["A"]'),
    itemwise('@JsonType(t.map(K, converter))', new Map([['k', 'a']]), (item) => t.map(String, item), '{"k":"A"}'),
  ]);
  testEndings([['a flattened member that is null', flat(Inner, 'x', null), 'found null.']]);
});

describe('converters and checks', () => {
  const using = (converter: Pick<Converter<unknown>, 'read' | 'write'>): JsonOptions => ({
    converters: [defineConverter({ for: Number, ...converter } as never)],
  });
  const close = '{"a":0.10000000000000000001,"b":0.10000000000000000002}';
  const copying = defineConverter({ read: (json: any, ctx) => ctx.read([json.b], [t.decimal()]) });
  const keyed = defineConverter({ read: (json: any, ctx) => ctx.read(json.b, t.decimal(), 'b') });
  testRemedies([
    [
      'Use ctx.readDefault',
      read('1', Number, using({ read: (json, ctx) => ctx.read(json, Number) })),
      read('1', Number, using({ read: (json, ctx) => ctx.readDefault(json) })),
      1,
    ],
    [
      'Use ctx.writeDefault',
      () => serialize(1, using({ write: (value, ctx) => ctx.write(value, Number) })),
      () => serialize(1, using({ write: (value, ctx) => ctx.writeDefault(value) })),
      '1',
    ],
    [
      'Return a JSON value.',
      () => serialize(1, using({ write: () => undefined })),
      () => serialize(1, using({ write: () => 'one' })),
      '"one"',
    ],
    ['Read it with ctx.read and its key.', read(close, copying), read(close, keyed), '0.10000000000000000002'],
    [
      'Do such work before or after the call.',
      write(holding(0, JsonValidate((async () => true) as never))),
      write(
        holding(
          0,
          JsonValidate(() => true),
        ),
      ),
      '{"id":1,"value":0}',
    ],
    ['give read, write or both.', () => defineConverter({}), read('1', constant), 'read'],
    [
      'Define it before the class that uses it.',
      () => JsonConverter(undefined as never),
      write(holding(0, JsonConverter(constant))),
      converted,
    ],
  ]);
});

describe('types and options', () => {
  enum Size {
    Small,
  }
  const late = (readsEarly: boolean) => () => {
    const list = t.array(() => Late);
    if (readsEarly) deserialize('[{}]', list);
    class Late {
      id = 1;
    }
    return deserialize('[{}]', list);
  };
  const broken = () => {
    throw new Error('no such plan');
  };
  testRemedies([
    ['an enum needs t.enum', read('"Small"', Size as never), read('"Small"', t.enum(Size)), Size.Small],
    [
      'a plain object t.object.',
      read('{"a":1}', { a: Number } as never),
      read('{"a":1}', t.object({ a: Number })),
      { a: 1 },
    ],
    ['use t.tuple.', read('[1,"a"]', [Number, String] as never), read('[1,"a"]', t.tuple(Number, String)), [1, 'a']],
    ['write () => TheClass.', read('[1]', [undefined] as never), read('[1]', [() => Number]), [1]],
    [
      'pass () => TheClass.',
      () => JsonType(undefined as never),
      write(
        holding(
          0,
          JsonType(() => Number),
        ),
      ),
      '{"id":1,"value":0}',
    ],
    ['Use the type only after its module has loaded.', late(true), late(false), [{ id: 1 }]],
    [
      'Did you mean "omitNulls"?',
      write(holding(null), { omitNull: true } as never),
      write(holding(null), { omitNulls: true }),
      '{"id":1}',
    ],
    [
      'such as { id: [JsonType(Number)] }.',
      () => annotate(holding(0), { id: JsonType(Number) as never }),
      write(holding(0, JsonType(Number))),
      '{"id":1,"value":0}',
    ],
    [
      'Put it on an instance field or accessor.',
      () => annotate(holding(0), {}, [JsonIgnore() as never]),
      write(holding(0, JsonIgnore())),
      '{"id":1}',
    ],
    [
      'a plain object with the type option',
      () => populate({}, '{"a":1}'),
      () => populate({}, '{"a":1}', { type: t.object({ a: Number }) }),
      { a: 1 },
    ],
  ]);
  testEndings([['a thunk that throws for a reason of its own', read('1', broken), 'no such plan.']]);
});
