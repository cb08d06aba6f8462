import { JsonExtensionData, JsonType, defineConverter, presets, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { collect, faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

class Part {
  @JsonType([() => Part]) parts: Part[] = [];
  @JsonType(t.optional(t.any())) note?: unknown;
}

inBothModes("references: 'objects'", (plain) => {
  const json = plain.with({ references: 'objects' });

  test('gives an $id to instances and dictionaries, and to no list', () => {
    const part = new Part();
    part.parts.push(part);
    const type = t.tuple(t.set(Part), t.record(Part), t.map(Part, Number));
    const text = json.serialize([new Set([part]), { a: part }, new Map([[part, 1]])], { type });
    expect(text).toBe('[[{"$id":"1","parts":[{"$ref":"1"}]}],{"$id":"2","a":{"$ref":"1"}},[[{"$ref":"1"},1]]]');
    for (const [set, record, map] of [json.deserialize(text, type), json.fromPlain(JSON.parse(text), type)]) {
      expect([set.has(record.a), map.has(record.a), record.a.parts[0] === record.a]).toEqual([true, true, true]);
    }
  });

  test('gives none to an F# union, but to what it holds', () => {
    const type = t.union([t.object({ Case: t.literal('A'), Item: Part })]);
    expect(json.serialize({ Case: 'A', Item: new Part() }, { ...presets.fsharpNewtonsoftLike, type })).toBe(
      '{"Case":"A","Fields":[{"$id":"1","parts":[]}]}',
    );
  });

  test('leaves untyped JSON as it is, whatever its keys', () => {
    const note = [{ $id: '1', $values: [1] }, { $ref: '1' }, { $id: '2' }, { $id: 7, $ref: 'nowhere' }];
    const inner = make(Part, { note });
    const text = json.serialize([inner, inner, new Part()], { type: [Part] });
    expect(text).toBe(`[{"$id":"1","parts":[],"note":${JSON.stringify(note)}},{"$ref":"1"},{"$id":"3","parts":[]}]`);
    for (const [first, second] of [json.deserialize(text, [Part]), json.fromPlain(JSON.parse(text), [Part])]) {
      expect([first.note, second === first]).toEqual([note, true]);
    }
  });

  test("reads what 'preserve' writes, a $ref before its $id, and one through a converter", () => {
    const part = make(Part, { parts: [new Part()] });
    expect(json.deserialize(plain.serialize(part, { references: 'preserve' }), Part)).toEqual(part);
    const boxed = defineConverter({ read: (box: any, ctx) => ctx.read(box.it, Part, 'it') });
    const type = t.tuple(Part, boxed, Part);
    const sent = [{ $ref: 'a' }, { it: { $id: 'a' } }, { $ref: 'a' }];
    expect(new Set(json.deserialize(JSON.stringify(sent), type)).size).toBe(1);
    expect(new Set(json.fromPlain(sent, type)).size).toBe(1);
  });

  test('refuses a bad $id or $ref', () => {
    const faults = (text: string) => faultsOf(() => json.deserialize(text, [Part]));
    expect(faults('[{"$id":"1"},{"$id":"1"}]')).toEqual(['reference 1.$id']);
    expect(faults('[{"$id":1},{"$id":"2","$ref":"2"}]')).toEqual(['reference 0.$id', 'reference 1.$id']);
    expect(faults('[{"$ref":"1"}]')).toEqual(['reference 0.$ref']);
    expect(faults('[{"$ref":"1"},{"note":[{"$id":"1"},{"$id":"1"}]}]')).toEqual(['reference 0.$ref']);
  });

  test("a cycle through a list needs 'preserve'", () => {
    const parts = [new Part()];
    parts[0].parts = parts;
    expect(issueOf(() => json.serialize(parts)).message).toContain("Set references: 'preserve'");
  });

  test('lists that fan out are refused by maxLength, and large ones give each $id once', () => {
    let list: unknown[] = [new Part()];
    for (let i = 0; i < 14; i++) list = [list, list];
    expect(json.serialize(list).match(/\$id/g)).toHaveLength(1);
    for (let i = 0; i < 30; i++) list = [list, list];
    expect(issueOf(() => json.serialize(list)).code).toBe('limit');
  });

  test('has no schema', () => {
    expect(setupErrorOf(() => toJsonSchema(Part, { references: 'objects' }))).toContain(
      "Leave out references: 'objects'",
    );
  });
});

inBothModes('references among other features', (json) => {
  class Place {
    city = '';
  }
  class Person {
    @JsonType(t.optional(Place)) home?: Place;
    @JsonExtensionData() rest: Record<string, any> = {};
  }
  const objects = { references: 'objects' } as const;
  const modes = ['objects', 'preserve'] as const;

  test('objects in extension data are numbered anew, and stay shared', () => {
    const text =
      '[{"$id":"1","old":{"$id":"2","city":"a"},"home":{"$id":"3","city":"b"},"again":{"$ref":"2"},"same":{"$ref":"3"},"schema":{"$id":"x"}}]';
    for (const people of [
      json.deserialize(text, [Person], objects),
      json.fromPlain(JSON.parse(text), [Person], objects),
    ]) {
      expect(json.serialize([new Person(), ...people], objects)).toBe(
        '[{"$id":"1"},{"$id":"2","home":{"$id":"3","city":"b"},"old":{"$id":"4","city":"a"},"again":{"$ref":"4"},"same":{"$ref":"3"},"schema":{"$id":"x"}}]',
      );
    }
    expect(faultsOf(() => json.serialize(make(Person, { rest: { a: { $ref: '1' } } }), objects))).toEqual([
      'reference a',
    ]);
  });

  test('without the option, a $ref in extension data is refused once its target has lost its $id', () => {
    const text = '{"home":{"$id":"2"},"same":{"$ref":"2"}}';
    expect(faultsOf(() => json.deserialize(text, Person, presets.jsonNet))).toEqual(['reference same']);
  });

  test.each(modes)('no $ref is printed before its $id under %s', (references) => {
    const place = new Place();
    const map = new Map([
      [10, place],
      [2, place],
    ]);
    expect(json.serialize(map, { references, type: t.map(Number, Place) })).toBe(
      '{"$id":"1","10":{"$id":"2","city":""},"2":{"$ref":"2"}}',
    );
    expect(json.serialize(make(Person, { home: place, rest: { 7: place } }), { references })).toBe(
      '{"$id":"1","7":{"$id":"2","city":""},"home":{"$ref":"2"}}',
    );
  });

  test.each(modes)(
    'a deep merge takes no $id for an entry, and follows a $ref to what it merged, under %s',
    (references) => {
      const type = t.object({ counts: t.map(String, Number), names: t.record(String), old: Place, home: Place });
      const text =
        '{"$id":"1","counts":{"$id":"2","a":2},"names":{"$id":"3","a":"b"},"old":{"$id":"4","city":"a"},"home":{"$ref":"4"}}';
      for (const input of [text, JSON.parse(text)]) {
        const old = new Place();
        const target = { counts: new Map([['x', 1]]), names: { x: 'y' }, old, home: new Place() };
        json.populate(target, input, { type, references, merge: 'deep' });
        expect(target).toEqual({
          counts: new Map(Object.entries({ x: 1, a: 2 })),
          names: { x: 'y', a: 'b' },
          old: { city: 'a' },
          home: old,
        });
        expect(target.home).toBe(old);
      }
    },
  );

  test.each(modes)('the items of a streamed array have distinct ids under %s', async (references) => {
    const text = (await collect(json.serializeStream([new Place(), new Place()], { references }))).join('');
    expect(json.deserialize(text, [Place], { references })).toHaveLength(2);
    const shared = json.deserializeStream('[{"$id":"1"},{"$ref":"1"}]', Place, { references });
    await expect(collect(shared)).rejects.toThrow('A stream keeps no earlier items; use deserialize.');
  });
});
