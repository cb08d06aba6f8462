import { JsonExtensionData, JsonName, JsonObject, JsonType, JsonUnion, defineConverter, presets, t } from 'jsonwright';
import { fromForm } from 'jsonwright/forms';
import { toJsonSchema } from 'jsonwright/schema';
import Ajv from 'ajv/dist/2020';
import { errorOf, faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

const DICTIONARY =
  'System.Collections.Generic.Dictionary`2[[System.String, mscorlib],[System.String, mscorlib]], mscorlib';

class Line {
  Qty = 0;
}

class Open {
  Qty = 0;
  @JsonExtensionData() rest: Record<string, unknown> = {};
}

@JsonUnion(() => [Point, Point3], { tagless: () => Point })
class Point {
  X = 1;
}

@JsonName('3d')
class Point3 extends Point {
  Z = 2;
}

inBothModes('metadata keys come first', (json) => {
  test.each(['preserve', 'objects'] as const)('$id before integer keys under %s', (references) => {
    const map = new Map([[7, 'a']]);
    const type = t.tuple(t.map(Number, String), t.map(Number, String), t.record(String), t.object({ 1: String }));
    const text = json.serialize([map, map, { 7: 'a' }, { 1: 'a' }], { type, references });
    expect(text).toMatch(/\[{"\$id":"(\d)","7":"a"},{"\$ref":"\1"},{"\$id":"\d","7":"a"},{"\$id":"\d","1":"a"}]/);
    const [first, second] = json.deserialize(text, type, { references });
    expect([first, second === first]).toEqual([map, true]);
  });

  test('a tag before the integer keys of members, extension data, a converter and a fallback', () => {
    class Numbered {
      @JsonName('7') seventh = 1;
    }
    class Wrapped {}
    const converters = [defineConverter({ for: Wrapped, write: () => ({ 7: 1 }) })];
    const type = [t.union([Numbered, Wrapped], { fallback: Open })];
    const values = [new Numbered(), new Wrapped(), make(Open, { rest: { type: 'x', 7: 1 } })];
    expect(json.serialize(values, { type, converters })).toBe(
      '[{"type":"Numbered","7":1},{"type":"Wrapped","7":1},{"type":"x","7":1,"Qty":0}]',
    );
    expect(json.serialize(make(Open, { rest: { 7: 1 } }), { type: t.union([Open]), references: 'objects' })).toBe(
      '{"$id":"1","type":"Open","7":1,"Qty":0}',
    );
  });

  test('both tags of a nested union', () => {
    const inner = t.union([t.object({ type: t.literal('a'), kind: t.literal('b'), 7: Number })], { tag: 'kind' });
    expect(json.serialize({ type: 'a', kind: 'b', 7: 1 }, { type: t.union([inner]) })).toBe(
      '{"type":"a","kind":"b","7":1}',
    );
  });

  test('what extension data and untyped JSON have kept, under a preset', () => {
    for (const [text, type] of [
      ['{"$id":"1","$type":"A, B","Qty":1}', Open],
      ['{"$type":"A, B","7":1}', t.any()],
    ] as const) {
      expect(json.serialize(json.deserialize(text, type, presets.jsonNet), presets.jsonNet)).toBe(text);
    }
  });
});

inBothModes('a $ref without the references option', (json) => {
  @JsonObject()
  class Empty {}
  class Needy {
    @JsonType(Number) Qty!: number;
  }

  test.each([
    ['a class with defaults', Line],
    ['a class without', Needy],
    ['an empty class', Empty],
    ['a t.object', t.object({ Qty: t.optional(Number) })],
    ['a list', [Number]],
    ['a union', t.union([Line])],
    ['a tagless case', Point],
  ] as const)('is one issue that names the option, for %s', (_title, type) => {
    for (const read of [
      () => json.deserialize('[{"$ref":"1"}]', [type]),
      () => json.fromPlain([{ $ref: '1' }], [type]),
    ]) {
      expect(issueOf(read)).toMatchObject({
        code: 'reference',
        path: [0],
        message: expect.stringContaining("Set references: 'objects'"),
      });
    }
  });

  test('also in populate, and in a dictionary that cannot hold it', () => {
    expect(faultsOf(() => json.populate(new Line(), '{"$ref":"1"}'))).toEqual(['reference']);
    expect(faultsOf(() => json.deserialize('{"$ref":"1"}', t.record(Number)))).toEqual(['reference $ref']);
    expect(faultsOf(() => json.deserialize('{"$id":"1","7":"a"}', t.map(Number, String)))).toEqual(['reference $id']);
  });

  test('in a dictionary of strings, once a class has shown that .NET wrote the input', () => {
    const type = t.object({ A: t.record(String), B: t.optional(t.map(String, String)) });
    expect(json.deserialize('{"$id":"1","A":{"$id":"2","a":"b"}}', type, presets.jsonNet)).toEqual({ A: { a: 'b' } });
    expect(
      faultsOf(() => json.deserialize('{"$id":"1","A":{"$id":"2"},"B":{"$ref":"2"}}', type, presets.jsonNet)),
    ).toEqual(['reference B']);
  });

  test("is data where it is the user's own", () => {
    const own = [{ $id: '1' }, { $ref: '1' }];
    expect(json.fromPlain(own, [t.record(String)], presets.jsonNet)).toEqual(own);
    expect(json.fromPlain(own, t.any(), presets.jsonNet)).toEqual(own);
    expect(json.fromPlain(own, [Open], presets.jsonNet).map(({ rest }) => rest)).toEqual(own);
    expect(json.fromPlain(own[1], t.object({ $ref: String }))).toEqual(own[1]);
    expect(json.deserialize('{"$ref":"#/$defs/line"}', Line)).toEqual(new Line());
  });
});

inBothModes("a dictionary's $type", (plain) => {
  const json = plain.with(presets.jsonNet);

  test('is skipped', () => {
    const sent = { $type: DICTIONARY, 7: 'a' };
    expect(json.deserialize(JSON.stringify(sent), t.record(String))).toEqual({ 7: 'a' });
    expect(json.fromPlain(sent, t.record(t.any()))).toEqual({ 7: 'a' });
    expect(json.fromPlain(sent, t.map(Number, String))).toEqual(new Map([[7, 'a']]));
    expect(json.populate({ b: 'c' }, sent, { type: t.record(String), merge: 'deep' })).toEqual({ b: 'c', 7: 'a' });
    expect(json.deserialize('{"$type":"Shop.Counts, Shop","a":1}', t.record(Number))).toEqual({ a: 1 });
  });

  test("is an entry if it is the user's own", () => {
    const type = t.record(String);
    for (const own of [{ $type: 'mine' }, { $type: 'Shop.Order, Shop' }, { a: 'b', $type: DICTIONARY }]) {
      expect(json.deserialize(json.serialize(own, { type }), type)).toEqual(own);
    }
    expect(plain.fromPlain({ $type: DICTIONARY }, type)).toEqual({ $type: DICTIONARY });
    expect(json.fromPlain({ $type: DICTIONARY }, t.any({ bigIntegers: true }))).toEqual({ $type: DICTIONARY });
  });

  test('is not written where it would be skipped', () => {
    expect(faultsOf(() => json.serialize({ $type: DICTIONARY }, { type: t.record(String) }))).toEqual([
      'ambiguous $type',
    ]);
    expect(faultsOf(() => json.serialize(new Map([['$type', DICTIONARY]])))).toEqual(['ambiguous $type']);
  });
});

inBothModes('a tagless case', (plain) => {
  const json = plain.with(presets.systemTextJsonWeb);
  const points = [new Point(), new Point3()];

  test('is written without its tag, and reads with or without', () => {
    const text = '[{"x":1},{"$type":"3d","x":1,"z":2}]';
    expect(json.serialize(points)).toBe(text);
    expect(json.deserialize(text, [Point])).toStrictEqual(points);
    expect(json.deserialize('{"$type":"Point"}', Point)).toStrictEqual(new Point());
    expect(json.deserialize('{"z":2}', Point3)).toStrictEqual(new Point3());
    expect(json.serialize(points[0], { references: 'objects' })).toBe('{"$id":"1","x":1}');
    expect(errorOf(() => json.deserialize('{"$type":"4d"}', Point)).issues[0].code).toBe('unknown_tag');
  });

  test('works in a t.union, in a form and in the schema', () => {
    const type = t.union([Line, Open], { tagless: Line });
    expect(plain.deserialize('{"Qty":1}', type)).toStrictEqual(make(Line, { Qty: 1 }));
    expect(fromForm(new URLSearchParams('Qty=1'), type)).toStrictEqual(make(Line, { Qty: 1 }));
    for (const direction of ['input', 'output'] as const) {
      const fits = new Ajv().compile(toJsonSchema(type, { direction }));
      expect([fits({ Qty: 1 }), fits({ type: 'Open', Qty: 1 }), fits({ type: 'x', Qty: 1 })]).toEqual([
        true,
        true,
        false,
      ]);
    }
  });

  test('must be a listed class with named fields beside the tag', () => {
    const fault = (type: any) => setupErrorOf(() => plain.deserialize('{}', type));
    const tagged = t.object({ type: t.literal('a') });
    expect(fault(t.union([Open], { tagless: Line }))).toContain('Add it to the list');
    expect(fault(t.union([Line], { tagless: Line, encoding: 'external' }))).toContain('internal encoding');
    expect(fault(t.union([tagged], { tagless: tagged }))).toContain('a class without a member for the tag');
  });
});
