import {
  type Descriptor,
  JsonExtensionData,
  JsonName,
  JsonType,
  JsonUnion,
  type UnionOptions,
  presets,
  t,
} from 'jsonwright';
import { errorOf, faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

class Dot {}
class Circle {
  @JsonType(Number) radius = 1;
}
class Rect {
  @JsonType(Number) width = 2;
  @JsonType(Number) height = 3;
}
const SHAPES = [new Dot(), new Circle(), new Rect()];
const shapes = (options?: UnionOptions) => t.union([Dot, Circle, Rect], options);

inBothModes('unions', (json) => {
  test.each<[UnionOptions, string]>([
    [{}, '[{"type":"Dot"},{"type":"Circle","radius":1},{"type":"Rect","width":2,"height":3}]'],
    [{ fields: 'positional' }, '[["Dot"],["Circle",1],["Rect",2,3]]'],
    [
      { encoding: 'adjacent' },
      '[{"type":"Dot"},{"type":"Circle","value":{"radius":1}},{"type":"Rect","value":{"width":2,"height":3}}]',
    ],
    [
      { encoding: 'external', tagNaming: 'camelCase', fieldNaming: 'PascalCase' },
      '[{"dot":{}},{"circle":{"Radius":1}},{"rect":{"Width":2,"Height":3}}]',
    ],
    [{ encoding: 'untagged' }, '[{},{"radius":1},{"width":2,"height":3}]'],
    [{ encoding: 'untagged', unwrapFieldless: true, unwrapSingleField: true, fields: 'positional' }, '["Dot",1,[2,3]]'],
    [presets.fsharp.unions!, '[{"Case":"Dot"},{"Case":"Circle","Fields":[1]},{"Case":"Rect","Fields":[2,3]}]'],
    [
      presets.fsharpNewtonsoftLike.unions!,
      '[{"Case":"Dot"},{"Case":"Circle","Fields":[1]},{"Case":"Rect","Fields":[2,3]}]',
    ],
    [presets.fsharpThothLike.unions!, '["Dot",["Circle",1],["Rect",2,3]]'],
    [presets.fsharpLuLike.unions!, '["Dot",{"Circle":1},{"Rect":[2,3]}]'],
    [presets.fsCodec.unions!, '[{"case":"Dot"},{"case":"Circle","radius":1},{"case":"Rect","width":2,"height":3}]'],
    [presets.jsonNet.unions!, '[{"$type":"Dot"},{"$type":"Circle","radius":1},{"$type":"Rect","width":2,"height":3}]'],
  ])('%j', (options, text) => {
    expect(json.serialize(SHAPES, { type: [shapes(options)] })).toBe(text);
    expect(json.deserialize(text, [shapes()], { unions: options })).toStrictEqual(SHAPES);
  });

  test.each<[UnionOptions, string, string]>([
    [{}, '{"radius":1}', 'missing type'],
    [{}, '{"type":"circle"}', 'unknown_tag type'],
    [{}, '{"type":"Circle","radius":"x"}', 'type radius'],
    [{ fields: 'positional' }, '["Oval"]', 'unknown_tag 0'],
    [{ fields: 'positional' }, '["Rect",1]', 'value'],
    [{ fields: 'positional' }, '["Rect",1,null]', 'type 2'],
    [{ encoding: 'adjacent' }, '{"type":"Circle"}', 'missing value'],
    [{ encoding: 'adjacent', unwrapSingleField: true }, '{"type":"Circle","value":"x"}', 'type value'],
    [{ encoding: 'external' }, '{"Oval":{}}', 'unknown_tag Oval'],
    [{ encoding: 'external' }, '{"Dot":{},"Circle":{}}', 'value'],
    [{ encoding: 'external' }, '{"Rect":{"width":true}}', 'type Rect.width'],
    [{ unwrapFieldless: true }, '"Circle"', 'value'],
  ])('%j refuses %s', (options, text, fault) => {
    expect(faultsOf(() => json.deserialize(text, shapes(options)))).toEqual([fault]);
  });

  describe('@JsonUnion', () => {
    @JsonUnion(() => [Cat, Dog])
    abstract class Pet {
      name = '';
    }
    class Cat extends Pet {}
    class Dog extends Pet {}
    class Wolf extends Dog {}

    test('a case carries its tag when written alone, and needs none when it is the declared type', () => {
      expect(json.serialize({ pet: new Cat() })).toBe('{"pet":{"type":"Cat","name":""}}');
      expect(json.deserialize('{"name":"a"}', Cat)).toStrictEqual(make(Cat, { name: 'a' }));
      expect(faultsOf(() => json.deserialize('{"type":"Dog"}', Cat))).toEqual(['unknown_tag type']);
      expect(json.populate(new Cat(), '{"type":"Cat","name":"b"}', { unknownKeys: 'error' }).name).toBe('b');
    });

    test('an undeclared subclass is not written', () => {
      expect(issueOf(() => json.serialize(new Wolf(), { type: Pet })).message).toContain('Add Wolf to its cases');
      expect(setupErrorOf(() => json.serialize(new Wolf()))).toContain('Wolf is not a case of Pet');
    });

    test('a base among the cases of another union stands for its cases', () => {
      expect(json.deserialize('{"type":"Dog"}', t.union([Pet, Circle]))).toBeInstanceOf(Dog);
    });
  });

  test.each<[UnionOptions, string]>([
    [{}, '{"type":"Oval","axes":[9007199254740993]}'],
    [{ fields: 'positional' }, '["Oval",9007199254740993,2]'],
    [{ encoding: 'adjacent' }, '{"type":7,"value":9007199254740993}'],
    [{ encoding: 'external' }, '{"Oval":{"a":1}}'],
    [{ unwrapFieldless: true }, '"Oval"'],
  ])('a fallback with extension data writes back what it read: %j', (options, text) => {
    class Unknown {
      @JsonExtensionData() rest = {};
    }
    const type = shapes({ ...options, fallback: Unknown });
    expect(json.serialize(json.deserialize(text, type), { type })).toBe(text);
    const preserving = json.codec(type, { references: 'preserve' });
    expect(preserving.deserialize(preserving.serialize(json.deserialize(text, type)))).toEqual(
      json.deserialize(text, type),
    );
    expect(json.deserialize(text, shapes({ ...options, fallback: Dot }), { unknownKeys: 'error' })).toBeInstanceOf(Dot);
  });

  test('a combination that could not read back is a setup error', () => {
    class Typed {
      type = '';
    }
    @JsonName('Circle')
    class Twin {
      @JsonType(Number) radius = 0;
    }
    const fault = (type: Descriptor) => setupErrorOf(() => json.deserialize('null', type));
    expect(fault(t.union([Typed]))).toContain('Typed.type: the key "type" is the union\'s tag');
    expect(fault(t.union([Circle, Twin]))).toContain('Circle and Twin share the tag "Circle"');
    expect(fault(t.union([Circle, Twin], { encoding: 'untagged' }))).toContain('Twin would read back as Circle');
    expect(fault(t.oneOf(String, Date))).toContain('date would read back as string');
    expect(fault(t.union([t.object({ a: Number })]))).toContain('needs a t.literal');
    expect(fault(t.union([String]))).toContain('use t.oneOf');
  });

  describe('by shape', () => {
    test('the case with the fewest unknown keys wins, then the first', () => {
      const type = t.oneOf(Circle, Rect);
      const names = ['{"width":1}', '{"radius":1,"width":1,"height":1}', '{}'].map(
        (text) => json.deserialize(text, type).constructor.name,
      );
      expect(names).toEqual(['Rect', 'Rect', 'Circle']);
    });

    test('a case that needs no coercion beats one that does', () => {
      expect(json.deserialize('["12",12]', [t.oneOf(Number, String)], { coerce: true })).toEqual(['12', 12]);
    });

    test('when none fits, the closest explains', () => {
      const type = t.oneOf(String, t.object({ error: String }), t.object({ id: Number, name: String }));
      expect(errorOf(() => json.deserialize('{"id":"7","name":"a"}', type)).message).toMatch(
        /^\$\.id .*expected a number.*the closest is t\.object\({ id, name }\)\.$/,
      );
      expect(issueOf(() => json.deserialize('1', t.oneOf(String, Circle))).message).toContain(
        'expected one of string, Circle',
      );
    });

    test('a value that would read back as another case is not written', () => {
      expect(faultsOf(() => json.serialize(['text', '2024-01-10'], { type: [t.oneOf(Date, String)] }))).toEqual([
        'ambiguous 1',
      ]);
      expect(faultsOf(() => json.serialize(new Rect(), { type: t.oneOf(Circle, Rect), omitDefaults: true }))).toEqual([
        'ambiguous',
      ]);
      expect(faultsOf(() => json.toPlain(5n, { type: t.oneOf(BigInt, String) }))).toEqual(['ambiguous']);
      expect(json.serialize([[], [1]], { type: [t.oneOf([String], [Number])] })).toBe('[[],[1]]');
    });

    test('a plain object with a fault is not written as a case that would drop the faulty key', () => {
      const type = t.oneOf(t.object({ size: Number }), t.object({ note: t.optional(String) }));
      expect(faultsOf(() => json.serialize({ size: 'big' }, { type }))).toEqual(['type size']);
      expect(json.serialize({ note: 'a' }, { type })).toBe('{"note":"a"}');
    });

    test.each(['error', 'preserve'] as const)(
      'each level of nesting adds work and does not double it (references: %s)',
      (references) => {
        let built = 0;
        class Counted {
          @JsonType(t.optional(() => either)) next?: unknown;
          constructor() {
            built++;
          }
        }
        class Left extends Counted {
          @JsonType(Number) left!: number;
        }
        class Right extends Counted {
          @JsonType(Number) right!: number;
        }
        const either: Descriptor = t.oneOf(Left, Right);
        const text = (end: string) => '{"right":1,"next":'.repeat(20) + end + '}'.repeat(20);
        expect(
          [text('{"right":1}'), text('0')].map((input) => json.tryDeserialize(input, either, { references }).ok),
        ).toEqual([true, false]);
        expect(built).toBeLessThan(150);
      },
    );
  });
});
