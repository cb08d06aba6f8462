import { gather } from '../contracts/checks';
import { ContractResolver } from '../contracts/resolver';
import { ANY, type Normal, isWrapper, shapeOf, unthunk, unwrap } from '../contracts/shape';
import { familyOf } from '../contracts/union-contract';
import { setupError } from '../errors/json-error';
import type { AnyConverter, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { anyConverter } from './any';
import { type Bound, type Direction, forwarding, lazy } from './bound';
import { bytesConverter } from './bytes';
import { bySubclass, classConverter, unionConverter } from './class';
import { customConverter } from './custom';
import { dateConverter } from './date';
import { enumConverter } from './enum';
import { bigintConverter, decimalConverter, rawConverter } from './exact';
import { uriConverter, urlConverter, uuidConverter } from './identifiers';
import { arrayConverter, oneOrManyConverter, setConverter, tupleConverter } from './list';
import { mapConverter } from './map';
import { type ObjectBinder, ObjectConverter, type Optimizer } from './object';
import { oneOfConverter } from './one-of';
import { booleanConverter, literalConverter, numberConverter, stringConverter } from './primitives';
import { recordConverter } from './record';
import { withReferences } from './references';
import { sketchValues } from './sketch';
import { timeSpanConverter } from './time-span';
import { wrapperConverter } from './wrappers';

type LeafShape = Exclude<Normal, { kind: 'converter' } | { inner: Type }>;

/** Puts together, once for each type, its line of converters: the member's, the registered, the class's, the built-in. */
export class ConverterRegistry implements ObjectBinder {
  private sketches: ConverterRegistry | undefined;
  private readonly strict = new WeakMap<Normal, Bound>();
  private readonly coercing = new WeakMap<Normal, Bound>();
  private readonly readers = new WeakMap<object, Bound>();
  private readonly writers = new WeakMap<object, Bound>();
  private readonly checked = { read: new WeakSet<Bound>(), write: new WeakSet<Bound>() };

  constructor(
    readonly settings: Settings,
    readonly optimizer: Optimizer | undefined,
    readonly resolver: ContractResolver = new ContractResolver(settings),
    readonly isSketch: boolean = false,
  ) {}

  sketch(): this {
    return (this.sketches ??= new ConverterRegistry(this.settings, undefined, this.resolver, true)) as this;
  }

  bind(type: Type, coerce: boolean = this.settings.coerce, converter?: AnyConverter): Bound {
    if (converter) return this.line(type, coerce, converter);
    const shape = shapeOf(type);
    // An object's members follow its own coerce setting, not that of the member that holds it.
    const cache = coerce && shape.kind !== 'class' && shape.kind !== 'object' ? this.coercing : this.strict;
    let bound = cache.get(shape);
    if (bound) return bound;
    // A recursive type meets this stub while its own converter is being built.
    cache.set(shape, forwarding(lazy(() => this.bind(type, coerce))));
    try {
      cache.set(shape, (bound = this.line(type, coerce)));
    } finally {
      if (!bound) cache.delete(shape);
    }
    return bound;
  }

  bindWire(type: Type, coerce: boolean, except: AnyConverter): Bound {
    return this.line(type, coerce, undefined, except);
  }

  prepare(type: Type, direction: Direction): Bound {
    const prepared = direction === 'read' ? this.readers : this.writers;
    let root = prepared.get(type);
    if (!root) {
      root = this.check(this.bind(type), direction);
      // `[User]` is a new array on every call, so remembering it would only cost time.
      if (!Array.isArray(type)) prepared.set(type, root);
    }
    return root;
  }

  check(root: Bound, direction: Direction): Bound {
    const checked = this.checked[direction];
    if (checked.has(root)) return root;
    const faults: string[] = [];
    const reached = new Set([root]);
    for (const bound of reached) {
      if (!checked.has(bound)) gather(faults, '', () => bound.parts?.(direction))?.forEach((part) => reached.add(part));
    }
    if (faults.length > 0) throw setupError(...new Set(faults));
    for (const bound of reached) checked.add(bound);
    return root;
  }

  /** `first` goes before the type's own line, inside any wrappers; `except` is left out of it. */
  private line(type: Type, coerce: boolean, first?: AnyConverter, except?: AnyConverter): Bound {
    const shape = shapeOf(type);
    if (isWrapper(shape)) {
      unwrap(type);
      return wrapperConverter(
        shape,
        except ? this.line(shape.inner, coerce, first, except) : this.bind(shape.inner, coerce, first),
      );
    }
    const link = (converter: AnyConverter, next: () => Bound, forwardsNull: boolean): Bound =>
      customConverter({ converter, type: unthunk(type), coerce, next: lazy(next), forwardsNull }, this);
    if (first) return link(first, () => this.line(type, coerce, undefined, first), false);
    if (shape.kind === 'converter') return this.line(shape.converter.for ?? ANY, coerce, shape.converter);

    const all = this.resolver.converters(type);
    if (except && !all.includes(except)) return this.bind(type, coerce);
    // A case's own converters stand inside its union, so that it keeps its tag.
    const owner = shape.kind === 'class' && !shape.members ? familyOf(shape.of)?.owner : undefined;
    const converters = all.filter(
      (converter) => converter !== except && (!owner || this.resolver.converters(owner).includes(converter)),
    );
    const forwardsNull = /^(any|literal|oneOf|raw)$/.test(shape.kind);
    const bound = converters.reduceRight<() => Bound>(
      (next, converter) => () => link(converter, next, forwardsNull),
      () => this.builtIn(shape, coerce),
    )();
    if (this.isSketch) return /^(bigint|decimal)$/.test(shape.kind) ? bound : sketchValues(bound);
    const dispatches = converters.length > 0 || (this.settings.references === 'preserve' && !owner);
    return shape.kind === 'class' && dispatches ? bySubclass(bound, shape.of, this) : bound;
  }

  private builtIn(declared: LeafShape, coerce: boolean): Bound {
    const shape = this.resolver.withDefaults(declared);
    const part = (type: Type): Bound => this.bind(type, coerce);
    const container = (bound: Bound): Bound => withReferences(bound, declared, this);
    switch (shape.kind) {
      case 'string':
        return stringConverter(coerce);
      case 'boolean':
        return booleanConverter(coerce);
      case 'number':
      case 'int':
        return numberConverter(shape, coerce);
      case 'literal':
        return literalConverter(shape);
      case 'any':
        return anyConverter(this, shape);
      case 'bigint':
        return bigintConverter(shape.as);
      case 'decimal':
        return decimalConverter(shape);
      case 'raw':
        return rawConverter;
      case 'date':
        return dateConverter(shape, coerce);
      case 'timeSpan':
        return timeSpanConverter;
      case 'uuid':
        return uuidConverter;
      case 'uri':
        return uriConverter;
      case 'url':
        return urlConverter(shape.base);
      case 'bytes':
        return bytesConverter(shape.encoding);
      case 'enum':
        return enumConverter(shape);
      case 'array':
        return container(arrayConverter(part(shape.item)));
      case 'oneOrMany':
        return oneOrManyConverter(part(shape.item), container(arrayConverter(part(shape.item))));
      case 'set':
        return container(setConverter(part(shape.item)));
      case 'tuple':
        return container(tupleConverter(shape.items.map(part)));
      case 'record':
        return container(recordConverter(part(shape.item), coerce));
      case 'map':
        return container(mapConverter(shape, this, coerce));
      case 'object':
        return container(new ObjectConverter(shape, this));
      case 'class':
        return classConverter(shape, this, (base) => this.builtIn(base as LeafShape, coerce));
      case 'oneOf':
        return oneOfConverter(shape, this, coerce);
      case 'union': {
        const union = this.resolver.union(shape);
        return unionConverter(union, { cases: union.cases, applied: this.resolver.converters(shape) }, shape, this);
      }
    }
  }
}
