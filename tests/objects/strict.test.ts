import {
  JsonConverter,
  JsonGroups,
  JsonIgnore,
  JsonName,
  JsonObject,
  JsonSerializable,
  JsonType,
  JsonUnion,
  annotate,
  defineConverter,
  t,
} from 'jsonwright';
import { describeClass } from '../../src/compiled/index';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

inBothModes('a strict class', (json) => {
  test('refuses a member of unknown type and an inferred list, and names both ways to supply types', () => {
    @JsonSerializable()
    class Base {
      @JsonType(t.any()) meant: unknown;
    }
    class Repo extends Base {
      created!: Date;
      tags: string[] = [];
    }
    const message = setupErrorOf(() => json.deserialize('{}', Repo));
    expect(message.split('\n').map((line) => line.split(':')[0])).toEqual(['Repo.created', 'Repo.tags']);
    expect(message).toMatch(/jsonwright\/plugin.*jsonwright check --fix/);
    expect(json.deserialize('{"meant":[1]}', Base).meant).toEqual([1]);
  });

  test('that shows no members must say that it is meant to be empty', () => {
    @JsonSerializable()
    class Unseen {
      declare name: string;
    }
    @JsonSerializable()
    @JsonObject()
    class Empty {}
    expect(setupErrorOf(() => json.deserialize('{"name":"a"}', Unseen))).toContain('jsonwright/plugin');
    expect(json.serialize(json.deserialize('{}', Empty))).toBe('{}');
  });

  test('refuses null in an inferred member, and so does any class under the strict option', () => {
    class Settings {
      timeout = 30;
    }
    @JsonSerializable()
    class Strict extends Settings {}
    expect(json.deserialize('{"timeout":null}', Settings).timeout).toBeNull();
    expect(faultsOf(() => json.deserialize('{"timeout":null}', Strict))).toEqual(['type timeout']);
    expect(faultsOf(() => json.deserialize('{"timeout":null}', Settings, { strict: true }))).toEqual(['type timeout']);
  });

  test('has a getter with a setter, and an accessor, as members', () => {
    @JsonSerializable()
    class Dial {
      #level = 1;
      accessor label = '';
      get level() {
        return this.#level;
      }
      set level(level) {
        this.#level = level;
      }
      get doubled() {
        return this.#level * 2;
      }
    }
    expect(json.toPlain(json.deserialize('{"level":3,"label":"a"}', Dial))).toEqual({ label: 'a', level: 3 });
  });

  test('needs a name as a case', () => {
    @JsonSerializable()
    @JsonUnion(() => [Dot])
    class Shape {}
    class Dot extends Shape {}
    expect(setupErrorOf(() => json.serialize(new Dot()))).toMatch(/tag of Dot.*@JsonName/);
    annotate(Dot, {}, [JsonName('dot')]);
    expect(json.serialize(new Dot())).toBe('{"type":"dot"}');
  });

  test.each([{}, { references: 'preserve' }] as const)(
    "does not write a subclass's further members (%j)",
    (options) => {
      @JsonSerializable()
      class Animal {
        name = '';
      }
      class Dog extends Animal {
        breed = '';
      }
      class Proxied extends Animal {
        @JsonIgnore() loaded = true;
      }
      const issue = issueOf(() => json.serialize({ pet: new Dog() }, { ...options, type: t.record(Animal) }));
      expect([issue.path, issue.message]).toEqual([['pet'], expect.stringMatching(/Dog\.breed.*@JsonUnion on Animal/)]);
      expect(json.serialize(new Proxied(), { ...options, type: Animal })).toContain('"name":""}');
      expect(json.serialize(new Dog(), options)).toContain('breed');
    },
  );

  test('does not round an integer, also in a list or a t.object', () => {
    class Loose {
      id = 0;
    }
    @JsonSerializable()
    class Tweet {
      id = 0;
      @JsonType([t.object({ ids: [Number] })]) replies: { ids: number[] }[] = [];
      loose = new Loose();
    }
    const big = '9007199254740993';
    const text = `{"id":${big},"replies":[{"ids":[1,${big}]}],"loose":{"id":${big}}}`;
    expect(faultsOf(() => json.deserialize(text, Tweet))).toEqual(['value id', 'value replies.0.ids.1']);
    expect(issueOf(() => json.fromPlain({ id: Number(big) }, Tweet)).message).toContain('BigInt');
    for (const id of [2 ** 53, 2 ** 63, 1e20, 6.02e23, 0.1]) {
      expect(json.deserialize(json.serialize(make(Tweet, { id })), Tweet).id).toBe(id);
    }
  });
});

inBothModes('the class option toJSON', (json) => {
  class User {
    @JsonName('user_id') @JsonType(BigInt) id = 1n;
    @JsonIgnore() password = 'secret';
    @JsonGroups('admin') role = 'root';
    lastSeen = new Date(0);
    toJSON(): unknown {
      return { ...this, lastSeen: 'today', isOnline: true };
    }
  }

  test('must be chosen in a strict class', () => {
    expect(setupErrorOf(() => json.serialize(new User(), { strict: true }))).toMatch(/toJSON to 'use' or 'ignore'/);
  });

  test("'use' applies the class's names, ignores and groups to what it gives", () => {
    @JsonSerializable({ toJSON: 'use', naming: 'snake_case' })
    @JsonName('user')
    class Using extends User {}
    const fields = '"user_id":1,"last_seen":"today","is_online":true}';
    expect(json.serialize(new Using())).toBe(`{${fields}`);
    expect(json.serialize(new Using(), { type: t.union([Using]) })).toBe(`{"type":"user",${fields}`);
    expect(json.serialize(new Using(), { groups: ['admin'] })).toContain('"role":"root"');
  });

  test("'ignore' writes the members, and so does a toJSON that asks for them", () => {
    @JsonSerializable({ toJSON: 'ignore' })
    class Ignoring extends User {}
    @JsonSerializable({ toJSON: 'use' })
    class Asking extends User {
      toJSON() {
        return { ...(json.toPlain(this) as object), user_id: 2 };
      }
    }
    expect(json.serialize(new Ignoring())).toBe('{"user_id":1,"lastSeen":"1970-01-01T00:00:00.000Z"}');
    expect(json.serialize(new Asking())).toBe('{"user_id":2,"lastSeen":"1970-01-01T00:00:00.000Z"}');
  });
});

inBothModes("what the plug-in's output describes", (json) => {
  test('an explicit type or converter wins, and gets the ? and | null around it', () => {
    const upper = defineConverter({ wire: String, read: (text) => text.toUpperCase() });
    @JsonSerializable()
    class Row {
      @JsonType(t.int()) count?: number | null;
      @JsonConverter(upper) code?: string;
      declare at: Date;
      static {
        describeClass(this, {
          name: 'Row',
          members: [
            { key: 'count', type: () => Number, optional: true, nullable: true },
            { key: 'code', type: () => String, optional: true },
            { key: 'at', type: () => Date },
          ],
        });
      }
    }
    expect(json.toPlain(json.deserialize('{"at":"1970-01-01","count":null}', Row))).toEqual({
      count: null,
      at: new Date(0).toJSON(),
    });
    expect(faultsOf(() => json.deserialize('{"count":1.5,"code":null}', Row))).toEqual([
      'value count',
      'type code',
      'missing at',
    ]);
  });

  test('decorators as plain calls, a private member, the constructor and the name', () => {
    class Minified {
      #pin = 0;
      constructor(readonly id: number) {}
      static {
        describeClass(this, {
          name: 'DebitCard',
          members: [
            { key: 'id', type: () => Number },
            {
              key: '#pin',
              type: () => Number,
              get: (o: Minified) => o.#pin,
              set: (o: Minified, v: number) => (o.#pin = v),
              decorators: [JsonName('code')],
            },
          ],
          construct: ['id'],
          decorators: [JsonSerializable()],
        });
      }
    }
    const cards = json.codec(t.union([Minified], { tagNaming: 'kebab-case' }));
    const text = '{"type":"debit-card","id":1,"code":7}';
    expect(cards.serialize(cards.deserialize(text))).toBe(text);
  });
});
