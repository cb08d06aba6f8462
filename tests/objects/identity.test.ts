import {
  JsonBeforeWrite,
  JsonConstructor,
  JsonConverter,
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonName,
  JsonObject,
  JsonType,
  JsonUnion,
  JsonVersion,
  type Modifier,
  annotate,
  defineConverter,
  t,
} from 'jsonwright';
import { inBothModes, make, setupErrorOf } from '../support/modes';
import { REPLACEMENTS } from '../support/replacements';

inBothModes('an instance under an unrelated type', (json) => {
  class Dto {
    @JsonName('ID') id = 0;
    email = '';
  }
  class Row {
    id = 1;
    hash = 'secret';
    @JsonIgnore() email = 'secret';
  }

  test('gives the declared members, less those that its own class ignores, wherever it stands', () => {
    class Holder {
      @JsonType(Dto) one: object = new Row();
      @JsonType([Dto]) many: object[] = [new Row()];
      @JsonFlatten() @JsonType(Dto) flat: object = new Row();
    }
    expect(json.serialize(new Row(), { type: Dto })).toBe('{"ID":1}');
    expect(json.serialize(new Holder())).toBe('{"one":{"ID":1},"many":[{"ID":1}],"ID":1}');
    expect(json.serialize(new Row(), { type: t.object({ id: Number, email: String }) })).toBe('{"id":1}');
  });

  test.each([
    ['writing', JsonIgnore('writing')],
    ['a condition', JsonIgnore(() => true)],
    ['a group', JsonGroups('admin')],
    ['a version', JsonVersion({ since: 2 })],
  ])('also when it is hidden by %s', (_, decorator) => {
    const type = annotate(
      class Account {
        id = 1;
        email = 'secret';
      },
      { email: [decorator] },
    );
    expect(json.serialize(new type(), { type: Dto, version: 1 })).toBe('{"ID":1}');
  });

  test('also when its class is opt-in, or a modifier removes the member', () => {
    @JsonObject({ members: 'decorated' })
    class OptIn {
      @JsonType(Number) id = 1;
      email = 'secret';
    }
    class Built {
      email = 'secret';
      constructor(readonly id: number) {}
    }
    const modifier: Modifier = (contract) => {
      if (contract.type === Built) contract.members = contract.members.filter(({ property }) => property === 'id');
    };
    expect(json.serialize([new OptIn(), new Built(1)], { type: [Dto], modifiers: [modifier] })).toBe(
      '[{"ID":1},{"ID":1}]',
    );
  });

  test('its getters and hooks are used', () => {
    class Entity {
      email = 'A@B';
      get id() {
        return 7;
      }
      @JsonBeforeWrite() tidy() {
        this.email = 'a@b';
      }
    }
    expect(json.serialize(new Entity(), { type: Dto })).toBe('{"ID":7,"email":"a@b"}');
  });

  test('fromPlain does not copy an ignored member into a value without a type', () => {
    expect(json.fromPlain({ row: new Row() }, t.any())).toEqual({ row: { id: 1, hash: 'secret' } });
    expect(json.fromPlain(new Row(), t.record(t.any()))).toEqual({ id: 1, hash: 'secret' });
  });

  test('nor does extension data, or the toJSON of a collection', () => {
    class Keeper {
      @JsonExtensionData() rest = {};
    }
    class Cache extends Map {
      @JsonIgnore() key = 'secret';
      toJSON() {
        return { ...this };
      }
    }
    const values = [make(Keeper, { rest: new Row() }), json.fromPlain(new Row(), Keeper), new Cache()];
    expect(json.toPlain(values)).toEqual([{ id: 1, hash: 'secret' }, { id: 1, hash: 'secret' }, {}]);
  });

  test('one with a toJSON lends what that gives', () => {
    class Model {
      data = { id: 3, hash: 'secret' };
      toJSON() {
        return this.data;
      }
    }
    expect(json.serialize(new Model(), { type: Dto })).toBe('{"ID":3}');
  });
});

inBothModes('a class that a decorator replaces', (json) => {
  describe.each(Object.entries(REPLACEMENTS))('with %s', (_, replace) => {
    test('keeps its annotations, both ways', () => {
      @replace
      class User {
        @JsonName('user_name') name = 'a';
        @JsonIgnore() password = 'secret';
      }
      class Admin extends User {
        @JsonName('lvl') level = 1;
      }
      expect(json.serialize([new User(), new Admin()])).toBe('[{"user_name":"a"},{"user_name":"a","lvl":1}]');
      expect(json.serialize(new User(), { type: User })).toBe('{"user_name":"a"}');
      const user = json.deserialize('{"user_name":"b","password":"x"}', User);
      expect([user instanceof User, user.name, user.password]).toEqual([true, 'b', 'secret']);
    });

    test('keeps its tag and its union, whichever decorator is on top', () => {
      @replace
      @JsonUnion(() => [Circle, Square, Dot])
      class Shape {}
      @replace
      @JsonName('circle')
      class Circle extends Shape {}
      @JsonName('square')
      @replace
      class Square extends Shape {}
      @replace
      class Dot extends Shape {}
      const text = '[{"type":"circle"},{"type":"square"},{"type":"Dot"}]';
      expect(json.serialize([new Circle(), new Square(), new Dot()])).toBe(text);
      expect(json.serialize(json.deserialize(text, [Shape]), { type: [Shape] })).toBe(text);
    });

    test('keeps its @JsonConstructor, and is not built for writing', () => {
      const built: unknown[] = [];
      @replace
      @JsonConstructor('x')
      class Point {
        @JsonType(Number) readonly x: number;
        constructor(x: number) {
          built.push((this.x = x));
        }
      }
      expect(json.serialize(json.deserialize('{"x":2}', Point))).toBe('{"x":2}');
      expect(built).toEqual([2]);
    });
  });

  test('no empty tag is written, but one that was is still read', () => {
    const Circle = REPLACEMENTS['a subclass'](annotate(class Circle {}, {}, [JsonName('circle')]));
    expect(json.deserialize('{"type":""}', t.union([Circle]))).toBeInstanceOf(Circle);
    const [Nameless] = [class {}];
    expect(setupErrorOf(() => json.serialize(new Nameless(), { type: t.union([Nameless]) }))).toContain('@JsonName');
  });
});

inBothModes('a value belongs to the class of its prototype', (json) => {
  class User {
    id = 1;
    @JsonIgnore() password = 'secret';
  }

  test('whatever its constructor property says', () => {
    class Open {
      id = 0;
      password = '';
    }
    json.serialize([new Open(), new User()]);
    const disguised = Object.defineProperty(new User(), 'constructor', { value: Open });
    expect(json.serialize([disguised])).toBe('[{"id":1}]');
    expect(json.serialize(disguised, { type: Open })).toBe('{"id":1}');
    expect(json.serialize(disguised, { type: t.union([Open, User]) })).toBe('{"type":"User","id":1}');
  });

  test('also when that prototype has no constructor, or no prototype', () => {
    function Child(this: any) {
      Object.assign(this, new User(), { token: 'secret' });
    }
    Child.prototype = Object.create(User.prototype);
    annotate(Child as any, { token: [JsonIgnore()] });
    class Rootless {
      @JsonIgnore() password = 'secret';
    }
    Object.setPrototypeOf(Rootless.prototype, null);
    expect(json.serialize([new (Child as any)(), new Rootless()])).toBe('[{"id":1},{}]');
    expect(json.toPlain(Object.assign(new User(), { token: 'own' }))).toEqual({ id: 1, token: 'own' });
  });

  test('a class whose fields exist only once they are set is written with them', () => {
    class Person {
      declare id: number;
      greet() {
        return `I am ${this.id}`;
      }
    }
    for (const type of [undefined, Person]) expect(json.serialize(make(Person, { id: 1 }), { type })).toBe('{"id":1}');
    expect(setupErrorOf(() => json.serialize(new Person()))).toContain('no members');
    expect(setupErrorOf(() => json.deserialize('{"id":1}', Person))).toContain('field without an initializer');
  });
});

inBothModes('decorators of one kind on one member', (json) => {
  const marking = (mark: string) =>
    defineConverter({ for: String, wire: String, read: (text) => text + mark, write: (text) => text + mark });

  test('converters read from the top down, and write from the bottom up', () => {
    const trim = defineConverter({ wire: String, read: (text) => text.trim() });
    const lower = defineConverter({ read: (text) => (text as string).toLowerCase() });
    class Form {
      @JsonConverter(trim) @JsonConverter(lower) email = '';
      @JsonConverter(marking('a')) @JsonConverter(marking('b')) code = '';
    }
    expect({ ...json.deserialize('{"email":" A@B ","code":""}', Form) }).toEqual({ email: 'a@b', code: 'ab' });
    expect(json.toPlain(new Form())).toEqual({ email: '', code: 'ba' });
  });

  test('ignores, names, groups and versions add up', () => {
    class Account {
      @JsonIgnore('null') @JsonIgnore('writing') password = 'secret';
      @JsonName('new') @JsonName('old') name = '';
      @JsonGroups('a') @JsonGroups('b') role = 'r';
      @JsonVersion({ since: 1 }) @JsonVersion({ until: 2 }) legacy = 'secret';
    }
    const options = { groups: ['b'], version: 2 };
    expect(json.serialize(json.deserialize('{"old":"n"}', Account), options)).toBe('{"new":"n","role":"r"}');
  });

  test('a later annotate replaces them', () => {
    class Form {
      @JsonConverter(marking('a')) code = '';
    }
    annotate(Form, { code: [JsonConverter(marking('b'))] });
    expect(json.toPlain(new Form())).toEqual({ code: 'b' });
  });
});
