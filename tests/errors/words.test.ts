import { JsonDataError, JsonFlatten, JsonIgnore, JsonObject, JsonPath, JsonSerializable, JsonType } from 'jsonwright';
import { type Type, deserialize, serialize, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

enum Colour {
  Red,
  Green,
}

describe('the parts of an issue', () => {
  test('the message is the place, the reason and the remedy', () => {
    expect(issueOf(() => deserialize('{"n":"3"}', t.object({ n: t.int() })))).toEqual({
      code: 'type',
      path: ['n'],
      line: 1,
      column: 6,
      expected: 'integer',
      reason: 'expected an integer, found the string "3".',
      remedy: 'Set coerce: true to accept it.',
      message: '$.n (line 1, column 6): expected an integer, found the string "3". Set coerce: true to accept it.',
    });
  });

  test.each<[string, Type, string | undefined]>([
    ['1', String, 'string'],
    ['null', Number, 'number'],
    ['"NaN"', Number, 'number'],
    ['1.5', t.int(), 'integer'],
    ['9007199254740993', t.int(), 'integer'],
    ['1.5', BigInt, 'integer'],
    ['"x"', t.decimal(), 'number'],
    ['"x"', Boolean, 'boolean'],
    ['"1/2/2031"', Date, 'date'],
    ['"2031-02-30"', Date, 'date'],
    ['"x"', t.date({ format: 'unix-ms' }), 'date'],
    ['"x"', t.timeSpan(), 'duration'],
    ['"x"', URL, 'url'],
    ['"a b"', t.uri(), 'uri'],
    ['"x"', t.uuid(), 'uuid'],
    ['"!"', t.bytes(), 'bytes'],
    ['"Blue"', t.enum(Colour), 'choice'],
    ['"b"', t.literal('a date'), 'choice'],
    ['"x"', t.template('id-', Number), 'pattern'],
    ['1', [Number], 'array'],
    ['[]', t.tuple(Number), 'array'],
    ['[1]', t.object({}), 'object'],
    ['"{"', t.jsonText(Number), 'json'],
    ['true', t.oneOf(Number, String), 'value'],
    ['{}', t.object({ a: Number }), undefined],
    ['{"$ref":"1"}', Number, undefined],
    ['[1,]', [Number], undefined],
    ['{"a":null}', t.oneOf(t.object({ a: Number }), String), 'number'],
  ])('%s: the expected word, and a reason without advice (%#)', (text, type, expected) => {
    const issue = issueOf(() => deserialize(text, type));
    expect(issue.expected).toBe(expected);
    expect(issue.reason).not.toMatch(/\bt\.[a-z]|@Json|\bSet \w+:|[Dd]eclare/);
    expect(issue.message.split('): ').slice(1).join('): ')).toBe([issue.reason, issue.remedy].join(' ').trim());
  });

  test('an error that a program makes needs no reason', () => {
    expect(new JsonDataError([{ code: 'value', path: [], message: 'No.' }]).issues[0].reason).toBe('No.');
  });
});

inBothModes('remedies', (json) => {
  test("leaving a subclass's member out comes before publishing it", () => {
    @JsonSerializable()
    class PublicUser {
      @JsonType(String) name = 'a';
    }
    class StoredUser extends PublicUser {
      @JsonType(String) hash = 'secret';
    }
    class GuardedUser extends PublicUser {
      @JsonIgnore() hash = 'secret';
    }
    const type = PublicUser;
    expect(issueOf(() => json.serialize(new StoredUser(), { type })).remedy).toMatch(/^To leave it out.*To publish it/);
    expect(json.serialize({ ...new StoredUser() }, { type })).toBe('{"name":"a"}');
    expect(json.serialize(new GuardedUser(), { type })).toBe('{"name":"a"}');
  });

  test("PHP's [] is an empty object under coerce", () => {
    class Settings {
      @JsonType(String) theme = 'light';
    }
    const type = t.object({ own: Settings, plain: t.object({ a: t.optional(Number) }) });
    expect(json.deserialize('{"own":[],"plain":[]}', type, { coerce: true })).toEqual({
      own: new Settings(),
      plain: {},
    });
    expect(issueOf(() => json.deserialize('[]', Settings)).remedy).toBe('Set coerce: true to accept it.');
    expect(issueOf(() => json.deserialize('[]', t.object({ a: Number }), { coerce: true })).code).toBe('missing');
    expect(toJsonSchema(Settings, { coerce: true, direction: 'input' }).anyOf).toHaveLength(2);
  });

  test('a dot or an index in @JsonPath', () => {
    class Dotted {
      @JsonPath('pull.id') @JsonType(Number) id!: number;
    }
    class Deeper {
      @JsonPath('data', 'pull.id') @JsonType(Number) id!: number;
    }
    class Indexed {
      @JsonPath('items', '0') @JsonType(Number) id!: number;
    }
    expect(issueOf(() => json.deserialize('{"pull":{"id":1}}', Dotted)).remedy).toContain('@JsonPath("pull", "id")');
    expect(issueOf(() => json.deserialize('{"data":{"pull":{}}}', Deeper)).remedy).toContain('("data", "pull", "id")');
    expect(issueOf(() => json.deserialize('{"items":[1]}', Indexed)).remedy).toContain('cannot lead into a list');
    expect(setupErrorOf(() => JsonPath('items', 0 as never))).toContain('cannot lead into a list');
    expect(setupErrorOf(() => json.serialize(1, { groups: ['a', 1 as never] }))).toContain('found the number 1 in it');
  });

  test.each<[string, Type]>([
    ['9007199254740993', String],
    ['9007199254740993', Boolean],
    ['1.10', t.int()],
    ['1e400', Date],
    ['12345678901234567890', t.literal(1)],
  ])('the message quotes the digits of %s', (digits, type) => {
    expect(issueOf(() => json.deserialize(`[ ${digits}]`, [type])).reason).toContain(`the number ${digits}.`);
  });

  test('a missing key of a flattened class names another spelling, but no key of its parent', () => {
    class Paging {
      @JsonType(Number) pageSize!: number;
    }
    class Query {
      @JsonFlatten() @JsonType(Paging) paging!: Paging;
    }
    @JsonObject()
    class Crowded extends Query {
      @JsonType(Number) pageSizes = 0;
    }
    expect(issueOf(() => json.deserialize('{"page_size":1}', Query)).message).toContain(
      `The object has "page_size". Set naming: 'snake_case'`,
    );
    expect(json.deserialize('{"page_size":1}', Query, { naming: 'snake_case' }).paging).toEqual(
      make(Paging, { pageSize: 1 }),
    );
    expect(issueOf(() => json.deserialize('{"pageSizes":1}', Crowded)).reason).toBe('missing.');
  });
});

test('a call that names a class without t.of keeps its words', () => {
  t.of(String);
  expect(issueOf(() => serialize(null, { type: String })).remedy).toBe('Use t.nullable to allow it.');
});
