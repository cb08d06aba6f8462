import { setupError } from '../../../errors/json-error';
import { knownHolders } from '../../../metadata/holders';
import { classOf } from '../../../metadata/identity';
import { annotationsOf } from '../../../metadata/read';
import type { JsonSchema } from '../../../schema/spelling';
import type { Class, Type } from '../../../types/model';
import { type Operation, propertiesOf } from './document';
import { type Handler, handlersOf, listedKeys, schemaNameOf, withRelated } from './nest-metadata';

const REMEDY = 'Pass the application, as in patchOpenApi(document, { app }), or name the class in the option types.';

export function isClass(type: Type | undefined): type is Class {
  return typeof type === 'function' && type.prototype !== undefined;
}

function isListedIn(type: Class, keys: readonly string[]): boolean {
  const listed = [...listedKeys(type).values()];
  return listed.length > 0 && listed.every((key) => keys.includes(key));
}

function annotatedClasses(): Class[] {
  const classes = knownHolders().map((holder) => classOf(Object.create(holder) as object));
  return [...new Set(classes)].filter((type) => type !== Object);
}

/** A document has only names. This finds the classes behind them. */
export class Catalog {
  readonly #named: ReadonlyMap<string, Type>;
  readonly #handlers: readonly Handler[] | undefined;
  readonly #annotated: readonly Class[] = annotatedClasses();
  /** Where classes are looked for, the surest place first. */
  readonly #sources: readonly (readonly Class[])[];

  constructor(app: object | undefined, types: readonly Class[] | Readonly<Record<string, Type>>) {
    this.#handlers = app && handlersOf(app);
    if (app && !this.#handlers) throw setupError('patchOpenApi: app must be what NestFactory.create returned.');
    this.#named = new Map(
      Array.isArray(types) ? types.map((type: Class) => [schemaNameOf(type), type]) : Object.entries(types),
    );
    this.#sources = [
      withRelated([...this.#named.values()].filter(isClass)),
      withRelated(this.#handlers?.flatMap(({ classes }) => classes) ?? []),
      withRelated(this.#annotated),
    ];
  }

  /** The type behind a schema of the document. */
  typeOf(name: string, schema: JsonSchema | undefined): Type | undefined {
    if (this.#named.has(name)) return this.#named.get(name);
    if (schema?.type !== 'object') return undefined;
    for (const classes of this.#sources) {
      const found = classes.filter((type) => schemaNameOf(type) === name);
      if (found.length > 1)
        throw setupError(
          `patchOpenApi: several classes are named ${name}. Rename one, or choose with the option types: { ${name} }.`,
        );
      if (found[0]) return found[0];
    }
    return undefined;
  }

  /** The classes that an operation's query is read as. `schemaNames` are those of the document. */
  queriesOf(
    { operationId = '' }: Operation,
    keys: readonly string[],
    schemaNames: readonly string[],
  ): readonly Class[] {
    const handler = this.#handlerOf(operationId);
    if (handler) return handler.queries;
    // Swagger spreads a query's class into parameters, so only their names are left to know it by.
    for (const classes of this.#sources) {
      const fitting = classes.filter((type) => isListedIn(type, keys) && !schemaNames.includes(schemaNameOf(type)));
      const most = Math.max(...fitting.map((type) => listedKeys(type).size));
      const best = fitting.filter((type) => listedKeys(type).size === most);
      if (best.length > 1) {
        const names = best.map(({ name }) => name).join(' or ');
        throw setupError(`patchOpenApi: the query of ${operationId} may be ${names}. ${REMEDY}`);
      }
      if (best.length > 0) return best;
    }
    return [];
  }

  /** Refuses a schema without a class if it may be untrue. A subclass with no annotation of its own leaves no trace. */
  checkUnknown(name: string, schema: JsonSchema, rename: (key: string) => string): void {
    const keys = Object.keys(propertiesOf(schema));
    const parent = this.#annotated.find((type) => isListedIn(type, keys) && annotationsOf(type).annotated);
    const isRenamed = !this.#handlers && keys.some((key) => rename(key) !== key);
    if (!parent && !isRenamed) return;
    const reason = parent ? `it may extend ${parent.name}` : 'the naming policy would change its keys';
    throw setupError(`patchOpenApi: the class of the schema ${name} was not found, and ${reason}. ${REMEDY}`);
  }

  #handlerOf(id: string): Handler | undefined {
    const tests: ((handler: Handler) => boolean)[] = [
      ({ operationId }) => operationId === id,
      ({ controller, method }) => id === `${controller}_${method}`,
      // Swagger adds a version, or the index of a path.
      ({ controller, method }) => ['_', '['].some((mark) => id.startsWith(`${controller}_${method}${mark}`)),
      ({ method }) => method === id,
    ];
    return tests.map((test) => this.#handlers?.filter(test)).find((found) => found?.length === 1)?.[0];
  }
}
