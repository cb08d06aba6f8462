import Decimal from 'decimal.js';
import { type Descriptor, JsonName, JsonType, JsonUnion, JsonValue, defineConverter, presets, t } from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make } from '../support/modes';

inBothModes('enums and unions', (json) => {
  test('17. enums by name, with wire names, a fallback and flags', () => {
    enum Pet {
      Cat,
      Dog,
    }
    enum Kind {
      Unknown,
      NewCar,
      OneValue,
    }
    enum Access {
      Read = 1,
      Write = 2,
    }
    expect(json.serialize(Pet.Dog, { type: t.enum(Pet) })).toBe('"Dog"');
    expect(faultsOf(() => json.deserialize('["Fish",7,"toString"]', [t.enum(Pet)]))).toEqual([
      'value 0',
      'value 1',
      'value 2',
    ]);
    const kind = t.enum(Kind, { names: { NewCar: 'NEW_CAR', OneValue: '1Value' }, fallback: Kind.Unknown });
    expect(json.deserialize('["NEW_CAR","1Value","BOAT"]', [kind])).toEqual([Kind.NewCar, Kind.OneValue, Kind.Unknown]);
    const flags = json.codec(t.enum(Access, { flags: true }));
    expect([flags.serialize(Access.Read | Access.Write), flags.deserialize('"Read, Write"')]).toEqual([
      '"Read, Write"',
      3,
    ]);
  });

  test('18. a union of fieldless cases is a bare string, and can key a map', () => {
    class North {}
    class South {}
    const distances = json.codec(t.map(t.union([North, South], { unwrapFieldless: true }), Number));
    const map = distances.deserialize('{"North":1,"South":2}');
    expect([...map.keys()]).toStrictEqual([new North(), new South()]);
    expect(distances.serialize(map)).toBe('{"North":1,"South":2}');
  });

  test('19. tags may be integers or booleans, and a field may be renamed', () => {
    @JsonName(1)
    class One {}
    @JsonName(2)
    class Two {
      y = 'two';
    }
    @JsonName(true)
    class Yes {}
    class Email {
      @JsonName('email') address = 'a@example.com';
    }
    const cases = json.codec([t.union([One, Two, Yes, Email], { tag: 'Case' })]);
    const text = '[{"Case":2,"y":"two"},{"Case":true},{"Case":"Email","email":"a@example.com"}]';
    expect(cases.serialize([new Two(), new Yes(), new Email()])).toBe(text);
    expect(cases.deserialize(text)).toStrictEqual([new Two(), new Yes(), new Email()]);
    expect(faultsOf(() => cases.deserialize('[{"Case":"2"}]'))).toEqual(['unknown_tag 0.Case']);
  });

  test('20. a tag stands anywhere; an unknown one is an error or goes to the fallback', () => {
    class Accepted {
      result = '';
    }
    class Rejected {}
    class Other {}
    const reply = t.union([Accepted, Rejected], { tag: 'case' });
    expect(json.deserialize('[{"result":"54","case":"Accepted"},null]', [t.nullable(reply)])).toStrictEqual([
      make(Accepted, { result: '54' }),
      null,
    ]);
    expect(issueOf(() => json.deserialize('{"case":"Lost"}', reply))).toMatchObject({
      path: ['case'],
      message: expect.stringContaining('"Accepted", "Rejected"'),
    });
    expect(
      json.deserialize('{"case":"Lost"}', t.union([Accepted, Rejected], { tag: 'case', fallback: Other })),
    ).toBeInstanceOf(Other);
  });

  test('21. a member is a string in one document and an object in the next', () => {
    class Rich {
      html = '';
    }
    const posts = json.codec([t.object({ content: t.oneOf(String, Rich) })]);
    const text = '[{"content":"plain"},{"content":{"html":"<b>"}}]';
    expect(posts.deserialize(text)).toStrictEqual([{ content: 'plain' }, { content: make(Rich, { html: '<b>' }) }]);
    expect(posts.serialize(posts.deserialize(text))).toBe(text);
  });

  test('22. a Pandoc tree with adjacent tags, under kebab-case keys', () => {
    @JsonUnion(() => [Para, Str, Space], { encoding: 'adjacent', tag: 't', content: 'c', unwrapSingleField: true })
    class Element {}
    class Para extends Element {
      @JsonType([Element]) children!: Element[];
    }
    class Str extends Element {
      @JsonType(String) text!: string;
    }
    class Space extends Element {}
    const pandoc = json.codec(t.object({ pandocApiVersion: [Number], blocks: [Element] }), { naming: 'kebab-case' });
    const text = '{"pandoc-api-version":[1,23],"blocks":[{"t":"Para","c":[{"t":"Str","c":"Hi"},{"t":"Space"}]}]}';
    expect(pandoc.deserialize(text).blocks).toStrictEqual([
      make(Para, { children: [make(Str, { text: 'Hi' }), new Space()] }),
    ]);
    expect(pandoc.serialize(pandoc.deserialize(text))).toBe(text);
  });

  test('23. data and an error body are told apart without a catch', () => {
    const answer = t.oneOf(t.object({ id: Number }), t.object({ error: t.object({ status: String, code: String }) }));
    const error = { status: 'Denied', code: '999' };
    expect(json.tryDeserialize('{"id":1}', answer)).toEqual({ ok: true, value: { id: 1 } });
    expect(json.tryDeserialize(JSON.stringify({ error }), answer)).toEqual({ ok: true, value: { error } });
    expect(json.tryDeserialize('{"other":1}', answer).ok).toBe(false);
  });

  test("24. Json.NET's $type and $values read into declared cases, and a tag keeps a UUID from a date", () => {
    class Trade {
      price = 0;
    }
    const text =
      '{"$type":"System.Collections.Generic.List`1[[Trade]], mscorlib","$values":[{"$type":"Trade","Price":5}]}';
    expect(json.deserialize(text, [t.union([Trade])], presets.jsonNet)).toStrictEqual([make(Trade, { price: 5 })]);

    class Id {
      @JsonValue() @JsonType(t.uuid()) value = '6f9619ff-8b86-d011-b42d-00c04fc964ff';
    }
    class When {
      @JsonValue() value = new Date(0);
    }
    const keys = json.codec([t.union([Id, When], { encoding: 'adjacent' })]);
    expect(keys.serialize([new When()])).toBe('[{"type":"When","value":"1970-01-01T00:00:00.000Z"}]');
    expect(keys.deserialize(keys.serialize([new Id(), new When()]))).toStrictEqual([new Id(), new When()]);
  });
});

inBothModes('collections', (json) => {
  test('25. maps, sets and tuples', () => {
    class Point {
      x = 0;
    }
    const cases: [Descriptor, unknown, string][] = [
      [t.map(Number, String), new Map([[1, 'one']]), '{"1":"one"}'],
      [t.map(Number, String, { format: 'pairs' }), new Map([[1, 'one']]), '[[1,"one"]]'],
      [t.map(Point, String), new Map([[new Point(), 'origin']]), '[[{"x":0},"origin"]]'],
      [
        t.map(String, t.map(String, Point)),
        new Map([['test.0', new Map([['b', new Point()]])]]),
        '{"test.0":{"b":{"x":0}}}',
      ],
      [t.set(Number), new Set([1, 2]), '[1,2]'],
      [t.tuple(Number, Point), [1, new Point()], '[1,{"x":0}]'],
    ];
    for (const [type, value, text] of cases) {
      expect(json.serialize(value, { type })).toBe(text);
      expect(json.deserialize(text, type)).toStrictEqual(value);
    }
    expect(json.deserialize('[[1,"one"]]', t.map(Number, String))).toEqual(new Map([[1, 'one']]));
    expect(faultsOf(() => json.deserialize('[1]', t.tuple(Number, Point)))).toEqual(['value']);
  });

  test('26. an empty map arrives as [], and a list as one item under another name', () => {
    class Reply {
      @JsonName('values', 'value') @JsonType(t.oneOrMany(t.object({ id: Number }))) values!: { id: number }[];
    }
    expect(json.deserialize('[]', t.map(String, Number))).toEqual(new Map());
    expect(json.deserialize('[]', t.record(Number), { coerce: true })).toEqual({});
    for (const text of ['{"value":{"id":1}}', '{"values":[{"id":1}]}'])
      expect(json.deserialize(text, Reply).values).toEqual([{ id: 1 }]);
  });

  test('27. repeated keys, arbitrary JSON, and values written by their run-time type', () => {
    class Named {
      @JsonName('n') name = 'a';
    }
    expect(json.deserialize('{"a":1,"a":[{}]}', t.any())).toStrictEqual({ a: [{}] });
    expect(faultsOf(() => json.deserialize('[{"a":1,"a":2}]', t.any(), { duplicateKeys: 'error' }))).toEqual([
      'duplicate_key 0.a',
    ]);
    expect(json.serialize({ map: new Map([[1, new Set([new Date(0)])]]), instance: new Named() })).toBe(
      '{"map":{"1":["1970-01-01T00:00:00.000Z"]},"instance":{"n":"a"}}',
    );
  });
});

inBothModes('numbers, dates and URIs', (json) => {
  test('28. decimals round-trip digit for digit', () => {
    const text = '[79228162514264337593543950335,10.50]';
    expect(json.serialize(json.deserialize(text, [t.decimal()]), { type: [t.decimal()] })).toBe(text);
    const decimal = (scale?: number) =>
      defineConverter({
        for: Decimal,
        wire: t.decimal({ scale }),
        read: (digits) => new Decimal(digits),
        write: (value) => value.toFixed(),
      });
    const type = t.tuple(decimal(), decimal(2));
    expect(json.serialize(json.deserialize(text, type), { type })).toBe(text);
    expect(json.serialize({ price: new Decimal(6) }, { converters: [decimal(2)] })).toBe('{"price":6.00}');
  });

  test('29. nothing is coerced unless asked, and then only without loss', () => {
    expect(json.deserialize('6.000', t.int())).toBe(6);
    expect(json.tryDeserialize('123', Boolean, { coerce: true }).ok).toBe(false);
    const type = t.object({ id: String, count: Number });
    const result = json.tryDeserialize('{"id":1,"count":"7"}', type);
    expect(result).toMatchObject({ issues: Array(2).fill({ message: expect.stringContaining('coerce') }) });
    expect(json.deserialize('{"id":1,"count":"7"}', type, { coerce: true })).toEqual({ id: '1', count: 7 });
  });

  // The zone and the pattern of this scenario are in integrations.test.ts.
  test('30. dates as epoch milliseconds, as Unix seconds, and as .NET writes them', () => {
    const type = t.object({ at: Date, born: t.date({ format: 'unix-seconds' }) });
    const value = { at: new Date(1500), born: new Date('1969-12-31T23:00:00Z') };
    const epoch = json.codec(type, { dates: { format: 'unix-ms' } });
    expect(epoch.serialize(value)).toBe('{"at":1500,"born":-3600}');
    expect(epoch.deserialize('{"at":1500,"born":-3600}')).toEqual(value);
    expect(json.deserialize('"2024-01-10T16:39:19.3992788-03:00"', Date).toISOString()).toBe(
      '2024-01-10T19:39:19.399Z',
    );
  });

  test('31. a URI comes back as typed, and a URL must be absolute', () => {
    const uris = json.codec([t.uri()]);
    expect(uris.serialize(uris.deserialize('["/about-us","HTTP://Example.com"]'))).toBe(
      '["/about-us","HTTP://Example.com"]',
    );
    expect(json.deserialize('"HTTP://Example.com"', t.url()).href).toBe('http://example.com/');
    expect(faultsOf(() => json.deserialize('{"home":"no scheme"}', t.object({ home: t.url() })))).toEqual([
      'value home',
    ]);
  });

  test('32. an empty value is a located syntax error, or null when lenient', () => {
    const text = '{"invoice-id":,"email":"x"}';
    expect(issueOf(() => json.deserialize(text, t.any()))).toMatchObject({ code: 'syntax', line: 1, column: 15 });
    expect(json.deserialize(text, t.any(), { syntax: 'lenient' })).toEqual({ 'invoice-id': null, email: 'x' });
  });
});
