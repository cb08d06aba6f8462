import { mock } from 'node:test';
import { runInNewContext } from 'node:vm';
import FakeTimers from '@sinonjs/fake-timers';
import dayjs from 'dayjs';
import {
  JsonConstructor,
  JsonConverter,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonType,
  type Type,
  defineConverter,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, issueOf, setupErrorOf } from '../support/modes';

inBothModes('toJSON', (json) => {
  const BASES: [any, Type][] = [
    [Map, t.map(String, String)],
    [Set, t.set(String)],
    [Date, Date],
    [Array, [String]],
    [Uint8Array, t.bytes()],
  ];

  test.each(BASES)('of a subclass of %p is used, with and without a declared type', (base, type) => {
    class Method extends base {
      toJSON() {
        return '[hidden]';
      }
    }
    class Field extends base {
      toJSON = () => '[hidden]';
    }
    for (const value of [new Method(), new Field(), Object.assign(new base(), { toJSON: () => '[hidden]' })]) {
      expect(json.serialize({ value })).toBe('{"value":"[hidden]"}');
      expect(json.toPlain(value, { type })).toBe('[hidden]');
    }
  });

  test('as a field is used as a method is', () => {
    class Token {
      value = 'secret';
      toJSON = () => '[hidden]';
    }
    class Late {
      value = 'shown';
    }
    const late = Object.assign(new Late(), { toJSON: () => '[hidden]' });
    expect(json.toPlain([new Token(), new Late(), late])).toEqual(['[hidden]', { value: 'shown' }, '[hidden]']);
    expect(json.toPlain([new Token()], { type: [Token], references: 'preserve' })).toEqual({
      $id: '1',
      $values: ['[hidden]'],
    });
  });

  test('that writes its own object gets the members', () => {
    class User {
      id = 1;
      friend?: User;
      toJSON() {
        return json.toPlain(this);
      }
    }
    class Tags extends Set<string> {
      toJSON() {
        return { tags: json.toPlain(this) };
      }
    }
    const literal = { id: 2, toJSON: (): unknown => JSON.parse(json.serialize(literal)) };
    const user = Object.assign(new User(), { friend: new User() });
    expect(json.serialize([user, new Tags(['a']), literal])).toBe(
      '[{"id":1,"friend":{"id":1}},{"tags":["a"]},{"id":2}]',
    );
    expect(JSON.stringify(user)).toBe('{"id":1,"friend":{"id":1}}');
    user.friend.friend = user;
    expect(issueOf(() => json.serialize(user)).message).toContain('cycle');
  });

  test('is used by fromPlain, for an untyped member and for one that is read from a string', () => {
    const at = dayjs(0);
    expect(json.fromPlain({ a: at, b: at, c: at }, t.object({ a: t.any(), b: Date, c: String }))).toEqual({
      a: at.toJSON(),
      b: new Date(0),
      c: at.toJSON(),
    });
  });
});

inBothModes('a subclass of a platform class', (json) => {
  test('is refused where a field or an annotation would be lost', () => {
    class Page extends Array<number> {
      total = 5;
    }
    class Named extends Map<string, number> {
      @JsonName('n') name = 'a';
    }
    expect(setupErrorOf(() => json.serialize({ page: new Page() }))).toMatch(/Page\.total.*converter/);
    expect(setupErrorOf(() => json.serialize(new Named(), { type: t.map(String, Number) }))).toContain('Named.name');
  });

  test('is written as its base where nothing would be, or by its converter', () => {
    class Cached extends Set<number> {
      @JsonIgnore() hits = 0;
    }
    @JsonConverter(defineConverter({ write: (list: number[]) => list.join() }))
    class Csv extends Array<number> {}
    expect(json.serialize([new Cached([1]), Csv.from([1, 2])])).toBe('[[1],"1,2"]');
  });

  test("another realm's are the platform's own", () => {
    const [OtherDate, otherValues] = runInNewContext('[Date, [new Date(0), new Map([[1, [2]]]), new Set([3])]]');
    expect(json.serialize(otherValues)).toBe('["1970-01-01T00:00:00.000Z",{"1":[2]},[3]]');
    expect(json.deserialize('"1970-01-01"', OtherDate)).toEqual(new Date(0));
  });
});

inBothModes('bytes and typed arrays', (json) => {
  class File {
    @JsonType(Buffer) data!: Buffer;
    thumbnail = Buffer.alloc(0);
    samples = new Float32Array(0);
    @JsonType(BigInt64Array) ids = new BigInt64Array(0);
  }
  const text = '{"data":"AQI=","thumbnail":"Aw==","samples":[0.5],"ids":[9007199254740993]}';

  test('read and write', () => {
    const file = json.deserialize(text, File);
    expect([Buffer.isBuffer(file.data), Buffer.isBuffer(file.thumbnail)]).toEqual([true, true]);
    expect([file.samples, file.ids]).toEqual([Float32Array.of(0.5), BigInt64Array.of(9007199254740993n)]);
    expect(json.serialize(file)).toBe(text);
    expect(json.serialize(file.data, { type: t.bytes({ encoding: 'hex' }) })).toBe('"0102"');
  });

  test('fromPlain takes them, and copies them', () => {
    const file = json.deserialize(text, File);
    const copy = json.fromPlain({ ...file, data: Uint8Array.of(1, 2) }, File);
    file.thumbnail.fill(0);
    expect(json.serialize(copy)).toBe(text);
  });

  test.each([
    [Int8Array, '128'],
    [Uint16Array, '1.5'],
    [Uint8ClampedArray, '-1'],
    [Float32Array, '1e39'],
    [BigUint64Array, '-1'],
  ])('%p refuses %s, which it cannot hold', (type, item) => {
    expect(issueOf(() => json.deserialize(`[0,${item}]`, type)).message).toContain('item 1 does not fit');
  });
});

inBothModes('under fake timers', (json) => {
  const CLOCKS: Record<string, () => () => void> = {
    Jest: () => (jest.useFakeTimers(), () => jest.useRealTimers()),
    sinon: () => {
      const clock = FakeTimers.withGlobal(globalThis).install({ toFake: ['Date'] });
      return () => clock.uninstall();
    },
    'node:test': () => {
      // It replaces the Date of Node's own realm, which is not that of a test.
      const real = Date;
      mock.timers.enable({ apis: ['Date'] });
      globalThis.Date = process.getBuiltinModule('node:vm').runInThisContext('Date');
      return () => (mock.timers.reset(), (globalThis.Date = real));
    },
  };

  test.each(Object.keys(CLOCKS))('of %s, a date is a date, also after they are removed', (name) => {
    const restore = CLOCKS[name]();
    class Visit {
      @JsonType(Date) from!: Date;
      at = new Date();
    }
    const converters = [defineConverter({ for: Date, write: (date) => date.getTime() })];
    const text = '{"from":"1970-01-01T00:00:00.001Z","at":"1970-01-01T00:00:00.002Z"}';
    const check = () => {
      const visit = json.deserialize(text, Visit);
      expect([json.serialize(visit), json.serialize({ ...visit }, { converters })]).toEqual([
        text,
        '{"from":1,"at":2}',
      ]);
    };
    try {
      check();
    } finally {
      restore();
    }
    check();
  });
});

inBothModes('a class that cannot be read as it is', (json) => {
  const signal = <T>(value: T) => Object.assign(() => value, { set: (next: T) => void (value = next) });

  test('a decorated member that holds a function is refused, until it has a converter', () => {
    class Broken {
      @JsonInclude() name = signal('');
    }
    expect(setupErrorOf(() => json.deserialize('{"name":"a"}', Broken))).toMatch(/Broken\.name.*function.*converter/);
    class Store {
      @JsonConverter(defineConverter({ wire: String, read: signal, write: (name: () => string) => name() }))
      name = signal('none');
    }
    expect(json.serialize(json.deserialize('[{"name":"a"},{}]', [Store]))).toBe('[{"name":"a"},{"name":"none"}]');
  });

  test('a constructor that takes one object is not handed the members one by one', () => {
    type Fields = { text: string; rank: number };
    class Bare {
      constructor({ text, rank }: Fields) {
        Object.assign(this, { text, rank });
      }
    }
    @JsonConstructor('text', 'rank')
    class Apart {
      constructor({ text, rank }: Fields = {} as Fields) {
        Object.assign(this, { text, rank });
      }
    }
    @JsonConstructor('text', 'rank')
    class Whole {
      constructor(fields: Fields) {
        Object.assign(this, fields);
      }
    }
    @JsonConstructor('text')
    class Single {
      constructor({ text }: Fields) {
        Object.assign(this, { text });
      }
    }
    for (const type of [Bare, Apart, Whole, Single]) {
      expect(setupErrorOf(() => json.deserialize('{"text":"a","rank":1}', type))).toContain('seems to take one object');
    }
    @JsonConstructor('at')
    class Marker {
      readonly at: object;
      constructor({ x }: { x: number }) {
        this.at = { x };
      }
    }
    expect(json.deserialize('{"at":{"x":1}}', Marker).at).toEqual({ x: 1 });
  });

  test("a member's inferred class is named with the member, and a converter is advised", () => {
    class Shift {
      start = dayjs(0);
    }
    const message = setupErrorOf(() => json.deserialize('{}', Shift));
    expect(message).toMatch(/Give it a converter.*Shift\.start/);
    expect(message).not.toContain('@JsonConstructor');
    const converters = [defineConverter({ for: dayjs as any, wire: Date, read: (date) => dayjs(date) })];
    expect(json.deserialize('{"start":"2024-01-10"}', Shift, { converters }).start.year()).toBe(2024);
    expect(faultsOf(() => json.deserialize('{"start":1}', Shift, { converters }))).toEqual(['type start']);
  });
});
