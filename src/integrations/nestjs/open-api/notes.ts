// Carries what the user told Swagger over to the schema of the wire.
import type { ObjectContract } from '../../../contracts/object-contract';
import { belowOf } from '../../../features/paths/annotations';
import { annotationsOf } from '../../../metadata/read';
import type { JsonSchema } from '../../../schema/spelling';
import { propertiesOf } from './document';
import { listedKeys } from './nest-metadata';

const NOTES = /^(description|title|examples?|deprecated|externalDocs|x-.*)$/;
/** These hold only while the value keeps its type. */
const CONSTRAINTS = /^(default|format|pattern|enum|multipleOf|uniqueItems|(min|max)(imum|Length|Items)|exclusiveM.*)$/;

function pick(schema: JsonSchema, keywords: RegExp): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => keywords.test(keyword)));
}

function kindOf({ type }: JsonSchema): unknown {
  const kind: unknown = Array.isArray(type) ? type[0] : type;
  return kind === 'integer' ? 'number' : kind;
}

function isFile(schema: JsonSchema): boolean {
  return ((schema.items ?? schema) as JsonSchema).format === 'binary';
}

export function withNotes(wire: JsonSchema, written: JsonSchema | undefined): JsonSchema {
  if (!written) return wire;
  const notes = pick(written, NOTES);
  // The older drafts ignore what stands beside a reference.
  if ('$ref' in wire) return Object.keys(notes).length > 0 ? { allOf: [wire], ...notes } : wire;
  const constraints = kindOf(wire) === kindOf(written) ? pick(written, CONSTRAINTS) : {};
  if (Array.isArray(constraints.enum) && (wire.nullable || Array.isArray(wire.type)))
    constraints.enum = [...new Set<unknown>([...(constraints.enum as unknown[]), null])];
  return { ...constraints, ...wire, ...notes };
}

/** `rename` applies the naming policy. */
export function withMemberNotes(
  wire: JsonSchema,
  written: JsonSchema,
  contract: ObjectContract,
  { isRequest, rename }: { readonly isRequest: boolean; readonly rename: (key: string) => string },
): JsonSchema {
  if (!wire.properties) return withNotes(wire, written);
  const properties = new Map(Object.entries(propertiesOf(wire)));
  const required = new Set(wire.required as string[] | undefined);
  const owners = new Map([...listedKeys(contract.type)].map(([property, key]) => [key, property]));
  for (const [listed, schema] of Object.entries(propertiesOf(written))) {
    const property = owners.get(listed) ?? listed;
    const member = contract.members.find((candidate) => candidate.property === property);
    const own = member && !belowOf(member) ? properties.get(member.name) : undefined;
    // An upload is taken by an interceptor, and a class with no annotations writes the fields that an instance has.
    const isUpload = isRequest && isFile(schema);
    const isUnseen = !member && !isRequest && !annotationsOf(contract.type).annotated;
    if (isUpload || (isUnseen && !contract.hiddenProperties.includes(property))) {
      const key = isUpload ? listed : rename(property);
      properties.set(key, schema);
      if ((written.required as string[] | undefined)?.includes(listed)) required.add(key);
    } else if (own) properties.set(member!.name, Object.keys(own).length > 0 ? withNotes(own, schema) : schema);
  }
  const members: JsonSchema = {
    properties: Object.fromEntries(properties),
    ...(required.size > 0 && { required: [...required] }),
  };
  return withNotes({ ...wire, ...members }, written);
}
