import { JsonIgnore, JsonInclude, JsonName, JsonRequired, JsonType, type Option, none, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

class User {
  @JsonName('firstName', 'first') @JsonType(String) name!: string;
  @JsonType(Date) joined!: Date;
  @JsonType(t.optional(t.array(() => User))) friends?: User[];
  @JsonIgnore() password = '';
  visits = 0;
  @JsonInclude() get profile(): string {
    return `/users/${this.name}`;
  }
}

const ADA = '{"firstName":"Ada","joined":"2024-01-10T16:39:19.000Z","visits":0,"profile":"/users/Ada"}';

inBothModes('members', (json) => {
  test('a decorated class is read into an instance and written in declaration order, getters last', () => {
    const user = json.deserialize('{"first":"Ada","joined":"2024-01-10T16:39:19Z"}', User);
    expect(user).toBeInstanceOf(User);
    expect(user.joined).toEqual(new Date(Date.UTC(2024, 0, 10, 16, 39, 19)));
    expect(json.serialize(user)).toBe(ADA);
  });

  test('a written getter is no unknown key, and is not read', () => {
    expect(json.deserialize(ADA.replace('/users/Ada', 'x'), User, { unknownKeys: 'error' }).profile).toBe('/users/Ada');
  });

  test('an exact key wins over another case, and a name over an alias', () => {
    const read = (members: object, options = {}) =>
      json.fromPlain({ joined: '2024-01-10', ...members }, User, options).name;
    expect(read({ FIRSTNAME: 'loose', firstName: 'exact' })).toBe('exact');
    expect(read({ first: 'alias', firstName: 'name' })).toBe('name');
    expect(read({ FirstName: 'loose' })).toBe('loose');
    expect(faultsOf(() => read({ FirstName: 'a', FIRSTNAME: 'b' }))).toEqual(['duplicate_key FIRSTNAME']);
    expect(faultsOf(() => read({ FirstName: 'a' }, { caseSensitive: true }))).toEqual(['missing firstName']);
    expect(faultsOf(() => read({ first: 'a', firstName: 'b' }, { duplicateKeys: 'error' }))).toEqual([
      'duplicate_key first',
    ]);
  });

  describe('missing keys and null', () => {
    class Row {
      @JsonType(String) plain!: string;
      @JsonType(t.nullable(String)) nullable!: string | null;
      @JsonType(t.option(String)) option!: Option<string>;
      @JsonType(t.optional(String)) optional?: string;
      inferred = 'default';
    }

    test('a member without a default must be there', () => {
      expect(faultsOf(() => json.deserialize('{}', Row))).toEqual([
        'missing plain',
        'missing nullable',
        'missing option',
      ]);
    });

    test('null is refused unless the type or inference allows it', () => {
      const nulls = '{"plain":null,"nullable":null,"option":null,"optional":null,"inferred":null}';
      expect(faultsOf(() => json.deserialize(nulls, Row))).toEqual(['type plain', 'type optional']);
      expect(faultsOf(() => json.serialize(new Row()))).toEqual(['type plain', 'type nullable', 'value option']);
    });

    test('what omitNulls leaves out reads back', () => {
      const row = make(Row, { plain: 'a', nullable: null, option: none, inferred: null as any });
      const text = json.serialize(row, { omitNulls: true });
      expect(text).toBe('{"plain":"a","inferred":null}');
      expect(json.deserialize(text, Row, { omitNulls: true })).toEqual(row);
      expect(faultsOf(() => json.deserialize('{}', Row, { omitNulls: true }))).toEqual(['missing plain']);
    });

    test('@JsonRequired demands the key despite a default, and keeps it written', () => {
      class Page {
        @JsonRequired() size = 20;
      }
      expect(faultsOf(() => json.deserialize('{}', Page))).toEqual(['missing size']);
      expect(json.serialize(new Page(), { omitDefaults: true })).toBe('{"size":20}');
      expect(faultsOf(() => json.serialize(make(Page, { size: undefined })))).toEqual(['missing size']);
    });
  });

  test('omitDefaults compares by content, and never takes the clock for a default', () => {
    class Draft {
      tags = ['new'];
      epoch = new Date(0);
      created = new Date();
      sizes = new Map([['s', 1]]);
    }
    const draft = new Draft();
    expect(Object.keys(json.toPlain(draft, { omitDefaults: true }) as object)).toEqual(['created']);
    draft.tags.push('old');
    expect(json.toPlain(draft, { omitDefaults: true })).toMatchObject({ tags: ['new', 'old'] });
  });

  test("an initializer's kind is checked", () => {
    class Settings {
      size = 1;
      since = new Date(0);
      owner = new (class Owner {
        name = '';
      })();
    }
    const settings = json.deserialize('{"since":"2024-01-10","owner":{"name":"Ada"}}', Settings);
    expect([settings.since.getUTCFullYear(), settings.owner.constructor.name]).toEqual([2024, 'Owner']);
    expect(issueOf(() => json.deserialize('{"size":"big"}', Settings)).message).toMatch(
      /expected a number.*inferred.*@JsonType/,
    );
  });

  test('an accessor is read through its setter, whose throw is an issue', () => {
    class Temperature {
      @JsonIgnore() kelvin = 0;
      @JsonType(Number) get celsius(): number {
        return this.kelvin - 273;
      }
      set celsius(value: number) {
        if (value < -273) throw new RangeError('too cold');
        this.kelvin = value + 273;
      }
    }
    expect(json.deserialize('{"celsius":20}', Temperature).kelvin).toBe(293);
    expect(issueOf(() => json.deserialize('{"celsius":-300}', Temperature))).toMatchObject({
      code: 'thrown',
      path: ['celsius'],
      cause: expect.any(RangeError),
    });
  });

  test('a field that only some instances have is written, and a function field is not', () => {
    class Loose {
      id = 1;
      onChange = () => this.id;
    }
    const values = [new Loose(), Object.assign(new Loose(), { lateField: 2 }), new Loose()];
    expect(json.serialize(values, { naming: 'kebab-case' })).toBe('[{"id":1},{"id":1,"late-field":2},{"id":1}]');
  });

  test('a class without annotations uses its toJSON, and is never read as defaults from that', () => {
    class Legacy {
      _size = 1;
      toJSON() {
        return { size: this._size, at: new Date(0) };
      }
    }
    const text = json.serialize(new Legacy());
    expect(text).toBe('{"size":1,"at":"1970-01-01T00:00:00.000Z"}');
    expect(faultsOf(() => json.deserialize(text, Legacy))).toEqual(['unknown_key size', 'unknown_key at']);
  });

  test('setup errors name class and member, all at once, before any data is looked at', () => {
    class Clash {
      @JsonName('x') a = 1;
      @JsonName('x') b = 2;
      @JsonName('y', 'x') c = 3;
    }
    class Unloaded {
      @JsonType(() => undefined as any) d: any;
    }
    const message = setupErrorOf(() => json.deserialize('[]', [t.tuple(Clash, Unloaded)]));
    expect(message.split('\n')).toEqual([
      expect.stringMatching(/^Clash\.b: its key "x" is also the key of a/),
      expect.stringMatching(/^Clash\.c: its key "x"/),
      expect.stringMatching(/^Unloaded\.d: Expected a type, found undefined/),
    ]);
  });

  test('requireTypes refuses a member of unknown type', () => {
    class Vague {
      known = 1;
      unknown: unknown;
      list = [];
      @JsonType(t.any()) chosen: unknown;
    }
    expect(setupErrorOf(() => json.deserialize('{}', Vague, { requireTypes: true })).match(/Vague\.\w+/g)).toEqual([
      'Vague.unknown',
      'Vague.list',
    ]);
  });
});
