import type { JsonSchema } from '../../../schema/spelling';
import type { Class } from '../../../types/model';
import { type Parameter, type Schemas, propertiesOf } from './document';
import { listedKeys } from './nest-metadata';
import { withNotes } from './notes';
import type { Side } from './side';

function isObject(schema: JsonSchema, schemas: Schemas): boolean {
  const { $ref } = ((schema.allOf as JsonSchema[] | undefined)?.[0] ?? schema) as { $ref?: string };
  return ($ref ? schemas[$ref.slice($ref.lastIndexOf('/') + 1)] : schema)?.type === 'object';
}

/** Puts a parameter for each key of `wire`, the schema of `type`, in place of those that Swagger made of the class. */
export function withQuery(
  parameters: readonly Parameter[],
  type: Class,
  wire: JsonSchema,
  { side, schemas }: { readonly side: Side; readonly schemas: Schemas },
): Parameter[] {
  const properties = propertiesOf(wire);
  const keys = new Map([...listedKeys(type)].map(([property, listed]) => [listed, side.keyOf(type, property)]));
  const isOwn = ({ name = '', in: place }: Parameter): boolean =>
    place === 'query' && (keys.has(name) || Object.hasOwn(properties, name));
  const spread = Object.entries(properties)
    .filter(([, schema]) => !schema.readOnly)
    .map(([name, { description, ...schema }]): Parameter => {
      const written = parameters.find((other) => isOwn(other) && (keys.get(other.name!) ?? other.name) === name);
      // In a form, a boolean that is not sent is false, and a list is empty.
      const mayBeUnsent = schema.type === 'boolean' || schema.type === 'array';
      return {
        ...(description !== undefined && { description }),
        ...(isObject(schema, schemas) && { style: 'deepObject', explode: true }),
        ...written,
        name,
        in: 'query',
        required: !mayBeUnsent && ((wire.required as string[] | undefined)?.includes(name) ?? false),
        schema: Object.keys(schema).length > 0 ? withNotes(schema, written?.schema) : (written?.schema ?? schema),
      };
    });
  return [...parameters.filter((parameter) => !isOwn(parameter)), ...spread];
}
