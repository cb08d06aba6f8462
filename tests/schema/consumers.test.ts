import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { ListToolsRequestSchema, ToolSchema } from '@modelcontextprotocol/sdk/types.js';
import Ajv from 'ajv/dist/2020';
import { JsonName, JsonType, JsonUnion, type Type, t, toPlain } from 'jsonwright';
import { toJsonSchema, toJsonSchemas, toStandardSchema } from 'jsonwright/schema';

describe('Standard Schema', () => {
  const validate = (type: Type, json: unknown) => toStandardSchema(type)['~standard'].validate(json);

  test('undefined is read as a missing key is', () => {
    for (const type of [t.optional(String), t.optional(t.nullable(Date)), t.nullable(t.optional(String))])
      expect(validate(type, undefined)).toStrictEqual({ value: undefined });
    expect(
      validate(
        t.withDefault(Number, () => 5),
        undefined,
      ),
    ).toEqual({ value: 5 });
    for (const type of [String, t.nullable(String)])
      expect(validate(type, undefined)).toMatchObject({ issues: [{ path: [] }] });
    expect(validate(t.optional(String), null)).toMatchObject({ issues: [{ path: [] }] });
  });

  test('the output schema describes the JSON of the validated value', () => {
    const type = t.object({ homePage: String });
    const options = { naming: 'snake_case' } as const;
    const standard = toStandardSchema(type, options)['~standard'];
    const { value } = standard.validate({ home_page: 'a' }) as { value: unknown };
    const fits = new Ajv().compile(standard.jsonSchema.output({ target: 'draft-2020-12' }));
    expect([fits(value), fits(toPlain(value, { ...options, type }))]).toEqual([false, true]);
  });
});

describe('MCP', () => {
  class Task {
    @JsonType([() => Task]) steps: Task[] = [];
  }
  @JsonUnion(() => [Leaf, Branch])
  class Tree {}
  @JsonName('leaf')
  class Leaf extends Tree {}
  @JsonName('branch')
  class Branch extends Tree {
    @JsonType([Tree]) children: Tree[] = [];
  }
  const unions = { Tree, Branch, Shape: t.oneOf(Task, t.object({ id: Number })), Maybe: t.optional(Task) };

  test.each(['draft-2020-12', 'draft-07'])(
    'a client lists tools with recursive and union roots in %s',
    async (target) => {
      const tools = Object.entries({ Task, ...unions }).map(([name, type]) => {
        const { input, output } = toStandardSchema(type)['~standard'].jsonSchema;
        return { name, inputSchema: input({ target }), outputSchema: output({ target }) };
      });
      const server = new Server({ name: 'server', version: '1' }, { capabilities: { tools: {} } });
      server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }));
      const client = new Client({ name: 'client', version: '1' });
      const [near, far] = InMemoryTransport.createLinkedPair();
      await Promise.all([server.connect(far), client.connect(near)]);
      expect(await client.listTools()).toEqual({ tools });
      await client.close();
    },
  );

  test('toJsonSchema and toJsonSchemas say that a union of objects is an object', () => {
    const schemas = [
      ...Object.values(unions).map((type) => toJsonSchema(type)),
      toJsonSchema(Task),
      toJsonSchema(Task, { target: 'draft-07' }),
      (toJsonSchemas({ Tree }).$defs as { Tree: unknown }).Tree,
    ];
    for (const inputSchema of schemas) expect(ToolSchema.safeParse({ name: 'a', inputSchema }).success).toBe(true);
  });

  test('a root that may be something else is not called an object', () => {
    for (const type of [t.nullable(Task), t.oneOf(Task, String), t.oneOf(Task, t.nullable(t.object({ id: Number })))]) {
      expect(toJsonSchema(type).type).toBeUndefined();
      expect(toJsonSchema(type, { target: 'openapi-3.0' }).type).toBeUndefined();
    }
  });
});
