import { z } from 'zod';
import {
  JsonAfterRead,
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonName,
  JsonType,
  JsonValidate,
  JsonVersion,
  presets,
  t,
} from 'jsonwright';
import { errorOf, faultsOf, inBothModes, make, setupErrorOf } from './support/modes';

class Address {
  @JsonType(String) city!: string;
  zip = '';
  @JsonIgnore() geohash = '';
}

inBothModes('the whole model', (json) => {
  describe('@JsonFlatten', () => {
    class Order {
      id = 0;
      @JsonFlatten({ prefix: 'bill_' }) @JsonType(Address) billing!: Address;
      @JsonFlatten({ prefix: 'ship_' }) @JsonType(t.optional(Address)) shipping?: Address;
      @JsonExtensionData() rest = {};
    }

    test('a prefix keeps two of a kind apart, and an optional one may be absent', () => {
      const order = json.deserialize('{"BILL_CITY":"Oslo","bill_geohash":"u4","other":1}', Order);
      expect([order.billing, order.shipping, order.rest]).toEqual([
        make(Address, { city: 'Oslo' }),
        undefined,
        { other: 1 },
      ]);
      expect(json.serialize(order)).toBe('{"id":0,"bill_city":"Oslo","bill_zip":"","other":1}');
      expect(faultsOf(() => json.deserialize('{"bill_city":1,"ship_zip":"1"}', Order))).toEqual([
        'type bill_city',
        'missing ship_city',
      ]);
    });

    test('populate reaches into it', () => {
      const order = json.deserialize('{"bill_city":"Oslo"}', Order);
      expect(json.populate(order, '{"bill_zip":"0150"}').billing).toEqual(make(Address, { city: 'Oslo', zip: '0150' }));
    });

    test('a collision, a loop or a type without members is a setup error', () => {
      class Clash {
        City = '';
        @JsonFlatten() address = new Address();
        @JsonFlatten() @JsonType(t.optional(() => Clash)) self?: object;
        @JsonFlatten() list = [];
      }
      expect(setupErrorOf(() => json.serialize(new Clash())).match(/Clash\.\w+: [^.]*/g)).toEqual([
        'Clash.self: it is flattened into itself',
        'Clash.list: only a class or t',
        'Clash.address: the key "city" is taken twice',
      ]);
    });
  });

  test("extension data never holds or writes an ignored or deselected member's key", () => {
    class Account {
      name = '';
      @JsonIgnore() passwordHash = '';
      @JsonGroups('admin') role = '';
      @JsonExtensionData() rest: Record<string, unknown> = {};
    }
    const options = { naming: 'snake_case' } as const;
    const account = json.deserialize('{"password_hash":1,"PasswordHash":1,"role":1,"x":1}', Account, options);
    expect(account.rest).toEqual({ x: 1 });
    Object.assign(account.rest, { password_hash: 'leak', ROLE: 'leak' });
    expect(json.serialize(account, options)).toBe('{"name":"","x":1}');
    account.rest.name = 'other';
    expect(faultsOf(() => json.serialize(account))).toEqual(['duplicate_key name']);
  });

  test('@JsonValidate takes a Standard Schema or a function, both ways', () => {
    class Signup {
      @JsonValidate(z.array(z.email())) @JsonType([String]) emails: string[] = [];
      @JsonValidate((age: number) => age >= 18 || 'must be 18 or over') age = 18;
    }
    const error = errorOf(() => json.deserialize('{"emails":["a@example.com","b"],"age":3}', Signup));
    expect(error.issues).toMatchObject([
      { code: 'validation', path: ['emails', 1], column: 28 },
      { code: 'validation', path: ['age'], message: expect.stringContaining('must be 18 or over') },
    ]);
    expect(faultsOf(() => json.serialize(make(Signup, { age: 3 })))).toEqual(['validation age']);
  });

  test('an asynchronous check is a setup error', () => {
    class Slow {
      @JsonValidate(z.string().refine(async () => true)) name = '';
    }
    expect(setupErrorOf(() => json.deserialize('{"name":"a"}', Slow))).toContain(
      'Slow.name: its @JsonValidate check is asynchronous',
    );
  });

  test('an asynchronous hook is a setup error', () => {
    class Slow {
      @JsonAfterRead() async load() {
        throw new Error('unseen');
      }
    }
    expect(setupErrorOf(() => json.deserialize('{}', Slow))).toContain('Slow.load: the hook is asynchronous');
  });

  test('groups and versions select members, both ways', () => {
    class Profile {
      @JsonGroups('admin', 'self') email = 'e';
      @JsonVersion({ until: 2 }) @JsonName('name') fullName = 'old';
      @JsonVersion({ since: 2 }) name = 'new';
    }
    expect(json.serialize(new Profile(), { version: 1 })).toBe('{"name":"old"}');
    expect(json.serialize(new Profile(), { version: 2, groups: ['self'] })).toBe('{"email":"e","name":"new"}');
    expect(json.deserialize('{"email":"x","name":"x"}', Profile, { version: 2 })).toEqual(make(Profile, { name: 'x' }));
  });

  describe('a getter that throws is an issue with its cause', () => {
    const cause = new Error('not loaded');
    class Kept {
      id = 0;
      @JsonExtensionData() get rest(): object {
        throw cause;
      }
    }
    class Flat {
      @JsonFlatten() @JsonType(Address) get address(): Address {
        throw cause;
      }
      set address(_) {}
    }

    test.each([
      ['writing extension data', () => json.serialize(new Kept())],
      ['reading extension data', () => json.deserialize('{"a":1}', Kept)],
      ['populating extension data', () => json.populate(new Kept(), '{"a":1}')],
      ['writing a flattened member', () => json.serialize(new Flat())],
      ['populating a flattened member', () => json.populate(new Flat(), '{"city":"Oslo"}')],
    ])('%s', (_, call) => expect(errorOf(call).issues).toMatchObject([{ code: 'thrown', path: [], cause }]));
  });

  describe('populate', () => {
    class Range {
      from = 1;
      to = 2;
      @JsonIgnore() width = 1;
      @JsonAfterRead() check() {
        this.width = this.to - this.from;
        if (this.width < 0) throw new Error('reversed');
      }
    }

    test.each(['{"from":5,"to":"x"}', '{"from":5}', '{"from":', '[]'])(
      'leaves the target as it was after %s',
      (text) => {
        const range = new Range();
        errorOf(() => json.populate(range, text));
        expect(range).toStrictEqual(new Range());
      },
    );

    test('takes text, bytes and parsed objects, and runs hooks', () => {
      for (const input of ['{"to":9}', Buffer.from('{"to":9}'), { to: 9 }])
        expect(json.populate(new Range(), input)).toEqual(make(Range, { to: 9, width: 8 }));
    });

    test("restores what an instance's own accessor holds, as in a reactive object", () => {
      let from = 1;
      const range = Object.defineProperty(new Range(), 'from', { get: () => from, set: (value) => (from = value) });
      expect(errorOf(() => json.populate(range, '{"from":5}')).message).toContain('reversed');
      expect(from).toBe(1);
    });

    describe('with a flattened member', () => {
      class Filter {
        name = '';
        @JsonFlatten() @JsonType(Range) range = new Range();
        @JsonIgnore() seen = 0;
        @JsonAfterRead() note() {
          this.seen = this.range.width;
        }
      }

      test("runs its hooks before its owner's, as reading does", () => {
        expect(json.populate(new Filter(), '{"to":9}')).toStrictEqual(json.deserialize('{"to":9}', Filter));
        expect(json.populate(new Filter(), '{"to":9}').seen).toBe(8);
      });

      test('undoes both objects when its hook refuses', () => {
        const filter = new Filter();
        expect(faultsOf(() => json.populate(filter, '{"name":"x","from":5}'))).toEqual(['thrown']);
        expect(filter).toStrictEqual(new Filter());
      });
    });

    describe.each([
      ['an object', () => ({ old: 1 }), { old: 1, added: 2 }],
      [
        'a Map',
        () => new Map([['old', 1]]),
        new Map([
          ['old', 1],
          ['added', 2],
        ]),
      ],
    ])('with extension data in %s behind a getter', (_, create, filled) => {
      class Open extends Range {
        @JsonIgnore() held = create();
        @JsonExtensionData() get rest() {
          return this.held;
        }
      }

      test('fills it', () => expect(json.populate(new Open(), '{"added":2}').rest).toEqual(filled));

      test('restores it after a failure', () => {
        const open = new Open();
        expect(errorOf(() => json.populate(open, '{"old":7,"added":2,"from":5}')).message).toContain('reversed');
        expect(open.rest).toEqual(create());
      });
    });

    test('a frozen target is an issue, and a plain one needs a type', () => {
      expect(faultsOf(() => json.populate(Object.freeze(new Range()), '{"to":9}'))).toEqual(['thrown to']);
      expect(json.populate({ a: 1, b: 2 }, '{"a":3}', { type: t.object({ a: Number, b: Number }) })).toEqual({
        a: 3,
        b: 2,
      });
      expect(setupErrorOf(() => json.populate({}, '{}'))).toContain('the type option');
    });
  });

  test('a subclass of Error keeps its fields, and never writes its stack', () => {
    class HttpError extends Error {
      override name = 'HttpError';
      status = 500;
    }
    const text = json.serialize(make(HttpError, { message: 'Gone', status: 410 }));
    expect(text).toBe('{"name":"HttpError","message":"Gone","status":410}');
    expect(json.deserialize(text, HttpError)).toMatchObject({
      message: 'Gone',
      status: 410,
      stack: expect.any(String),
    });
  });

  test('the System.Text.Json and Json.NET presets read what those write', () => {
    enum Level {
      Low,
      High,
    }
    const type = t.object({ Level: t.enum(Level), Count: t.int(), Data: t.bytes() });
    const value = { Level: Level.High, Count: 2, Data: Uint8Array.of(1) };
    expect(json.serialize(value, { ...presets.systemTextJsonWeb, type })).toBe('{"level":1,"count":2,"data":"AQ=="}');
    expect(json.deserialize('{"level":1,"count":"2","data":"AQ=="}', type, presets.systemTextJsonWeb)).toEqual(value);
    expect(
      json.deserialize(
        '{Level:"High",Count:2.0,Data:{"$type":"System.Byte[]","$value":"AQ=="}}',
        type,
        presets.jsonNet,
      ),
    ).toEqual(value);
  });
});
