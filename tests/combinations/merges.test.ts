import {
  JsonConstructor,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonName,
  JsonPath,
  JsonSerializable,
  JsonType,
  JsonUnion,
  annotate,
  partial,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, make } from '../support/modes';

inBothModes('what writing omits has no say in a patch', (json) => {
  test('a nested member that is only read', () => {
    @JsonSerializable()
    class Login {
      @JsonIgnore('writing') password = '';
    }
    @JsonSerializable()
    class User {
      login = new Login();
      @JsonType([Login]) others: Login[] = [];
    }
    const patch = json.deserialize('{"login":{"password":"a"},"others":[{"password":"b"}]}', partial(User));
    expect(json.populate(new User(), patch)).toEqual({ login: { password: 'a' }, others: [{ password: 'b' }] });
  });

  test.each([
    ['a condition', [JsonIgnore(() => true)], {}, 0],
    ["'default'", [JsonIgnore('default')], {}, 0],
    ["'null'", [JsonIgnore('null')], {}, null],
    ['omitDefaults', [], { omitDefaults: true }, 0],
    ['omitNulls', [], { omitNulls: true }, null],
  ])('%s', (_title, decorators, options, value) => {
    @JsonSerializable()
    class Item {
      count: number | null = value;
    }
    annotate(Item, { count: [JsonType(t.nullable(Number)), ...decorators] });
    const patch = json.fromPlain({ count: value }, partial(Item), options);
    expect(json.populate(make(Item, { count: 5 }), patch, options).count).toBe(value);
  });
});

inBothModes('a merge into an instance that is built anew', (json) => {
  @JsonSerializable()
  @JsonConstructor('port')
  class Db {
    @JsonType(Number) readonly port: number;
    @JsonIgnore() pool = 'idle';
    @JsonGroups('admin') @JsonType(String) password = '';
    @JsonIgnore() readonly address: string;
    constructor(port: number) {
      this.port = port;
      this.address = `db:${port}`;
    }
  }
  @JsonSerializable()
  class Config {
    @JsonType(Db) db = Object.assign(new Db(1), { pool: 'busy', password: 'p' });
  }

  test.each(['deep', 'patch'] as const)('keeps hidden members, and follows those that it works out: %s', (merge) => {
    const { db } = json.populate(new Config(), '{"db":{"port":2}}', { merge });
    expect(db).toEqual({ port: 2, pool: 'busy', password: 'p', address: 'db:2' });
  });
});

inBothModes("null in a merge patch that switches a union's case", (json) => {
  @JsonSerializable()
  class Inner {
    @JsonType(t.nullable(String)) flat: string | null = 'default';
  }
  @JsonSerializable()
  @JsonName('a')
  class A {}
  @JsonSerializable()
  @JsonName('b')
  class B {
    @JsonType(t.nullable(String)) note!: string | null;
    @JsonPath('in', 'deep') @JsonType(t.nullable(String)) deep: string | null = 'default';
    @JsonFlatten() @JsonType(Inner) inner = new Inner();
    @JsonType(t.optional(String)) gone?: string;
  }
  const fields = { note: null, in: { deep: null }, flat: null, gone: null };

  test.each([
    ['internal', { type: 'b', ...fields }],
    ['adjacent', { type: 'b', value: fields }],
    ['external', { b: fields }],
  ] as const)('is a value for a nullable member: %s', (encoding, item) => {
    @JsonSerializable()
    class Holder {
      @JsonType(t.union([A, B], { encoding, content: 'value' })) item: A | B = new A();
    }
    expect(json.populate(new Holder(), { item }, { merge: 'patch' }).item).toEqual({
      note: null,
      deep: null,
      inner: { flat: null },
    });
  });
});

inBothModes('a tag at the root of populate', (json) => {
  @JsonSerializable()
  @JsonUnion(() => [Cat, Dog])
  abstract class Pet {
    name = 'old';
  }
  @JsonName('Cat')
  class Cat extends Pet {}
  @JsonName('Dog')
  class Dog extends Pet {}

  test.each(['Dog', 'Fish', 5])('is refused if it is %s, and nothing changes', (type) => {
    const cat = new Cat();
    expect(faultsOf(() => json.populate(cat, { type, name: 'new' }))).toEqual(['unknown_tag type']);
    expect(cat.name).toBe('old');
  });

  test("may be the target's own", () => {
    expect(json.populate(new Cat(), '{"type":"Cat","name":"new"}').name).toBe('new');
  });
});

inBothModes('an instance of another case', (json) => {
  test('is not merged into the one that is there', () => {
    @JsonSerializable()
    @JsonUnion(() => [On, Off])
    abstract class State {}
    @JsonName('on')
    class On extends State {
      level = 1;
    }
    @JsonName('off')
    class Off extends State {}
    @JsonSerializable()
    class Lamp {
      @JsonType(State) state: State = new On();
    }
    expect(() => json.populate(new Lamp(), { state: new Off() }, { merge: 'deep' })).toThrow('$.state.type: missing');
  });
});
