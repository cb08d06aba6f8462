import type { JsonSchemaOptions } from '../../schema/json-schema';
import type { Class, JsonOptions, Type } from '../../types/model';
import { Catalog } from './open-api/catalog';
import { type Document, type Schemas, operationsOf, reachable, referenceTo, withReferences } from './open-api/document';
import { withQuery } from './open-api/query';
import { Side } from './open-api/side';

/** Options of `patchOpenApi`. Pass the serializer options that you read and write with, too. */
export interface PatchOpenApiOptions extends JsonOptions {
  /** The Nest application. Its controllers lead to the classes that have no annotation of their own. */
  readonly app?: object;
  /** Classes that are not found otherwise, or types by the name of their schema. */
  readonly types?: readonly Class[] | Readonly<Record<string, Type>>;
}

/** New names for the requests' schemas that differ from the responses' of the same name, or refer to one that does. */
function requestNames(requests: Schemas, responses: Schemas): Map<string, string> {
  const isShared = (name: string): boolean => Object.hasOwn(responses, name);
  const differs = (name: string): boolean =>
    isShared(name) && JSON.stringify(requests[name]) !== JSON.stringify(responses[name]);
  const names = new Map<string, string>();
  for (const name of Object.keys(requests).filter(isShared)) {
    if (![...reachable(referenceTo(name), requests)].some(differs)) continue;
    let free = `${name}Input`;
    for (let count = 2; isShared(free) || Object.hasOwn(requests, free); count++) free = `${name}Input${count}`;
    names.set(name, free);
  }
  return names;
}

/** Patches the query parameters, and gives the schemas that requests use. */
function describeRequests(document: Document, written: Schemas, catalog: Catalog, options: JsonSchemaOptions): Schemas {
  const operations = operationsOf(document);
  const queries = operations.flatMap((operation) => {
    const keys = (operation.parameters ?? []).flatMap((each) => (each.in === 'query' ? [each.name!] : []));
    return catalog.queriesOf(operation, keys, Object.keys(written)).map((type) => ({ operation, type }));
  });
  const names = new Map(queries.map(({ type }, index) => [type, `query.${index}`]));
  const side = new Side(
    written,
    catalog,
    options,
    [...names].map(([type, name]) => [name, type]),
  );
  const querySchemas = side.describe([]);
  for (const { operation, type } of queries) {
    const wire = querySchemas[names.get(type)!]!;
    operation.parameters = withQuery(operation.parameters ?? [], type, wire, { side, schemas: querySchemas });
  }
  const uses = requestParts(document);
  const schemas = { ...querySchemas, ...new Side(written, catalog, options).describe(uses) };
  return Object.fromEntries(
    [...reachable(uses, schemas)].flatMap((name) => (schemas[name] ? [[name, schemas[name]]] : [])),
  );
}

/** The objects that hold what a client sends, each with the key that it stands under. */
function requestPlaces(document: Document): (readonly [Record<string, unknown>, string])[] {
  const holders = [...operationsOf(document), document.components ?? {}] as Record<string, unknown>[];
  return holders.flatMap((holder) =>
    ['parameters', 'requestBody', 'requestBodies'].filter((key) => key in holder).map((key) => [holder, key] as const),
  );
}

function requestParts(document: Document): unknown[] {
  return requestPlaces(document).map(([holder, key]) => holder[key]);
}

/** All that refers to a schema outside requests, and the schemas that nothing refers to. */
function responseParts(document: Document, written: Schemas): unknown[] {
  const rest = withReferences({ ...document, components: { ...document.components, schemas: {} } }, (name) => name);
  const used = reachable(rest, written);
  for (const [holder, key] of requestPlaces(rest)) delete holder[key];
  return [rest, ...Object.keys(written).flatMap((name) => (used.has(name) ? [] : [referenceTo(name)]))];
}

/**
 * A copy of `@nestjs/swagger`'s document that describes the JSON which is really read and written.
 * @example
 * SwaggerModule.setup('docs', app, patchOpenApi(SwaggerModule.createDocument(app, config), { app, naming: 'snake_case' }));
 */
export function patchOpenApi<T extends { readonly openapi: string }>(
  document: T,
  options: PatchOpenApiOptions = {},
): T {
  const { app, types = [], ...jsonOptions } = options;
  const catalog = new Catalog(app, types);
  const patched: T & Document = withReferences(document, (name) => name);
  const written = patched.components?.schemas ?? {};
  const target = document.openapi.startsWith('3.0') ? 'openapi-3.0' : 'draft-2020-12';
  const responses = new Side(written, catalog, { ...jsonOptions, target, direction: 'output' }).describe(
    responseParts(patched, written),
  );
  const requests = describeRequests(patched, written, catalog, { ...jsonOptions, target, direction: 'input' });

  const names = requestNames(requests, responses);
  const rename = (name: string): string => names.get(name) ?? name;
  for (const [holder, key] of requestPlaces(patched)) holder[key] = withReferences(holder[key], rename);
  const renamed = Object.entries(withReferences(requests, rename)).map(([name, schema]) => [rename(name), schema]);
  patched.components = {
    ...patched.components,
    schemas: { ...responses, ...(Object.fromEntries(renamed) as Schemas) },
  };
  return patched;
}
