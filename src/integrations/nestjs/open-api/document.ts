// The parts of an OpenAPI document that are read and changed, and its references.
import { isPlainObject } from '../../../json/value';
import type { JsonSchema } from '../../../schema/spelling';

export type Schemas = Record<string, JsonSchema>;

export interface Parameter {
  readonly name?: string;
  readonly in?: string;
  readonly schema?: JsonSchema;
  readonly [keyword: string]: unknown;
}

export interface Operation {
  readonly operationId?: string;
  parameters?: Parameter[];
  requestBody?: unknown;
}

export interface Document {
  readonly openapi: string;
  readonly paths?: Record<string, Record<string, unknown>>;
  components?: { schemas?: Schemas; requestBodies?: unknown; parameters?: unknown };
}

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'search', 'query'];
const REFERENCE = /^#\/(?:components\/schemas|\$defs)\/([^/]+)$/;

export function operationsOf({ paths = {} }: Document): Operation[] {
  return Object.values(paths).flatMap((item) => METHODS.flatMap((method) => (item[method] as Operation) ?? []));
}

export function propertiesOf(schema: JsonSchema | undefined): Schemas {
  return (schema?.properties ?? {}) as Schemas;
}

/** A copy in which each reference to a schema has the name that `rename` gives. */
export function withReferences<T>(value: T, rename: (name: string) => string): T {
  if (Array.isArray(value)) return value.map((item: unknown) => withReferences(item, rename)) as T;
  if (!isPlainObject(value)) return value;
  const renamed = (target: unknown): unknown =>
    typeof target === 'string'
      ? target.replace(REFERENCE, (_, name: string) => `#/components/schemas/${rename(name)}`)
      : withReferences(target, rename);
  // Besides `$ref`, the values of a discriminator's `mapping` are references.
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, renamed(part)])) as T;
}

/** The names of the schemas that `value` refers to, directly or through `schemas`. */
export function reachable(value: unknown, schemas: Schemas): Set<string> {
  const names = new Set<string>();
  const note = (name: string): string => (names.add(name), name);
  withReferences(value, note);
  for (const name of names) withReferences(schemas[name], note);
  return names;
}

export function referenceTo(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}
