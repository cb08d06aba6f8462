import {
  ANY,
  type ClassDescriptor,
  type DescriptorOf,
  cacheKeyOf,
  descriptorOf,
  unthunk,
} from '../contracts/descriptors';
import { opaqueBase } from '../contracts/platform';
import { sameType } from '../contracts/same-type';
import { writtenKind } from '../contracts/written-kind';
import { objectConverter } from '../converters/objects/object-converter';
import type { Plan } from '../converters/objects/plan';
import type { ConverterRegistry } from '../converters/registry';
import { ownConverterOf } from '../features/converters/annotations';
import { type CoreDescriptor, type OrderOptions, converterOrderOf } from '../features/converters/order';
import { idMemberOf } from '../features/ids/id-member';
import { objectKeyType } from '../features/maps/converter';
import { servedClassOf } from '../features/never/feature';
import { itemTypesOf, restIndexOf } from '../features/rest-items/feature';
import { usesToJson } from '../features/to-json/uses';
import { familyScope } from '../features/unions/cases';
import { unionOf } from '../features/unions/contract';
import { annotationsOf } from '../metadata/read';
import type { Direction } from '../runtime/converter';
import type { AnyConverter, Type } from '../types/model';
import { oneOfSchema } from './by-shape';
import { withUnknownChoices } from './choices';
import { type Definition, Definitions } from './definitions';
import { NON_FINITE, NUMBER_TEXT, leafSchema } from './leaves';
import { objectSchema, planOf } from './objects';
import type { Scope } from './scope';
import { type JsonSchema, type Spelling, anyOf } from './spelling';
import { keySource } from './templates';
import { unionSchema } from './unions';

/** Walks the same contracts and plans that the converters run. Classes and recursive types become definitions. */
export class Describer implements Scope {
  private readonly seen = [new Map<object, Definition>(), new Map<object, Definition>()];
  private readonly definitions: Definitions;

  constructor(
    readonly registry: ConverterRegistry,
    readonly spelling: Spelling,
    readonly direction: Direction,
  ) {
    this.definitions = new Definitions(spelling);
  }

  document(type: Type): JsonSchema {
    const root = this.describe(type, this.registry.settings.coerce, undefined, true);
    return this.spelling.document(root, this.definitions.finish(), this.isObject(root));
  }

  /** A document of nothing but definitions: these types under these names, and all that they refer to. */
  collection(types: readonly (readonly [name: string, type: Type])[]): JsonSchema {
    const { coerce } = this.registry.settings;
    // Every name is known before any type is described, since the types may use one another.
    const entries = types.map(([given, type]) => {
      const definition: Definition = { descriptor: descriptorOf(type), given };
      this.definitions.refer(definition);
      // To name `String` is not to rename every string.
      const isShorthand = typeof unthunk(type) === 'function' && definition.descriptor.kind !== 'class';
      const isAlias = isShorthand || this.find(type, coerce) !== undefined;
      if (!isAlias) this.seenWith(type, coerce).set(cacheKeyOf(type), definition);
      return { definition, type, isAlias };
    });
    for (const { definition, type, isAlias } of entries)
      definition.schema = isAlias ? this.describe(type, coerce) : this.build(type, coerce);
    for (const { definition } of entries) {
      const schema = definition.schema!;
      if (!('$ref' in schema) && this.isObject(schema)) definition.schema = { type: 'object', ...schema };
    }
    return this.spelling.document({}, this.definitions.finish(), false);
  }

  describe(type: Type, coerce: boolean, first?: AnyConverter, isRoot: boolean = false): JsonSchema {
    if (first) return this.build(type, coerce, { first });
    let definition = this.find(type, coerce);
    if (!definition) {
      this.seenWith(type, coerce).set(cacheKeyOf(type), (definition = { descriptor: descriptorOf(type) }));
      if (definition.descriptor.kind === 'class' && !isRoot) this.definitions.refer(definition);
      definition.schema = this.build(type, coerce);
    } else if (!definition.schema || this.definitions.isLarge(definition.schema)) this.definitions.refer(definition);
    return definition.reference ?? definition.schema!;
  }

  converted(converters: readonly AnyConverter[], coerce: boolean): JsonSchema | undefined {
    const converter = converters.find((candidate) => candidate[this.direction]);
    if (!converter) return undefined;
    const { wire = ANY, handlesNull } = converter;
    const { leavesOut } = converterOrderOf(wire, this.registry.resolver, { except: converter });
    const schema =
      converter.schema ?? (leavesOut ? this.build(wire, coerce, { except: converter }) : this.describe(wire, coerce));
    return handlesNull ? this.spelling.nullable(schema) : schema;
  }

  private seenWith(type: Type, coerce: boolean): Map<object, Definition> {
    return this.seen[Number(coerce && this.registry.resolver.heedsCoerce(type))]!;
  }

  /** Each call of `t.generic` makes a new descriptor, but equal ones share a definition. */
  private find(type: Type, coerce: boolean): Definition | undefined {
    const seen = this.seenWith(type, coerce);
    const descriptor = descriptorOf(type);
    const known = seen.get(cacheKeyOf(type));
    if (known || descriptor.kind !== 'class' || !descriptor.members) return known;
    return [...seen.values()].find((other) => sameType(other.descriptor, descriptor));
  }

  /** Whether a schema takes nothing but objects. */
  private isObject(schema: JsonSchema, outer: readonly JsonSchema[] = []): boolean {
    if (schema.type !== undefined) return schema.type === 'object' && !schema.nullable;
    if (outer.includes(schema)) return false;
    const target = this.definitions.resolve(schema);
    const choices = target ? [target] : ((schema.anyOf ?? schema.oneOf) as JsonSchema[] | undefined);
    return choices?.every((choice) => this.isObject(choice, [...outer, schema])) ?? false;
  }

  /** The first converter that works in this direction decides what the JSON is. */
  private build(type: Type, coerce: boolean, options?: OrderOptions): JsonSchema {
    const { wrappers, declared, general, endsInOtherType, core } = converterOrderOf(
      type,
      this.registry.resolver,
      options,
    );

    const schema =
      this.converted(declared, coerce) ??
      (endsInOtherType
        ? this.describe(core, coerce)
        : (this.converted(general, coerce) ?? this.builtIn(descriptorOf(core) as CoreDescriptor, coerce)));
    const hasNull = wrappers.some(({ kind }) =>
      kind === 'withDefault' ? this.direction === 'read' : kind !== 'optional',
    );
    return hasNull ? this.spelling.nullable(schema) : schema;
  }

  private builtIn(declared: CoreDescriptor, coerce: boolean): JsonSchema {
    const { resolver } = this.registry;
    const family = declared.kind === 'class' ? familyScope(declared, resolver) : undefined;
    if (family) return unionSchema(family.union, family, this);
    const descriptor = resolver.withDefaults(declared);
    const reading = this.direction === 'read';
    const part = (type: Type): JsonSchema => this.describe(type, coerce);
    const item = (type: Type): JsonSchema => withUnknownChoices(part(type), type, this);
    switch (descriptor.kind) {
      case 'array':
      case 'set':
      case 'oneOrMany': {
        const list = {
          type: 'array',
          items: descriptor.kind === 'oneOrMany' ? part(descriptor.item) : item(descriptor.item),
        };
        return descriptor.kind === 'oneOrMany' && reading
          ? anyOf([list, { not: { type: 'array', items: {} }, allOf: [list.items] }])
          : list;
      }
      case 'tuple': {
        const at = restIndexOf(descriptor);
        const items = itemTypesOf(descriptor, descriptor.items.length).map(part);
        return at < 0
          ? this.spelling.tuple(items)
          : this.spelling.openTuple(items.slice(0, at), items[at]!, items.slice(at + 1));
      }
      case 'jsonText':
      case 'rest':
      case 'converted': {
        if (descriptor.kind === 'jsonText') return this.spelling.jsonText(() => part(descriptor.item));
        const type = servedClassOf(descriptor, resolver);
        return type ? part(type) : anyOf([]);
      }
      case 'record':
        return anyOf([
          {
            type: 'object',
            additionalProperties: item(descriptor.item),
            ...(descriptor.key &&
              !this.spelling.isOpenApi && { propertyNames: { type: 'string', pattern: keySource(descriptor.key) } }),
          },
          ...(coerce && reading ? [this.spelling.tuple([])] : []),
        ]);
      case 'map':
        return this.mapSchema(descriptor, part);
      case 'ref': {
        const id = idMemberOf(descriptor, resolver);
        return this.describe(id.type, coerce, ownConverterOf(id));
      }
      case 'oneOf':
        return oneOfSchema(descriptor.cases, coerce, this);
      case 'union': {
        const union = unionOf(descriptor, resolver);
        return unionSchema(union, { cases: union.cases, applied: resolver.converters(descriptor) }, this);
      }
      case 'class':
      case 'object':
        if (descriptor.kind === 'class' && this.isOpaque(descriptor)) return {};
        return this.objectSchema(planOf(objectConverter(descriptor, this.registry), this));
      default:
        return leafSchema(descriptor, coerce, this);
    }
  }

  /** Under `coerce`, PHP's `[]` is read as `{}`. */
  private objectSchema(plan: Plan): JsonSchema {
    const schema = objectSchema(plan, this);
    const takesEmpty = plan.form === 'named' && !schema.required && !schema.allOf;
    return takesEmpty && plan.contract.coerce && this.direction === 'read'
      ? anyOf([schema, this.spelling.tuple([])])
      : schema;
  }

  private isOpaque({ of }: ClassDescriptor): boolean {
    return (
      opaqueBase(of) !== undefined ||
      (this.direction === 'write' && (usesToJson(of) || annotationsOf(of).options?.toJSON === 'use'))
    );
  }

  private mapSchema(descriptor: DescriptorOf<'map'>, part: (type: Type) => JsonSchema): JsonSchema {
    const [key, item] = [part(descriptor.key), part(descriptor.item)];
    const named = objectKeyType(descriptor, this.registry.resolver);
    const kind = writtenKind(descriptor.key, this.registry.resolver);
    const names = {
      string: key,
      number: anyOf([NUMBER_TEXT, named === descriptor.key ? { enum: NON_FINITE } : part(named)]),
      boolean: { enum: ['true', 'false', ...(this.direction === 'read' ? ['True', 'False'] : [])] },
      mixed: undefined,
      unknown: undefined,
    }[kind];
    const forms: Record<'object' | 'pairs', JsonSchema> = {
      object: {
        type: 'object',
        additionalProperties: item,
        ...(names && !this.spelling.isOpenApi && { propertyNames: names }),
      },
      pairs: { type: 'array', items: this.spelling.tuple([key, item]) },
    };
    const format = descriptor.format ?? (kind === 'mixed' ? 'pairs' : kind === 'unknown' ? undefined : 'object');
    return anyOf(
      format && (this.direction === 'write' || (format === 'pairs' && kind === 'mixed'))
        ? [forms[format]]
        : [forms.object, forms.pairs],
    );
  }
}
