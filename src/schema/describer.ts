import { opaqueBase } from '../contracts/classes';
import { usesToJson } from '../contracts/object-contract';
import { writtenKind } from '../contracts/overlap';
import { ANY, type ClassShape, type Normal, type ShapeOf, isWrapper, shapeOf } from '../contracts/shape';
import type { Direction } from '../converters/bound';
import { familyScope } from '../converters/class';
import { ObjectConverter } from '../converters/object';
import type { ConverterRegistry } from '../converters/registry';
import type { AnyConverter, Type } from '../types/model';
import { NON_FINITE, NUMBER_TEXT, leafSchema } from './leaves';
import { objectSchema, planOf } from './objects';
import type { Scope } from './scope';
import { type JsonSchema, type Spelling, anyOf } from './spelling';
import { unionSchema } from './unions';

interface Definition {
  name?: string;
  /** Absent while it is being worked out. */
  schema?: JsonSchema;
}

/** Walks the same contracts and plans that the converters run. Classes and recursive types become definitions. */
export class Describer implements Scope {
  private readonly seen = [new Map<Normal, Definition>(), new Map<Normal, Definition>()];
  private readonly named = new Map<string, Definition>();

  constructor(
    readonly registry: ConverterRegistry,
    readonly spelling: Spelling,
    readonly direction: Direction,
  ) {}

  document(type: Type): JsonSchema {
    const root = this.describe(type, this.registry.settings.coerce, undefined, true);
    return this.spelling.document(root, new Map([...this.named].map(([name, { schema }]) => [name, schema!])));
  }

  describe(type: Type, coerce: boolean, first?: AnyConverter, isRoot: boolean = false): JsonSchema {
    if (first) return this.line(type, coerce, first);
    const shape = shapeOf(type);
    const seen = this.seen[Number(coerce && shape.kind !== 'class' && shape.kind !== 'object')]!;
    let definition = seen.get(shape);
    if (!definition) {
      seen.set(shape, (definition = {}));
      if (shape.kind === 'class' && !isRoot) this.name(definition, shape);
      definition.schema = this.line(type, coerce);
    } else if (!definition.schema) this.name(definition, shape);
    return definition.name ? this.spelling.reference(definition.name) : definition.schema!;
  }

  converted(converters: readonly AnyConverter[], coerce: boolean): JsonSchema | undefined {
    const converter = converters.find((candidate) => candidate[this.direction]);
    if (!converter) return undefined;
    const { wire = ANY, handlesNull } = converter;
    const leadsBack = this.registry.resolver.converters(wire).includes(converter);
    const schema =
      converter.schema ?? (leadsBack ? this.line(wire, coerce, undefined, converter) : this.describe(wire, coerce));
    return handlesNull ? this.spelling.nullable(schema) : schema;
  }

  /** A class's name is the user's text, so only what is safe in a `$ref` is kept of it. */
  private name(definition: Definition, shape: Normal): void {
    const base = (shape.kind === 'class' && shape.of.name.replace(/[^A-Za-z0-9]/g, '')) || 'Type';
    for (let count = 1; !definition.name; count++) {
      const name = count > 1 ? `${base}${count}` : base;
      if (!this.named.has(name)) this.named.set((definition.name = name), definition);
    }
  }

  /** Follows a type's line of converters as the registry does. */
  private line(type: Type, coerce: boolean, first?: AnyConverter, except?: AnyConverter): JsonSchema {
    const shape = shapeOf(type);
    if (isWrapper(shape)) {
      const inner = this.describe(shape.inner, coerce, first);
      const hasNull = shape.kind === 'withDefault' ? this.direction === 'read' : shape.kind !== 'optional';
      return hasNull ? this.spelling.nullable(inner) : inner;
    }
    if (first) return this.converted([first], coerce) ?? this.describe(type, coerce);
    if (shape.kind === 'converter') return this.line(shape.converter.for ?? ANY, coerce, shape.converter);
    const family = shape.kind === 'class' ? familyScope(shape, this.registry.resolver) : undefined;
    const converters = this.registry.resolver
      .converters(type)
      .filter((item) => item !== except && (!family || family.applied.includes(item)));
    return (
      this.converted(converters, coerce) ??
      (family ? unionSchema(family.union, family, this) : this.builtIn(shape, coerce))
    );
  }

  private builtIn(declared: Exclude<Normal, { inner: Type } | { kind: 'converter' }>, coerce: boolean): JsonSchema {
    const { resolver } = this.registry;
    const shape = resolver.withDefaults(declared);
    const reading = this.direction === 'read';
    const part = (type: Type): JsonSchema => this.describe(type, coerce);
    switch (shape.kind) {
      case 'array':
      case 'set':
      case 'oneOrMany': {
        const list = { type: 'array', items: part(shape.item) };
        return shape.kind === 'oneOrMany' && reading
          ? anyOf([list, { not: { type: 'array', items: {} }, allOf: [list.items] }])
          : list;
      }
      case 'tuple':
        return this.spelling.tuple(shape.items.map(part));
      case 'record':
        return anyOf([
          { type: 'object', additionalProperties: part(shape.item) },
          ...(coerce && reading ? [this.spelling.tuple([])] : []),
        ]);
      case 'map':
        return this.mapSchema(shape, part(shape.key), part(shape.item));
      case 'oneOf':
        return anyOf(shape.cases.map(part));
      case 'union': {
        const union = resolver.union(shape);
        return unionSchema(union, { cases: union.cases, applied: resolver.converters(shape) }, this);
      }
      case 'class':
      case 'object':
        if (shape.kind === 'class' && this.isOpaque(shape)) return {};
        return objectSchema(planOf(new ObjectConverter(shape, this.registry), this), this);
      default:
        return leafSchema(shape, coerce, this);
    }
  }

  private isOpaque({ of }: ClassShape): boolean {
    return opaqueBase(of) !== undefined || (this.direction === 'write' && usesToJson(of));
  }

  private mapSchema(shape: ShapeOf<'map'>, key: JsonSchema, item: JsonSchema): JsonSchema {
    const kind = writtenKind(shape.key, this.registry.resolver);
    const names = {
      string: key,
      number: anyOf([NUMBER_TEXT, { enum: NON_FINITE }]),
      boolean: { enum: ['true', 'false'] },
      mixed: undefined,
      unknown: undefined,
    }[kind];
    const forms = {
      object: {
        type: 'object',
        additionalProperties: item,
        ...(names && !this.spelling.isOpenApi && { propertyNames: names }),
      },
      pairs: { type: 'array', items: this.spelling.tuple([key, item]) },
    };
    const format = shape.format ?? (kind === 'mixed' ? 'pairs' : kind === 'unknown' ? undefined : 'object');
    return anyOf(
      format && (this.direction === 'write' || (format === 'pairs' && kind === 'mixed'))
        ? [forms[format]]
        : [forms.object, forms.pairs],
    );
  }
}
