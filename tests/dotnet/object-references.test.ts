import { JsonType, defineConverter, presets, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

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
