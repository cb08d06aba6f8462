import {
  JsonConstructor,
  JsonExtensionData,
  JsonIgnore,
  JsonMigrate,
  JsonName,
  JsonPath,
  JsonRequired,
  JsonSerializable,
  JsonType,
  omit,
  partial,
  pick,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, make } from '../support/modes';

inBothModes('patches', (json) => {
  test('extension data never holds a removed key', () => {
    @JsonSerializable({ naming: 'snake_case' })
    class Account {
      isAdmin = false;
      @JsonName('level', 'grade') rank = 0;
      @JsonExtensionData() rest = {};
    }
    class Patch extends partial(omit(Account, ['isAdmin', 'rank'])) {}
    const text = '{"is_admin":true,"isAdmin":true,"LEVEL":1,"grade":1,"x":1}';
    expect(json.deserialize(text, Patch).rest).toEqual({ x: 1 });
    expect(json.deserialize(text, pick(Account, ['rest'])).rest).toEqual({ x: 1 });
  });

  describe('without a version', () => {
    @JsonMigrate('v', { 1: ({ tag }) => ({ tags: tag ? [tag] : [] }) })
    class Note {
      @JsonType([String]) tags!: string[];
    }
    class Book {
      @JsonType(t.optional(Note)) main?: Note;
    }
    const text = '{"main":{"tags":["q"]}}';

    test.each(['replace', 'deep', 'patch'] as const)('a new nested object is current under merge %s', (merge) => {
      expect(json.populate(new Book(), text, { merge }).main?.tags).toEqual(['q']);
      expect(json.populate(new Book(), '{"main":{"v":1,"tag":"k"}}', { merge }).main?.tags).toEqual(['k']);
    });

    test('what is inside a partial is current, and what follows it is not', () => {
      const [patch, book] = json.deserialize(`[${text},{"main":{"tag":"k"}}]`, t.tuple(partial(Book), Book));
      expect([patch.main?.tags, book.main?.tags]).toEqual([['q'], ['k']]);
    });

    test('an instance is current', () => {
      expect(json.fromPlain(make(Note, { tags: ['q'] }), Note).tags).toEqual(['q']);
    });
  });

  test('populate applies an instance of a partial', () => {
    @JsonSerializable({ naming: 'snake_case' })
    class User {
      fullName = 'Ada';
      @JsonName('about') bio = 'x';
      theme = 'light';
      @JsonIgnore('writing') password = '';
    }
    class Patch extends partial(User) {}
    const apply = (text: string) => json.populate(make(User, { theme: 'dark' }), json.deserialize(text, Patch));
    expect(apply('{"full_name":"Bob","about":"y"}')).toEqual({
      fullName: 'Bob',
      bio: 'y',
      theme: 'dark',
      password: '',
    });
    expect(apply('{"password":"p"}').password).toBe('p');
  });

  test("pick keeps a parameter's default, and a subclass may give another", () => {
    @JsonConstructor('id', 'rank', 'size')
    class Card {
      @JsonType(Number) id: number;
      @JsonType(Number) rank: number;
      @JsonType(t.withDefault(Number, () => 2)) size: number;
      constructor(id: number, rank = 1, size = 2) {
        this.id = id;
        this.rank = rank;
        this.size = size;
      }
    }
    class Ranked extends pick(Card, ['rank', 'size']) {
      override rank = 3;
    }
    expect(json.deserialize('{}', pick(Card, ['rank']))).toEqual({ rank: 1 });
    expect(json.deserialize('{}', Ranked)).toEqual({ rank: 3, size: 2 });
  });

  test('null on a step of a path removes the member in a merge patch', () => {
    class Article {
      @JsonPath('author', 'data', 'id') @JsonType(t.optional(String)) author?: string = '9';
    }
    const after = (text: string, merge: 'patch' | 'deep' = 'patch') =>
      json.populate(new Article(), text, { merge }).author;
    expect([after('{"author":null}'), after('{"author":{"data":null}}')]).toEqual([undefined, undefined]);
    expect([after('{"author":{}}'), after('{}'), after('{"author":null}', 'deep')]).toEqual(['9', '9', '9']);
  });

  test('a constructor that takes one object meets a missing member, unless that is marked as required', () => {
    @JsonConstructor({ object: true })
    class Label {
      @JsonType(String) text: string;
      @JsonRequired() @JsonType(String) code: string;
      constructor({ text, code }: { text: string; code: string }) {
        this.text = text.trim();
        this.code = code.trim();
      }
    }
    expect(faultsOf(() => json.deserialize('{"code":"a"}', Label))).toEqual(['thrown']);
    expect(faultsOf(() => json.deserialize('{"text":"a"}', Label))).toEqual(['missing code']);
  });
});
