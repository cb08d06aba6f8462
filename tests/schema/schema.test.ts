import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  JsonConstructor,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonObject,
  JsonType,
  JsonUnion,
  defineConverter,
  deserialize,
  t,
} from 'jsonwright';
import { toJsonSchema, toStandardSchema } from 'jsonwright/schema';
import { faultsOf, make, setupErrorOf } from '../support/modes';

@JsonObject({ description: 'A folder' })
class Folder {
  @JsonType(String) fullName!: string;
  @JsonType(t.nullable(() => Folder)) parent: Folder | null = null;
  @JsonIgnore() secret = '';
  @JsonInclude() get depth() {
    return 0;
  }
}

test('recursion goes through $ref, and the direction decides members and requirements', () => {
  const parent = { anyOf: [{ $ref: '#/$defs/Folder' }, { type: 'null' }] };
  const common = { type: 'object', description: 'A folder' };
  expect(toJsonSchema(Folder, { naming: 'snake_case' })).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    $ref: '#/$defs/Folder',
    $defs: { Folder: { ...common, properties: { full_name: { type: 'string' }, parent }, required: ['full_name'] } },
  });
  expect(toJsonSchema(Folder, { direction: 'output' }).$defs).toEqual({
    Folder: {
      ...common,
      properties: { fullName: { type: 'string' }, parent, depth: {} },
      required: ['fullName', 'parent'],
    },
  });
});

test("an ignored member's name is in no schema", () => {
  for (const direction of ['input', 'output'] as const)
    expect(JSON.stringify(toJsonSchema(Folder, { direction, unknownKeys: 'error' }))).not.toContain('secret');
});

test('each target has its own spelling of null, tuples, constants and definitions', () => {
  class Empty {}
  const type = t.tuple(t.nullable(String), t.literal('a'), Empty);
  const [size, empty] = [{ type: 'array', minItems: 3, maxItems: 3 }, { Empty: { type: 'object', properties: {} } }];
  expect(toJsonSchema(type, { target: 'draft-07' })).toEqual({
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...size,
    items: [{ type: ['string', 'null'] }, { type: 'string', const: 'a' }, { $ref: '#/definitions/Empty' }],
    definitions: empty,
  });
  expect(toJsonSchema(type, { target: 'openapi-3.0' })).toEqual({
    ...size,
    items: {
      anyOf: [
        { type: 'string', nullable: true },
        { type: 'string', enum: ['a'] },
        { $ref: '#/components/schemas/Empty' },
      ],
    },
    components: { schemas: empty },
  });
});

test('a member whose getter throws until it is set is required, by the schema and by reading', () => {
  @JsonConstructor('id')
  class Account {
    @JsonType(Number) id: number;
    #name?: string;
    constructor(id: number) {
      this.id = id;
    }
    @JsonType(String) get name(): string {
      if (this.#name === undefined) throw new Error('not set');
      return this.#name;
    }
    set name(name) {
      this.#name = name;
    }
  }
  expect(toJsonSchema(Account).required).toEqual(['id', 'name']);
  expect(faultsOf(() => deserialize('{"id":1}', Account))).toEqual(['missing name']);
});

test('a tagged union is a oneOf', () => {
  @JsonUnion(() => [On, Off])
  class State {}
  @JsonName('on')
  class On extends State {}
  class Off extends State {}
  const tagged = (tag: string) => ({
    type: 'object',
    properties: { type: { type: 'string', const: tag } },
    required: ['type'],
  });
  expect(toJsonSchema(State).oneOf).toEqual([tagged('on'), tagged('Off')]);
});

test('a converter is described by its schema, else by its wire, else by the next in line', () => {
  const own = defineConverter({ schema: { type: 'string', format: 'email' }, read: String });
  const wired = defineConverter({ wire: Boolean, read: Number });
  const writeOnly = defineConverter({ for: Date, wire: Boolean, write: () => true });
  expect(toJsonSchema(t.tuple(own, wired, writeOnly)).prefixItems).toEqual([
    own.schema,
    { type: 'boolean' },
    { type: 'string', format: 'date-time' },
  ]);
});

test('class names are made safe for $ref, and kept apart', () => {
  const named = () => Object.defineProperty(class {}, 'name', { value: 'a/b#~' });
  expect(Object.keys(toJsonSchema(t.tuple(named(), named())).$defs as object)).toEqual(['ab', 'ab2']);
});

test('what cannot be described is a setup error', () => {
  expect(setupErrorOf(() => toJsonSchema(Folder, { references: 'preserve' }))).toContain('cannot follow a $ref');
  expect(setupErrorOf(() => toStandardSchema(Folder)['~standard'].jsonSchema.input({ target: 'draft-04' }))).toContain(
    '"draft-07"',
  );
});

test('a Standard Schema gives instances, or issues with their paths', () => {
  const schema = toStandardSchema([Folder]);
  const typed: StandardSchemaV1<unknown, Folder[]> = schema;
  expect(typed['~standard'].validate([{ fullName: 'a' }])).toStrictEqual({ value: [make(Folder, { fullName: 'a' })] });
  expect(typed['~standard'].validate([{ fullName: true }])).toEqual({
    issues: [{ path: [0, 'fullName'], message: 'expected a string, found the boolean true.' }],
  });
  expect(schema['~standard'].jsonSchema.output({ target: 'draft-07' })).toEqual(
    toJsonSchema([Folder], { target: 'draft-07', direction: 'output' }),
  );
});
