import { JsonMigrate, JsonName, JsonPath, JsonType, JsonUnion, t } from 'jsonwright';
import { inBothModes, setupErrorOf } from '../support/modes';

inBothModes('unions with other features', (json) => {
  test('an outer tag that the inner cases hold follows tagNaming, and keeps its key under naming', () => {
    const phone = t.object({ type: t.literal('smartDevice'), kind: t.literal('phone') });
    const type = t.union([t.union([phone], { tag: 'kind' })], { tagNaming: 'kebab-case' });
    const options = { type, naming: 'PascalCase', caseSensitive: true, unknownKeys: 'error' } as const;
    const value = { type: 'smartDevice', kind: 'phone' } as const;
    const text = json.serialize(value, options);
    expect(text).toBe('{"type":"smart-device","kind":"phone"}');
    expect(json.deserialize(text, type, options)).toEqual(value);
    expect(json.fromPlain(Object.freeze(JSON.parse(text)), type, options)).toEqual(value);
  });

  test('a nested case without fields stays an object, which has room for both tags', () => {
    @JsonUnion(() => [Device])
    class Product {}
    @JsonName('device')
    @JsonUnion(() => [Phone], { tag: 'kind', unwrapFieldless: true })
    class Device extends Product {}
    @JsonName('phone')
    class Phone extends Device {}
    const text = json.serialize(new Phone(), { type: Product });
    expect(text).toBe('{"type":"device","kind":"phone"}');
    expect(json.deserialize(text, Product)).toBeInstanceOf(Phone);
  });

  test('a member whose type cannot hold the tag is a setup error', () => {
    @JsonName('ping')
    class Ping {
      @JsonType(Date) type!: Date;
    }
    expect(setupErrorOf(() => json.deserialize('{"type":"ping"}', t.union([Ping])))).toContain("is the union's tag");
  });

  test('a case that fits as it is beats one that fits after a migration', () => {
    @JsonMigrate('version', { 1: () => ({}) })
    class Settings {}
    class Note {
      @JsonType(String) body = 'text';
    }
    const type = t.oneOf(Settings, Note);
    expect(json.deserialize(json.serialize(new Note(), { type }), type)).toBeInstanceOf(Note);
  });

  test('a sole field with a path is not unwrapped', () => {
    @JsonName('moved')
    class Moved {
      @JsonPath('data', 'to') @JsonType(t.object({ x: Number })) to = { x: 1 };
    }
    const type = t.union([Moved], { unwrapRecord: true });
    expect(json.serialize(new Moved(), { type })).toBe('{"type":"moved","data":{"to":{"x":1}}}');
  });

  test('a case without fields still writes its version', () => {
    @JsonName('ping')
    @JsonMigrate('version', { 1: (old) => old })
    class Ping {}
    const type = t.union([Ping], { unwrapFieldless: true });
    expect(json.serialize(new Ping(), { type })).toBe('{"type":"ping","version":2}');
  });
});
