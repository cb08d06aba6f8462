import { applyNaming } from '../../../contracts/naming';
import type { ObjectContract } from '../../../contracts/object-contract';
import { annotationsOf } from '../../../metadata/read';
import { type JsonSchemaOptions, toJsonSchemas } from '../../../schema/json-schema';
import type { Class, Modifier, Type } from '../../../types/model';
import { requestModifier, responseModifier } from '../foreign-fields';
import { type Catalog, isClass } from './catalog';
import { type Schemas, reachable, withReferences } from './document';
import { schemaNameOf } from './nest-metadata';
import { withMemberNotes, withNotes } from './notes';

/** The schemas of all requests, or of all responses. */
export class Side {
  readonly #contracts = new Map<Class, ObjectContract>();
  readonly #types: Map<string, Type>;
  readonly #options: JsonSchemaOptions;

  /** `swaggers` are Swagger's schemas. `types` are described whether or not anything refers to them. */
  constructor(
    private readonly swaggers: Schemas,
    private readonly catalog: Catalog,
    options: JsonSchemaOptions,
    types: Iterable<readonly [string, Type]> = [],
  ) {
    this.#types = new Map(types);
    const watch: Modifier = (contract) => {
      this.#contracts.set(contract.type, contract as ObjectContract);
      const { members } = annotationsOf(contract.type);
      // Groups differ from one request to the next, so a response may lack their members.
      for (const member of contract.members) if (members.get(member.property)?.groups) member.writeIf ??= () => true;
    };
    const foreign = [responseModifier(options), ...(options.direction === 'input' ? [requestModifier(options)] : [])];
    this.#options = { ...options, modifiers: [...foreign, ...(options.modifiers ?? []), watch] };
  }

  /** The schemas that `uses` refers to. */
  describe(uses: unknown): Schemas {
    const kept: Schemas = {};
    let described = this.#describeTypes();
    // A schema that stays as it was written may refer to further classes.
    for (;;) {
      const schemas = { ...kept, ...described };
      const names = [...reachable([uses, described], schemas)];
      const missing = names.filter((name) => !Object.hasOwn(schemas, name) && Object.hasOwn(this.swaggers, name));
      if (missing.length === 0) break;
      for (const name of missing) {
        const type = this.catalog.typeOf(name, this.swaggers[name]);
        if (type) this.#types.set(name, type);
        else kept[name] = this.swaggers[name]!;
      }
      described = this.#describeTypes();
    }
    for (const [name, schema] of Object.entries(kept))
      if (!Object.hasOwn(described, name)) this.catalog.checkUnknown(name, schema, this.#rename);
    return { ...kept, ...described };
  }

  /** The key of a class's property, once the class was described. */
  keyOf(type: Class, property: string): string | undefined {
    return this.#contracts.get(type)?.members.find((member) => member.property === property)?.name;
  }

  readonly #rename = (key: string): string => (this.#options.naming ? applyNaming(this.#options.naming, key) : key);

  #describeTypes(): Schemas {
    // Swagger takes any name, and toJsonSchemas only those that are safe in a reference.
    const safe = (name: string): string => name.replace(/[^\w.-]/g, (mark) => `-${mark.charCodeAt(0)}-`);
    const names = new Map([...this.#types.keys()].map((name) => [safe(name), name]));
    const nameOf = (name: string): string => names.get(name) ?? name;
    const types = Object.fromEntries([...this.#types].map(([name, type]) => [safe(name), type]));
    const document = toJsonSchemas(types, this.#options) as { $defs?: Schemas; components?: { schemas: Schemas } };
    const schemas = withReferences(document.$defs ?? document.components?.schemas ?? {}, nameOf);
    const context = { isRequest: this.#options.direction === 'input', rename: this.#rename };
    return Object.fromEntries(
      Object.entries(schemas).map(([key, wire]) => {
        const name = nameOf(key);
        const type = this.#types.get(name) ?? [...this.#contracts.keys()].find((other) => other.name === name);
        const contract = isClass(type) ? this.#contracts.get(type) : undefined;
        const written = this.swaggers[name] ?? (contract && this.swaggers[schemaNameOf(contract.type)]);
        return [
          name,
          written && contract ? withMemberNotes(wire, written, contract, context) : withNotes(wire, written),
        ];
      }),
    );
  }
}
