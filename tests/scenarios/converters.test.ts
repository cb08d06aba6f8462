import { JsonConverter, JsonType, defineConverter, t } from 'jsonwright';
import { eventCodec } from 'jsonwright/events';
import { faultsOf, inBothModes, issueOf, make } from '../support/modes';

inBothModes('converters and events', (json) => {
  test('33. a converter hands over to the default, and a write-only one leaves reading alone', () => {
    class Author {
      name = '';
    }
    const shorthand = defineConverter({
      for: Author,
      read: (input, ctx) => (typeof input === 'string' ? make(Author, { name: input }) : ctx.readDefault(input)),
    });
    const writeOnly = defineConverter({ for: Author, write: ({ name }) => name });
    const authors = json.deserialize('["a",{"name":"b"}]', [Author], { converters: [writeOnly, shorthand] });
    expect(authors).toStrictEqual([make(Author, { name: 'a' }), make(Author, { name: 'b' })]);
    expect(json.serialize(authors, { converters: [shorthand, writeOnly] })).toBe('["a","b"]');
    expect(json.deserialize('{"name":"c"}', Author, { converters: [writeOnly] }).name).toBe('c');
  });

  test('34. one converter for a base class serves its subclasses', () => {
    class Entry {
      constructor(readonly path: string) {}
    }
    class File extends Entry {}
    class Folder extends Entry {}
    const paths = defineConverter({
      for: Entry,
      wire: String,
      read: (path, ctx) => new (ctx.type as typeof Entry)(path),
      write: ({ path }) => path,
    });
    const entries = json.deserialize('["a.txt","src"]', t.tuple(File, Folder), { converters: [paths] });
    expect(entries).toStrictEqual([new File('a.txt'), new Folder('src')]);
    expect(json.serialize(entries, { converters: [paths] })).toBe('["a.txt","src"]');
  });

  test('35. a table row, an envelope, and a list of names and values', () => {
    class Row {
      constructor(readonly cells: [string, unknown][]) {}
    }
    const row = defineConverter({
      for: Row,
      write: ({ cells }, ctx) =>
        Object.fromEntries(
          cells
            .filter(([, cell]) => cell !== null || !ctx.options.omitNulls)
            .map(([column, cell]) => [ctx.name(column), cell]),
        ),
    });
    const cells = new Row([
      ['FirstName', 'Ada'],
      ['LastSeen', null],
    ]);
    expect(json.serialize(cells, { converters: [row], naming: 'snake_case', omitNulls: true })).toBe(
      '{"first_name":"Ada"}',
    );

    @JsonConverter(defineConverter({ write: (request, ctx) => ({ request: ctx.writeDefault(request) }) }))
    class Request {
      @JsonType(t.date({ format: 'unix-seconds' })) at = new Date(5000);
    }
    expect(json.serialize(new Request())).toBe('{"request":{"at":5}}');

    class Settings {
      a = 0;
    }
    const pairs = defineConverter({
      for: Settings,
      wire: [t.object({ Name: String, Value: t.any() })],
      read: (list, ctx) => ctx.readDefault(Object.fromEntries(list.map(({ Name, Value }) => [Name, Value]))),
    });
    expect(json.deserialize('[{"Name":"a","Value":1}]', pairs)).toStrictEqual(make(Settings, { a: 1 }));
  });

  test('36. a converter picks its format from the context', () => {
    const byHeader = defineConverter({
      for: Date,
      write: (date, ctx) =>
        (ctx.context as Headers).get('x-dates') === 'epoch' ? date.getTime() : ctx.writeDefault(date),
    });
    const write = (headers: Record<string, string>) =>
      json.serialize([new Date(7)], { converters: [byHeader], context: new Headers(headers) });
    expect([write({ 'x-dates': 'epoch' }), write({})]).toEqual(['[7]', '["1970-01-01T00:00:00.007Z"]']);
  });

  test("37. an error inside a converter's child keeps its full path", () => {
    const bag = t.object({ grind: t.literal('fine', 'coarse') });
    const shelf = defineConverter({ read: (input: any, ctx) => ctx.read(input.bags, [bag], 'bags') });
    expect(issueOf(() => json.deserialize('{"bags":[{"grind":"fine"},{"grind":7}]}', shelf)).message).toMatch(
      /^\$\.bags\[1]\.grind \(line 1, column 36\)/,
    );
  });

  test('38. known-good JSON passes through verbatim', () => {
    const envelope = json.codec(t.object({ payload: t.raw() }));
    const text = '{"payload":{ "n": 1.10, "s": "\\u0041" }}';
    expect(envelope.deserialize(text).payload).toBe('{ "n": 1.10, "s": "\\u0041" }');
    expect(envelope.serialize(envelope.deserialize(text))).toBe(text);
  });

  test('39. an error with its cause; a parent and child that point at each other', () => {
    expect(json.serialize(new Error('outer', { cause: new TypeError('inner') }))).toBe(
      '{"name":"Error","message":"outer","cause":{"name":"TypeError","message":"inner"}}',
    );
    class Family {
      @JsonType(t.optional(() => Family)) parent?: Family;
      @JsonType(t.optional(() => Family)) child?: Family;
    }
    const parent = new Family();
    parent.child = make(Family, { parent });
    expect(faultsOf(() => json.serialize(parent))).toEqual(['cycle child.parent']);
    const preserving = json.codec(Family, { references: 'preserve' });
    const back = preserving.deserialize(preserving.serialize(parent));
    expect(back.child!.parent).toBe(back);
  });
});

test.each([true, false])('40. events encode, decode and convert up (compile: %s)', (compile) => {
  class Renamed {
    name = '';
  }
  class RenamedV2 {
    first = '';
  }
  const timestamp = new Date(0);
  const events = eventCodec(t.union([Renamed, RenamedV2]), {
    compile,
    up: (stored, event) =>
      event instanceof Renamed ? make(RenamedV2, { first: `${event.name}@${stored.index}` }) : event,
    down: (event) => ({ contract: event, meta: { user: 'ada' }, timestamp }),
    mapCausation: (request: string | undefined, meta) => ({
      meta: { ...meta, request },
      eventId: 'e1',
      correlationId: request,
      causationId: 'e0',
    }),
  });
  const event = make(RenamedV2, { first: 'Zoë' });
  const stored = events.encode(event, 'r1');
  expect(stored).toEqual({
    eventType: 'RenamedV2',
    data: new TextEncoder().encode('{"first":"Zoë"}'),
    meta: new TextEncoder().encode('{"user":"ada","request":"r1"}'),
    eventId: 'e1',
    correlationId: 'r1',
    causationId: 'e0',
    timestamp,
  });
  expect(events.decode(stored)).toStrictEqual(event);
  expect(events.decode({ eventType: 'Deleted', data: 'not even JSON' })).toBeUndefined();
  expect(faultsOf(() => events.decode({ eventType: 'Renamed', data: '{"name":1}' }))).toEqual(['type name']);
  expect(events.decode({ eventType: 'Renamed', data: '{"name":"Ada"}', index: 3 })).toStrictEqual(
    make(RenamedV2, { first: 'Ada@3' }),
  );
});
