// What Nest's and Swagger's decorators record, read by key so that neither package is needed.
import { lineage } from '../../../metadata/identity';
import type { Class, Type } from '../../../types/model';

/** One method of a controller. */
export interface Handler {
  readonly controller: string;
  readonly method: string;
  readonly operationId: string | undefined;
  /** The classes that the whole query is read as. */
  readonly queries: readonly Class[];
  /** Every class that its parameters and Swagger's decorators name. */
  readonly classes: readonly Class[];
}

interface Typed {
  readonly type?: unknown;
}

interface Application {
  readonly container?: { getModules(): Map<string, { controllers: Map<unknown, { metatype: Class }> }> };
}

/** `RouteParamtypes.QUERY`, as it starts a key of a handler's arguments. */
const QUERY = '4:';
const BUILT_IN: readonly unknown[] = [Object, Array, String, Number, Boolean, BigInt, Date, Promise, Function];

function read<T>(key: string, target: object, property?: string): T | undefined {
  return Reflect.getMetadata(key, target, property!) as T | undefined;
}

/** Swagger takes a class, a list of one, or an arrow function named `type` that gives either. */
function classesIn(type: unknown): Class[] {
  if (Array.isArray(type)) return type.flatMap(classesIn);
  if (typeof type !== 'function' || BUILT_IN.includes(type)) return [];
  if (type.prototype) return [type as Class];
  return type.name === 'type' ? classesIn((type as () => unknown)()) : [];
}

/** What Swagger's CLI plug-in wrote into the class and its ancestors. */
function generated(type: Class): Record<string, Typed> {
  const owners = lineage(type).reverse() as { _OPENAPI_METADATA_FACTORY?(): object }[];
  return Object.assign({}, ...owners.map((owner) => owner._OPENAPI_METADATA_FACTORY?.())) as Record<string, Typed>;
}

function swaggerProperties(type: Class): Map<string, Typed & { readonly name?: string }> {
  const prototype = type.prototype as object;
  const properties = new Map(Object.entries(generated(type)));
  for (const entry of read<string[]>('swagger/apiModelPropertiesArray', prototype) ?? []) {
    const property = entry.slice(1);
    properties.set(property, read<Typed>('swagger/apiModelProperties', prototype, property) ?? {});
  }
  return properties;
}

/** The keys under which Swagger lists a class's members, by property. */
export function listedKeys(type: Class): Map<string, string> {
  return new Map([...swaggerProperties(type)].map(([property, { name }]) => [property, name ?? property]));
}

/** The class, or the list of one, that Swagger lists for a property. */
export function listedTypeOf(owner: Class, property: string): Type | undefined {
  const { type, isArray } = (swaggerProperties(owner).get(property) ?? {}) as Typed & { isArray?: boolean };
  const [item] = classesIn(type);
  if (!item) return undefined;
  const given = typeof type === 'function' && !type.prototype ? (type as () => unknown)() : type;
  const isList = isArray || Array.isArray(given) || read('design:type', owner.prototype as object, property) === Array;
  return isList ? [item] : item;
}

export function schemaNameOf(type: Class): string {
  const options = Reflect.getOwnMetadata('swagger/apiSchema', type) as { name?: string }[] | undefined;
  return options?.at(-1)?.name ?? type.name;
}

/** These classes, and all that Swagger finds from them. */
export function withRelated(types: readonly Class[]): Class[] {
  const all = new Set(types);
  for (const type of all) {
    const named = [...swaggerProperties(type).values()].map((property) => property.type);
    for (const other of classesIn([named, read('swagger/apiExtraModels', type)])) all.add(other);
  }
  return [...all];
}

function handlerOf(controller: Class, method: string, run: object): Handler {
  const types = read<unknown[]>('design:paramtypes', controller.prototype as object, method) ?? [];
  const parameters = read<Record<string, { index: number; data?: unknown }>>('__routeArguments__', controller, method);
  const declared = [controller, run].flatMap((target) => [
    read('swagger/apiExtraModels', target),
    Object.values(read<Record<string, Typed>>('swagger/apiResponse', target) ?? {}).map(({ type }) => type),
    read<Typed[]>('swagger/apiParameters', target)?.map(({ type }) => type),
  ]);
  return {
    controller: controller.name,
    method,
    operationId: read<{ operationId?: string }>('swagger/apiOperation', run)?.operationId,
    queries: Object.entries(parameters ?? {}).flatMap(([key, { index, data }]) =>
      key.startsWith(QUERY) && data === undefined ? classesIn(types[index]) : [],
    ),
    classes: classesIn([types, declared]),
  };
}

/** Absent if `app` is no Nest application. */
export function handlersOf(app: object): Handler[] | undefined {
  const modules = (app as Application).container?.getModules();
  if (!modules) return undefined;
  const controllers = [...modules.values()].flatMap((module) => [...module.controllers.values()]);
  return controllers.flatMap(({ metatype }) =>
    lineage(metatype)
      .flatMap((owner) => Object.entries(Object.getOwnPropertyDescriptors(owner.prototype as object)))
      .filter(
        ([method], index, all) => method !== 'constructor' && all.findIndex(([name]) => name === method) === index,
      )
      .filter(([, { value }]) => typeof value === 'function' && read('path', value as object) !== undefined)
      .map(([method, { value }]) => handlerOf(metatype, method, value as object)),
  );
}
