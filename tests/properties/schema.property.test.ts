import Ajv07 from 'ajv';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020';
import fc from 'fast-check';
import { JsonError, JsonSerializer } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { Dice } from '../support/random-types';
import { seeded } from '../support/seeded';

const settings = { strict: false, ownProperties: true, code: { optimize: false } };
const VALIDATORS = {
  'draft-2020-12': addFormats(new Ajv2020(settings)),
  'draft-07': addFormats(new Ajv07(settings)),
  // Ajv understands OpenAPI's `nullable`.
  'openapi-3.0': addFormats(new Ajv07(settings)),
};

/** What a schema can express: kinds, keys, tags and lengths. */
const STRUCTURAL = /^(type|missing|unknown_key|unknown_tag)$|expected an array of \d|one key is a tag/;

test('Ajv accepts all that is written, and refuses the structural changes that we refuse', () => {
  let [accepted, refused] = [0, 0];
  const property = fc.property(fc.noShrink(fc.gen()), (g) => {
    // Ajv passes over a property named __proto__, and a converter without a wire has no schema.
    const dice = new Dice(g, ['__proto__', 'converters without a wire']);
    const { type, value } = dice.type(3);
    const target = dice.pick(Object.keys(VALIDATORS) as (keyof typeof VALIDATORS)[]);
    const options = { ...dice.options(), type, references: 'error', caseSensitive: true, compile: false } as const;
    const json = new JsonSerializer(options);
    let text;
    try {
      text = json.serialize(value());
      json.deserialize(text, type);
    } catch (error) {
      if (error instanceof JsonError) return;
      throw error;
    }
    const [input, output] = (['input', 'output'] as const).map((direction) => {
      const schema = toJsonSchema(type, { ...options, target, direction });
      const validate = VALIDATORS[target].compile(schema);
      return (data: unknown) => ({ valid: validate(data), data: JSON.stringify(data), schema: JSON.stringify(schema) });
    });
    for (const check of [input, output]) {
      const result = check(JSON.parse(text));
      expect(result).toEqual({ ...result, valid: true });
    }
    accepted++;

    // OpenAPI 3.0 has no tuples and no rules for keys.
    for (let change = 0; change < (target === 'openapi-3.0' ? 0 : 8); change++) {
      const damaged = dice.mutate(JSON.parse(text));
      const ours = json.tryDeserialize(JSON.stringify(damaged), type);
      if (ours.ok || !ours.issues.some(({ code, message }) => STRUCTURAL.test(code) || STRUCTURAL.test(message)))
        continue;
      const result = { ...input(damaged), ours: ours.issues[0].message };
      expect(result).toEqual({ ...result, valid: false });
      refused++;
    }
  });
  fc.assert(property, seeded(300));
  expect(Math.min(accepted, refused)).toBeGreaterThan(150);
});
