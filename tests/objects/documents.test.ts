import { readFileSync } from 'node:fs';
import {
  JsonConstructor,
  JsonExtensionData,
  JsonInclude,
  JsonMigrate,
  JsonName,
  JsonType,
  JsonValidate,
  defineConverter,
  partial,
  t,
} from 'jsonwright';
import { collect, errorOf, faultsOf, inBothModes, issueOf, setupErrorOf } from '../support/modes';

inBothModes('@JsonMigrate', (json) => {
  @JsonMigrate('version', {
    1: ({ name, ...rest }) => ({ ...rest, title: name }),
    2: ({ items = [], cost = 0, ...rest }) => ({ ...rest, ids: items.map((item: any) => item.id), price: cost }),
  })
  class Note {
    @JsonType(String) title!: string;
    @JsonType([BigInt]) ids: bigint[] = [];
    @JsonType(t.decimal()) price = '0';
  }
  const current = '{"version":3,"title":"a","ids":[9007199254740993,9007199254740992],"price":10.50}';
  const rest = '"items":[{"id":9007199254740993},{"id":9007199254740992}],"cost":10.50';

  test.each([`{"name":"a",${rest}}`, `{"version":1,"name":"a",${rest}}`, `{"version":2,"title":"a",${rest}}`, current])(
    'brings %s up to date, with its exact numbers',
    (text) => {
      for (const options of [{ unknownKeys: 'error' }, { type: t.oneOf(String, Note) }] as const) {
        expect(json.serialize(json.deserialize(text, 'type' in options ? options.type! : Note, options))).toBe(current);
      }
    },
  );

  test("does not change the caller's value, and takes a change without a version as today's", () => {
    expect(json.fromPlain(Object.freeze({ name: 'a' }), Note).title).toBe('a');
    expect(json.populate(new Note(), '{"title":"b"}').title).toBe('b');
    expect(json.populate(new Note(), '{"version":1,"name":"c"}').title).toBe('c');
    expect(json.deserialize('{"title":"d"}', partial(Note)).title).toBe('d');
  });

  test('refuses a version that it does not know, and reports a step that throws', () => {
    expect(issueOf(() => json.deserialize('{"version":4}', Note))).toMatchObject({
      path: ['version'],
      message: expect.stringContaining('newer'),
    });
    expect(faultsOf(() => json.deserialize('[{"version":"1"},{"version":2,"items":1}]', [Note]))).toEqual([
      'value 0.version',
      'thrown 1',
    ]);
    expect(setupErrorOf(() => JsonMigrate('v', { 1: (old) => old, 3: (old) => old }))).toContain('gap');
  });
});

inBothModes('keepOrder', (json) => {
  class Package {
    @JsonType(t.optional(Boolean)) dev?: boolean;
    @JsonName('version', 'v') @JsonType(t.optional(String)) version?: string;
    @JsonExtensionData({ keepOrder: true }) rest = {};
  }
  class LockFile {
    @JsonType(t.record(Package)) packages!: Record<string, Package>;
    @JsonExtensionData({ keepOrder: true }) rest = {};
  }

  test("this project's lock file comes back byte for byte", () => {
    const text = readFileSync('package-lock.json', 'utf8');
    expect(`${json.serialize(json.deserialize(text, LockFile), { indent: 2 })}\n` === text).toBe(true);
  });

  test('integer keys and aliases keep their place, and new keys come last', () => {
    const value = json.deserialize('{"b":1,"7":2,"v":"1","3":4}', Package);
    expect(json.serialize(Object.assign(value, { dev: true }))).toBe('{"b":1,"7":2,"version":"1","3":4,"dev":true}');
  });
});

inBothModes('@JsonConstructor({ object: true })', (json) => {
  @JsonConstructor({ object: true })
  class Card {
    @JsonName('body') @JsonType(String) readonly text: string;
    readonly rank: number;
    constructor({ text, rank = 1 }: { text: string; rank?: number }) {
      this.text = text;
      this.rank = rank;
      Object.freeze(this);
    }
  }
  class Assigned {
    @JsonType(Date) readonly at!: Date;
    private constructor(fields: object) {
      if (!Object.assign(this, fields).at) throw new Error('no date');
    }
    @JsonConstructor({ object: true }) static of(fields: object) {
      return new Assigned(fields);
    }
    @JsonInclude() get year() {
      return this.at.getUTCFullYear();
    }
  }

  test('passes one object of all the members, to the constructor or a factory', () => {
    expect(json.serialize(json.deserialize('[{"body":"a","rank":2},{"body":"b"}]', [Card]))).toBe(
      '[{"body":"a","rank":2},{"body":"b","rank":1}]',
    );
    expect(faultsOf(() => json.deserialize('{"rank":"x"}', Card))).toEqual(['missing body', 'type rank']);
    const text = '{"at":"2024-01-10T00:00:00.000Z","year":2024}';
    expect(json.serialize(json.deserialize(text, Assigned))).toBe(text);
  });
});

inBothModes('quoteInput: false', (json) => {
  const throwing = defineConverter({
    read: (text) => {
      throw new Error(`bad ${text}`);
    },
  });
  class Login {
    @JsonValidate(() => false) password = '';
    pin = 0;
    @JsonType(t.literal('hunter22')) word = 'hunter22' as const;
    @JsonType(throwing) token: unknown;
  }
  const options = { quoteInput: false };
  const text = '{"password":"hunter2","pin":"hunter2","word":"hunter2","token":"hunter2"}';

  test('no message quotes a value', async () => {
    const streamed = await collect(json.deserializeStream(['[hunter2]'], Login, options)).catch((error) => error);
    const around = await collect(json.deserializeStream(['[] hunter2'], Login, options)).catch((error) => error);
    const errors = [
      errorOf(() => json.deserialize(text, Login, options)),
      errorOf(() => json.fromPlain(JSON.parse(text), Login, options)),
      errorOf(() => json.deserialize('{"password":hunter2}', Login, options)),
      errorOf(() => json.serialize('hunter2', { ...options, type: Number })),
      streamed,
      around,
    ];
    expect(errors[0].issues).toHaveLength(4);
    for (const { message } of errors) expect(message).not.toMatch(/hunter2\b/);
    expect(errorOf(() => json.deserialize(text, Login)).message).toContain('"hunter2"');
  });
});
