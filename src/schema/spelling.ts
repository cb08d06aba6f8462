/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

export function anyOf(choices: readonly JsonSchema[], keyword: 'anyOf' | 'oneOf' = 'anyOf'): JsonSchema {
  return choices.length === 1 ? choices[0]! : choices.length === 0 ? { not: {} } : { [keyword]: choices };
}

/** Spells what the three targets spell differently. */
export class Spelling {
  readonly isOpenApi: boolean;

  constructor(private readonly target: Target) {
    this.isOpenApi = target === 'openapi-3.0';
  }

  nullable(schema: JsonSchema): JsonSchema {
    if (Object.keys(schema).length === 0) return schema;
    if (typeof schema.type !== 'string' || 'enum' in schema || 'const' in schema || 'allOf' in schema) {
      return anyOf([schema, this.values([null])]);
    }
    return this.isOpenApi ? { ...schema, nullable: true } : { ...schema, type: [...new Set([schema.type, 'null'])] };
  }

  /** A string that holds JSON. Only the newest target can say of what. */
  jsonText(content: () => JsonSchema): JsonSchema {
    if (this.isOpenApi) return { type: 'string' };
    const schema = { type: 'string', contentMediaType: 'application/json' };
    return this.target === 'draft-07' ? schema : { ...schema, contentSchema: content() };
  }

  /** Exactly one of these primitives. */
  values(values: readonly unknown[]): JsonSchema {
    const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);
    return anyOf(
      [...new Set(values.map(typeOf))].map((type) => {
        const own = [...new Set(values.filter((value) => typeOf(value) === type))];
        // OpenAPI 3.0 has no null type, and its `nullable` needs some other type beside it.
        if (type === 'null') return this.isOpenApi ? { type: 'string', nullable: true, enum: own } : { type };
        return own.length === 1 && !this.isOpenApi ? { type, const: own[0] } : { type, enum: own };
      }),
    );
  }

  /** Adds a bound such as `minimum` or `maxItems`, unless the schema has a tighter one. */
  bounded(schema: JsonSchema, keyword: string, limit: number): JsonSchema {
    const isLower = /min/i.test(keyword);
    // In OpenAPI 3.0, `exclusiveMinimum` is a flag on `minimum`.
    const isFlag = this.isOpenApi && keyword.startsWith('exclusive');
    const key = isFlag ? (isLower ? 'minimum' : 'maximum') : keyword;
    const known = schema[key];
    if (typeof known === 'number' && (known === limit ? !isFlag : known > limit === isLower)) return schema;
    const result = { ...schema, [key]: limit };
    if (this.isOpenApi && key.endsWith('imum')) delete result[isLower ? 'exclusiveMinimum' : 'exclusiveMaximum'];
    return isFlag ? { ...result, [keyword]: true } : result;
  }

  /** A reference is wrapped: it gets its name later, and the older drafts ignore what stands beside it. */
  described(schema: JsonSchema, description: string | undefined): JsonSchema {
    if (description === undefined) return schema;
    return { ...('$ref' in schema ? { allOf: [schema] } : schema), description };
  }

  tuple(items: readonly JsonSchema[]): JsonSchema {
    const base = { type: 'array', minItems: items.length, maxItems: items.length };
    if (this.isOpenApi) return { ...base, items: items.length > 0 ? anyOf(items) : {} };
    return items.length === 0 ? base : { ...base, [this.target === 'draft-07' ? 'items' : 'prefixItems']: items };
  }

  /** `head`, any number of `rest`, and then `tail`. JSON Schema cannot count from the end, so those may stand anywhere after `head`. */
  openTuple(head: readonly JsonSchema[], rest: JsonSchema, tail: readonly JsonSchema[]): JsonSchema {
    const base = { type: 'array', minItems: head.length + tail.length };
    if (this.isOpenApi || head.length === 0) return { ...base, items: anyOf([...head, rest, ...tail]) };
    const others = anyOf([rest, ...tail]);
    return this.target === 'draft-07'
      ? { ...base, items: head, additionalItems: others }
      : { ...base, prefixItems: head, items: others };
  }

  reference(name: string): JsonSchema {
    const place = { 'draft-2020-12': '$defs', 'draft-07': 'definitions', 'openapi-3.0': 'components/schemas' };
    return { $ref: `#/${place[this.target]}/${name}` };
  }

  /** `isObject` puts `type` at the top, where tools such as MCP clients look for it. */
  document(root: JsonSchema, definitions: ReadonlyMap<string, JsonSchema>, isObject: boolean): JsonSchema {
    const type = isObject && { type: 'object' };
    const schemas = definitions.size > 0 && Object.fromEntries(definitions);
    if (this.target === 'draft-2020-12') {
      return {
        $schema: 'https://json-schema.org/draft/2020-12/schema',
        ...type,
        ...root,
        ...(schemas && { $defs: schemas }),
      };
    }
    // The older drafts ignore whatever stands beside a $ref.
    const body = { ...type, ...('$ref' in root ? { allOf: [root] } : root) };
    if (this.isOpenApi) return { ...body, ...(schemas && { components: { schemas } }) };
    return { $schema: 'http://json-schema.org/draft-07/schema#', ...body, ...(schemas && { definitions: schemas }) };
  }
}
