import {
  JsonConstructor,
  JsonDescription,
  JsonId,
  JsonMigrate,
  JsonName,
  JsonPath,
  JsonType,
  JsonUnion,
  omit,
  partial,
  pick,
  t,
} from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';

const text = { type: 'string' };
const only = (value: string) => ({ type: 'string', const: value });

test('a tag member is one property, and its case one body', () => {
  class Assignment {
    @JsonDescription('What happened') @JsonType(t.literal('assigned', 'unassigned')) action!: string;
    @JsonType(String) user!: string;
  }
  const { properties, required } = toJsonSchema(t.union([Assignment], { tag: 'action' }));
  const action = { type: 'string', enum: ['assigned', 'unassigned'], description: 'What happened' };
  expect([properties, required]).toEqual([{ action, user: text }, ['action', 'user']]);
});

test('the case of a nested union has both tags', () => {
  @JsonUnion(() => [Device])
  class Product {}
  @JsonName('device')
  @JsonUnion(() => [Phone], { tag: 'kind' })
  class Device extends Product {}
  @JsonName('phone')
  class Phone extends Device {}
  expect(toJsonSchema(Product)).toMatchObject({
    properties: { type: only('device'), kind: only('phone') },
    required: ['type', 'kind'],
  });
  expect(toJsonSchema(Phone).required).toBeUndefined();
});

test('paths become nested objects, which are required if a member in them is', () => {
  class Article {
    @JsonPath('attributes', 'title') @JsonType(String) title!: string;
    @JsonPath('attributes', 'body') @JsonType(String) body = '';
    @JsonPath('links', 'self') @JsonType(t.optional(String)) self?: string;
  }
  const { properties, required } = toJsonSchema(Article, { unknownKeys: 'error' });
  expect(required).toEqual(['attributes']);
  expect(properties).toEqual({
    attributes: {
      type: 'object',
      properties: { title: text, body: text },
      required: ['title'],
      additionalProperties: false,
    },
    links: { type: ['object', 'null'], properties: { self: text }, additionalProperties: false },
  });
});

test('a migrated class is described in its current version, which a partial may leave out', () => {
  @JsonMigrate('version', { 1: (json) => json })
  class Note {
    @JsonType(String) body!: string;
  }
  const properties = { version: { type: 'number', const: 2 }, body: text };
  expect(toJsonSchema(Note)).toMatchObject({ properties, required: ['version', 'body'] });
  expect(toJsonSchema(partial(Note)).required).toBeUndefined();
  expect(toJsonSchema(partial(Note), { direction: 'output' }).required).toEqual(['version']);
});

@JsonDescription('A person')
@JsonConstructor({ object: true })
class User {
  @JsonId() @JsonType(String) id: string;
  @JsonDescription('In full') @JsonType(String) name: string;

  constructor({ id, name }: User) {
    this.id = id;
    this.name = name;
  }
}

test('an object constructor and derived classes keep the members and their descriptions', () => {
  const name = { ...text, description: 'In full' };
  expect(toJsonSchema(User)).toMatchObject({
    description: 'A person',
    properties: { id: text, name },
    required: ['id', 'name'],
  });
  expect(toJsonSchema(pick(User, ['name'])).properties).toEqual({ name });
  expect(toJsonSchema(omit(User, ['name'])).properties).toEqual({ id: text });
  expect(toJsonSchema(partial(User)).required).toBeUndefined();
});

test('a t.ref is its id, and a description stands beside a wrapped $ref', () => {
  class Post {
    @JsonType(t.ref(() => User)) author!: User;
    @JsonDescription('Who checked it') @JsonType(User) editor!: User;
  }
  expect(toJsonSchema(Post, { target: 'draft-07' }).properties).toEqual({
    author: text,
    editor: { allOf: [{ $ref: '#/definitions/User' }], description: 'Who checked it' },
  });
});
