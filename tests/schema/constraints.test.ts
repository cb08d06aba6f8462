import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import {
  JsonConverter,
  JsonType,
  JsonValidate,
  type Type,
  annotate,
  defineConverter,
  t,
  tryFromPlain,
} from 'jsonwright';
import { type JsonSchemaOptions, toJsonSchema } from 'jsonwright/schema';
import { z } from 'zod';

function holder(type: Type | undefined, ...checks: any[]) {
  return annotate(class Holder {}, {
    value: [...(type ? [JsonType(type)] : []), ...checks.map((check) => JsonValidate(check))],
  });
}

const valueSchema = (type: Type, options?: JsonSchemaOptions) => (toJsonSchema(type, options).properties as any).value;

test.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)(
  'a minimum reaches %s, in both directions',
  (target) => {
    for (const direction of ['input', 'output'] as const)
      expect(valueSchema(holder(Number, z.number().min(18)), { target, direction })).toEqual({
        type: 'number',
        minimum: 18,
      });
  },
);

test('an exclusive bound is a number in the drafts, and a flag in OpenAPI 3.0', () => {
  const type = holder(Number, z.number().gt(0), z.number().min(-5).max(9));
  expect(valueSchema(type)).toMatchObject({ exclusiveMinimum: 0, maximum: 9 });
  expect(valueSchema(type, { target: 'openapi-3.0' })).toEqual({
    type: 'number',
    minimum: 0,
    exclusiveMinimum: true,
    maximum: 9,
  });
});

test.each<[string, Type | undefined, z.ZodType, unknown[], unknown[]]>([
  ['an integer', Number, z.int().max(9), [9], [10, 1.5]],
  ['a tighter bound than the type has', t.int(), z.number().min(1), [1], [0, 2 ** 60]],
  ['an email address', String, z.email(), ['ada@example.com'], ['ada']],
  ['two patterns', String, z.string().startsWith('a').endsWith('z'), ['abz'], ['ab', 'bz']],
  ['choices and null', t.nullable(String), z.enum(['a', 'b']).nullable(), ['a', null], ['c']],
  ['a list and its items', [String], z.array(z.string().min(2)).max(1), [['ab']], [['a'], ['ab', 'cd']]],
  ['a list of dates', [Date], z.array(z.date()).min(1), [['2024-01-10T00:00:00Z']], [[]]],
  ['a member without a type', undefined, z.number().min(18).nullable(), [18, null], [17, 'old']],
  ['a number in quotes', t.number({ as: 'string' }), z.number().min(18), ['18', 18], [17]],
  ['a date', Date, z.date().min(new Date(0)), ['2024-01-10T00:00:00Z'], [5]],
  ['a string that is trimmed first', String, z.string().trim().max(1), [' a '], [5]],
  ['a pattern with a flag', String, z.string().regex(/^a$/i).max(1), ['A'], ['AA']],
  ['a check that catches', Number, z.number().min(5).catch(5), [1], ['a']],
  ['a step that is a fraction', Number, z.number().multipleOf(0.01), [0.07], ['a']],
  ['a check that coerces', String, z.coerce.number().min(5), ['7'], [7]],
])('the schema agrees with the reader on %s', (_, type, check, good, bad) => {
  const model = holder(type, check);
  const validate = addFormats(new Ajv({ strictTypes: false })).compile(toJsonSchema(model, { target: 'draft-07' }));
  for (const value of [...good, ...bad]) {
    const isGood = good.includes(value);
    expect([value, validate({ value }), tryFromPlain({ value }, model).ok]).toEqual([value, isGood, isGood]);
  }
});

test("a converter's JSON is not held to the constraints of the value", () => {
  const cents = defineConverter({ wire: Number, read: (json) => json / 100, write: (value: number) => value * 100 });
  class Price {
    @JsonConverter(cents) @JsonValidate(z.number().max(5)) value!: number;
  }
  expect(valueSchema(Price)).toEqual({ type: 'number' });
  expect(valueSchema(holder([cents], z.array(z.number().max(5))))).toEqual({
    type: 'array',
    items: { type: 'number' },
  });
});

test('a check that gives no schema leaves that of the type', () => {
  const standard = { version: 1, vendor: 'other', validate: (value: unknown) => ({ value }) };
  const input = () => {
    throw new Error('No JSON Schema');
  };
  const type = holder(
    Number,
    () => true,
    { '~standard': standard },
    { '~standard': { ...standard, jsonSchema: { input } } },
  );
  expect(valueSchema(type)).toEqual({ type: 'number' });
});
