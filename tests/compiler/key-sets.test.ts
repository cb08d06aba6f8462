import fc from 'fast-check';
import { JsonExtensionData, JsonName, JsonSerializer, JsonType, defineConverter, t } from 'jsonwright';
import { seeded } from '../support/seeded';

const inGenerated = () => /generated(Read|Write)/.test(new Error().stack!);
const witness = defineConverter({ read: inGenerated, write: inGenerated });

test.each([
  ['keys in another case', '{"ID":1,"Seen":0}'],
  ['an alias', '{"key":1,"seen":0}'],
  ['extension data', '{"id":1,"seen":0,"other":[2]}'],
])('generated code handles %s itself', (_title, text) => {
  let isPlain = false;
  class Probe {
    @JsonName('id', 'key') @JsonType(Number) id!: number;
    @JsonType(witness) seen!: boolean;
    @JsonExtensionData() rest = {};
    constructor() {
      isPlain = /readObject/.test(new Error().stack!);
    }
  }
  const json = new JsonSerializer({ compile: true });
  const probe = json.deserialize(text, Probe);
  expect([probe.id, probe.seen, isPlain]).toEqual([1, true, false]);
  expect(JSON.parse(json.serialize(probe)).seen).toBe(true);
});

test('what a set of keys gives does not depend on the sets before it, or on the mode', () => {
  const declare = () => {
    class Closed {
      @JsonName('id', 'key') @JsonType(Number) id!: number;
      @JsonType(t.optional(Number)) size?: number;
    }
    class Open extends Closed {
      @JsonExtensionData() rest = {};
    }
    return [Closed, Open];
  };
  const used = declare();
  const keys = fc.constantFrom('id', 'ID', 'Id', 'key', 'KEY', 'size', 'Size', 'other', '7', '$ref', 'rest');
  const objects = fc
    .array(fc.tuple(keys, fc.constantFrom<unknown>(1, 2, 'a', undefined)), { maxLength: 4 })
    .map(Object.fromEntries);
  const options = fc.record({
    duplicateKeys: fc.constantFrom('last', 'error'),
    unknownKeys: fc.constantFrom('ignore', 'error'),
  } as const);
  const outcomes = (types: any[], object: object, json: JsonSerializer) =>
    JSON.stringify(
      types.flatMap((type) => [json.tryDeserialize(JSON.stringify(object), type), json.tryFromPlain(object, type)]),
    );
  fc.assert(
    fc.property(objects, options, (object, given) => {
      const fresh = outcomes(declare(), object, new JsonSerializer({ ...given, compile: false }));
      for (const compile of [true, false])
        expect(outcomes(used, object, new JsonSerializer({ ...given, compile }))).toBe(fresh);
    }),
    seeded(600),
  );
});
