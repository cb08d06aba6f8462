import { gather } from '../contracts/checks';
import {
  type ConverterOrder,
  type CoreDescriptor,
  type OrderOptions,
  converterOrderOf,
} from '../contracts/converter-order';
import { cacheKeyOf, descriptorOf } from '../contracts/descriptors';
import { asDeclared } from '../contracts/held-naming';
import type { ObjectContract } from '../contracts/object-contract';
import { ContractResolver } from '../contracts/resolver';
import { familyOf } from '../contracts/union-contract';
import { setupError } from '../errors/json-error';
import { type Direction, type Registry, type TypeConverter, forwarding, lazy } from '../runtime/converter';
import { dryRunValues } from '../runtime/dry-run';
import { withReferences } from '../runtime/references';
import type { AnyConverter, Type } from '../types/model';
import { type Settings, followsReferences } from '../types/settings';
import { bySubclass, classConverter, unionConverter } from './class';
import { arrayConverter, oneOrManyConverter, setConverter, tupleConverter } from './collections/list';
import { mapConverter } from './collections/map';
import { recordConverter } from './collections/record';
import { anyConverter } from './collections/untyped';
import { wrapperConverter } from './collections/wrappers';
import { userConverter } from './custom/user-converter';
import { ObjectConverter, type ObjectRegistry, type Optimizer } from './objects/object-converter';
import { refConverter } from './objects/ref';
import { heedingSubclasses } from './platform-subclass';
import { RecentTypes } from './recent-types';
import { bytesConverter } from './scalars/bytes';
import { dateConverter } from './scalars/date';
import { enumConverter } from './scalars/enum';
import { bigintConverter, decimalConverter, rawConverter } from './scalars/exact';
import { uriConverter, urlConverter, uuidConverter } from './scalars/identifiers';
import { booleanConverter, literalConverter, numberConverter, stringConverter } from './scalars/primitives';
import { timeSpanConverter } from './scalars/time-span';
import { unrounded } from './scalars/unrounded';
import { oneOfConverter } from './unions/by-shape';

/** Builds the converter of each type once, for one set of options. */
export class ConverterRegistry implements ObjectRegistry {
  private dryRuns: ConverterRegistry | undefined;
  private strictTwin: ConverterRegistry | undefined;
  private readonly exact = new WeakMap<object, TypeConverter>();
  private readonly coercing = new WeakMap<object, TypeConverter>();
  private readonly readers = new WeakMap<object, TypeConverter>();
  private readonly writers = new WeakMap<object, TypeConverter>();
  private servesClassesOnly: boolean | undefined;
  private readonly recent = { read: new RecentTypes(), write: new RecentTypes() };
  private readonly checked = { read: new WeakSet<TypeConverter>(), write: new WeakSet<TypeConverter>() };

  constructor(
    readonly settings: Settings,
    readonly optimizer: Optimizer | undefined,
    readonly resolver: ContractResolver = new ContractResolver(settings),
    readonly isDryRun: boolean = false,
    /** Given to the twin that serves the members of strict classes: the registry that it is the twin of. */
    private readonly lenient?: ConverterRegistry,
  ) {}

  dryRun(): this {
    return (this.dryRuns ??= new ConverterRegistry(this.settings, undefined, this.resolver, true)) as this;
  }

  forMembersOf({ plain, strict }: ObjectContract): Registry {
    // A t.object is as strict as the member that holds it.
    if (plain || this.isDryRun || this.settings.strict) return this;
    const base = this.lenient ?? this;
    return strict
      ? (base.strictTwin ??= new ConverterRegistry(this.settings, this.optimizer, this.resolver, false, base))
      : base;
  }

  converterFor(type: Type, coerce: boolean = this.settings.coerce, first?: AnyConverter): TypeConverter {
    if (first) return this.build(type, coerce, { first });
    if (this.lenient && descriptorOf(type).kind === 'class' && !this.resolver.heedsCoerce(type))
      return this.lenient.converterFor(type);
    const key = cacheKeyOf(type);
    const cache = coerce && this.resolver.heedsCoerce(type) ? this.coercing : this.exact;
    let converter = cache.get(key);
    if (converter) return converter;
    // A recursive type meets this stub while its own converter is being built.
    cache.set(key, forwarding(lazy(() => this.converterFor(type, coerce))));
    try {
      cache.set(key, (converter = this.build(type, coerce)));
    } finally {
      if (!converter) cache.delete(key);
    }
    return converter;
  }

  wireConverterOf(owner: AnyConverter, coerce: boolean): TypeConverter {
    return this.build(owner.wire!, coerce, { except: owner });
  }

  prepare(type: Type, direction: Direction): TypeConverter {
    const prepared = direction === 'read' ? this.readers : this.writers;
    return prepared.get(type) ?? this.prepareAnew(type, direction, prepared);
  }

  private prepareAnew(type: Type, direction: Direction, prepared: WeakMap<object, TypeConverter>): TypeConverter {
    const build = (): TypeConverter => {
      const root = this.check(this.converterFor(type), direction);
      // `[User]` is a new array on every call, so remembering it would only cost time.
      if (!Array.isArray(type)) prepared.set(type, root);
      return root;
    };
    // A factory, or a converter that serves every type, may tell two equal descriptors apart. So may a naming policy.
    this.servesClassesOnly ??= this.settings.converters.every(
      (converter) => typeof converter === 'object' && converter.for,
    );
    const isComparable = typeof type === 'object' && this.servesClassesOnly && asDeclared(type) === type;
    return isComparable ? this.recent[direction].converterOf(type, build) : build();
  }

  check(root: TypeConverter, direction: Direction): TypeConverter {
    const checked = this.checked[direction];
    if (checked.has(root)) return root;
    const faults: string[] = [];
    /** Each converter, with the member through which it was first reached. */
    const reached = new Map<TypeConverter, string | undefined>([[root, undefined]]);
    for (const [converter, member] of reached) {
      const known = faults.length;
      for (const part of (checked.has(converter) ? [] : gather(faults, '', () => converter.parts?.(direction))) ?? []) {
        if (!reached.has(part)) reached.set(part, part.member ?? member);
      }
      for (let i = known; member && i < faults.length; i++) faults[i] += ` It is reached through ${member}.`;
    }
    if (faults.length > 0) throw setupError(...new Set(faults));
    for (const converter of reached.keys()) checked.add(converter);
    return root;
  }

  /** Nests the converters in the order that `converterOrderOf` gives. */
  private build(type: Type, coerce: boolean, options?: OrderOptions): TypeConverter {
    const order = converterOrderOf(type, this.resolver, options);
    const { wrappers, declared, core } = order;
    const inner = (): TypeConverter =>
      order.endsInOtherType ? this.converterFor(core, coerce) : this.buildCore(order, coerce);
    const converter = this.chain(declared, inner, core, coerce, false);
    return wrappers.reduceRight((wrapped, wrapper) => wrapperConverter(wrapper, wrapped), converter);
  }

  private buildCore({ general, core }: ConverterOrder, coerce: boolean): TypeConverter {
    const descriptor = descriptorOf(core) as CoreDescriptor;
    const forwardsNull = /^(any|literal|oneOf|raw)$/.test(descriptor.kind);
    const converter = this.chain(general, () => this.builtIn(descriptor, coerce), core, coerce, forwardsNull);
    if (this.isDryRun) return /^(bigint|decimal)$/.test(descriptor.kind) ? converter : dryRunValues(converter);
    if (descriptor.kind !== 'class') return converter;
    const isCase = !descriptor.members && familyOf(descriptor.of);
    const dispatches = general.length > 0 || (followsReferences(this.settings) && !isCase);
    return dispatches ? bySubclass(converter, descriptor.of, this) : converter;
  }

  /** Puts the user's converters before `last`, which is built only if one of them hands over to it. */
  private chain(
    customs: readonly AnyConverter[],
    last: () => TypeConverter,
    type: Type,
    coerce: boolean,
    forwardsNull: boolean,
  ): TypeConverter {
    return customs.reduceRight(
      (next, custom) => () => userConverter({ custom, type, coerce, next: lazy(next), forwardsNull }, this),
      last,
    )();
  }

  private builtIn(declared: CoreDescriptor, coerce: boolean): TypeConverter {
    const descriptor = this.resolver.withDefaults(declared);
    return heedingSubclasses(this.ofKind(descriptor, declared, coerce), descriptor, this);
  }

  /** `declared` is `descriptor` without the options' defaults. */
  private ofKind(descriptor: CoreDescriptor, declared: CoreDescriptor, coerce: boolean): TypeConverter {
    const part = (type: Type): TypeConverter => this.converterFor(type, coerce);
    const container = (converter: TypeConverter): TypeConverter => withReferences(converter, declared, this);
    switch (descriptor.kind) {
      case 'string':
        return stringConverter(coerce);
      case 'boolean':
        return booleanConverter(coerce);
      case 'number':
        return this.lenient || this.settings.strict
          ? unrounded(numberConverter(descriptor, coerce))
          : numberConverter(descriptor, coerce);
      case 'int':
        return numberConverter(descriptor, coerce);
      case 'literal':
        return literalConverter(descriptor, coerce);
      case 'any':
        return anyConverter(this, descriptor);
      case 'bigint':
        return bigintConverter(descriptor.as);
      case 'decimal':
        return decimalConverter(descriptor);
      case 'raw':
        return rawConverter;
      case 'date':
        return dateConverter(descriptor, coerce, this.settings.dotnet);
      case 'timeSpan':
        return timeSpanConverter;
      case 'uuid':
        return uuidConverter;
      case 'uri':
        return uriConverter;
      case 'url':
        return urlConverter(descriptor.base);
      case 'bytes':
        return bytesConverter(descriptor.encoding);
      case 'enum':
        return enumConverter(descriptor, coerce);
      case 'array':
        return container(arrayConverter(part(descriptor.item)));
      case 'oneOrMany':
        return oneOrManyConverter(part(descriptor.item), container(arrayConverter(part(descriptor.item))));
      case 'set':
        return container(setConverter(part(descriptor.item)));
      case 'tuple':
        return container(tupleConverter(descriptor.items.map(part)));
      case 'record':
        return container(recordConverter(part(descriptor.item), coerce));
      case 'map':
        return container(mapConverter(descriptor, this, coerce));
      case 'object':
        return container(new ObjectConverter(descriptor, this));
      case 'class':
        return classConverter(descriptor, this, (base) => this.builtIn(base as CoreDescriptor, coerce));
      case 'ref':
        return refConverter(descriptor, this, coerce);
      case 'oneOf':
        return oneOfConverter(descriptor, this, coerce);
      case 'union': {
        const union = this.resolver.union(descriptor);
        return unionConverter(
          union,
          { cases: union.cases, applied: this.resolver.converters(descriptor) },
          descriptor,
          this,
        );
      }
    }
  }
}
