import {
  JsonExtensionData,
  JsonGroups,
  JsonIgnore,
  JsonMigrate,
  JsonName,
  JsonSerializable,
  JsonType,
  JsonValue,
  JsonVersion,
  partial,
  t,
} from 'jsonwright';
import { inBothModes, make } from '../support/modes';

@JsonSerializable()
class User {
  name = 'Ada';
  @JsonIgnore() hash = 'hash';
  @JsonIgnore('writing') password = 'password';
  @JsonIgnore((_value, _owner, context) => context !== 'owner') email = 'email';
  @JsonGroups('admin') salary = 1;
  @JsonVersion({ until: 2 }) nickname = 'nickname';
}

const SHOWN = '{"name":"Ada"}';

inBothModes('a copy of an instance', (base) => {
  const json = base.with({ version: 2 });

  test.each(['deep', 'patch'] as const)('hides what its class hides, under merge: %s', (merge) => {
    expect(json.serialize(json.populate({}, { u: new User() }, { merge }))).toBe(`{"u":${SHOWN}}`);
    expect(json.serialize(json.populate({ u: {} }, { u: new User() }, { merge }))).toBe(`{"u":${SHOWN}}`);
    expect(json.serialize(json.populate({}, { u: { all: [new User()] } }, { merge }))).toBe(`{"u":{"all":[${SHOWN}]}}`);
  });

  @JsonSerializable()
  class Box {
    @JsonType(t.any()) item: any;
  }

  test('hides it in an untyped member', () => {
    expect(json.serialize(json.fromPlain({ item: new User() }, Box))).toBe(`{"item":${SHOWN}}`);
  });

  test('hides it in a record', () => {
    expect(json.serialize(json.fromPlain(new User(), t.record(t.any())))).toBe(SHOWN);
  });

  test('hides it in the untyped member of a patch', () => {
    const patch = make(partial(Box), { item: new User() });
    expect(json.serialize(json.populate(new Box(), patch))).toBe(`{"item":${SHOWN}}`);
  });

  test('keeps what the options of the call allow', () => {
    const { item } = json.fromPlain({ item: new User() }, Box, { groups: ['admin'], context: 'owner' });
    expect(item).toEqual({ name: 'Ada', email: 'email', salary: 1 });
  });

  describe('for a migration', () => {
    @JsonSerializable()
    @JsonMigrate('v', { 1: (old) => ({ ...old }) })
    class Event {
      @JsonType(t.optional(t.any())) payload?: unknown;
      @JsonType(t.optional(User)) user?: User;
      @JsonType(t.optional(t.bytes())) bytes?: Uint8Array;
      @JsonExtensionData() rest = {};
    }

    test.each(['payload', 'other'])('hides it under the key %s', (key) => {
      expect(json.serialize(json.fromPlain({ [key]: new User() }, Event))).toBe(`{"v":2,"${key}":${SHOWN}}`);
    });

    test('hides it from a step that spreads it', () => {
      @JsonSerializable()
      @JsonMigrate('v', { 1: ({ user }) => ({ payload: { ...user } }) })
      class Spread {
        @JsonType(t.any()) payload: unknown;
      }
      expect(json.serialize(json.fromPlain({ user: new User() }, Spread))).toBe(`{"v":2,"payload":${SHOWN}}`);
    });

    test('gives a declared class the members that it reads', () => {
      expect(json.fromPlain({ user: make(User, { password: 'new' }) }, Event).user?.password).toBe('new');
    });

    test('reads getters', () => {
      class Row {
        get name() {
          return 'Bob';
        }
      }
      expect(json.fromPlain({ user: new Row() }, Event).user?.name).toBe('Bob');
    });

    test('takes bytes', () => {
      expect(json.fromPlain({ bytes: Uint8Array.of(1, 2) }, Event).bytes).toEqual(Uint8Array.of(1, 2));
    });

    test('does not migrate a current instance again', () => {
      @JsonSerializable()
      @JsonMigrate('v', { 1: ({ euros }) => ({ cents: euros * 100 }) })
      class Price {
        cents = 0;
      }
      @JsonSerializable()
      @JsonMigrate('v', { 1: ({ cost }) => ({ price: cost }) })
      class Offer {
        price = new Price();
      }
      expect(json.fromPlain({ cost: make(Price, { cents: 250 }) }, Offer).price.cents).toBe(250);
    });
  });
});

inBothModes('a member that its condition hides leaves its place empty', (json) => {
  @JsonSerializable()
  @JsonName('Note')
  class Note {
    @JsonIgnore((text) => text === 'secret') text = '';
  }

  test.each([
    [t.union([Note], { fields: 'positional' }), '["Note",null]'],
    [t.union([Note], { encoding: 'external', unwrapSingleField: true }), '{"Note":null}'],
    [t.union([Note], { unwrapSingleCase: true }), 'null'],
  ])('in a case: %#', (type, text) => {
    expect(json.serialize(make(Note, { text: 'secret' }), { type })).toBe(text);
    expect(json.serialize(make(Note, { text: 'open' }), { type })).toContain('open');
    expect(json.deserialize(text, type)).toEqual(new Note());
  });

  test('as the value of its class', () => {
    @JsonSerializable()
    class Token {
      @JsonValue() @JsonIgnore(() => true) text = 'secret';
    }
    expect(json.serialize([new Token()])).toBe('[null]');
  });
});
