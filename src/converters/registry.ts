import { gather } from '../contracts/checks';
import {
  type AnyDescriptor,
  type ObjectDescriptor,
  cacheKeyOf,
  descriptorOf,
  notAType,
  unwrap,
} from '../contracts/descriptors';
import { firstOf } from '../contracts/feature';
import type { ObjectContract, ObjectRequest } from '../contracts/object-contract';
import type { ContractResolver } from '../contracts/resolver';
import { setupError } from '../errors/json-error';
import {
  type Direction,
  type Registry,
  type TypeConverter,
  forwarding,
  lazy,
  rootWrappers,
} from '../runtime/converter';
import type { Type } from '../types/model';
import type { Settings } from '../types/settings';
import { arrayConverter, oneOrManyConverter, setConverter, tupleConverter } from './collections/list';
import { recordConverter } from './collections/record';
import { anyConverter } from './collections/untyped';
import { inWrappers } from './collections/wrappers';
import type { Feature } from './feature';
import { objectConverter } from './objects/object-converter';
import { bigintConverter } from './scalars/bigint';
import { dateConverter } from './scalars/date';
import { booleanConverter, literalConverter, numberConverter, stringConverter } from './scalars/primitives';
import { unrounded } from './scalars/unrounded';
import { urlConverter } from './scalars/url';

/** Whether it is a `t.of`, or a list of one. */
function isFromTypeScript(type: Type): boolean {
  return rootWrappers.has(type) || (Array.isArray(type) && isFromTypeScript(type[0] as Type));
}

/** Builds the converter of each type once, for one set of options. */
export class ConverterRegistry implements Registry {
  readonly settings: Settings;
  private strictTwin: ConverterRegistry | undefined;
  private typeScriptTwin: ConverterRegistry | undefined;
  private readonly exact = new WeakMap<object, TypeConverter>();
  private readonly coercing = new WeakMap<object, TypeConverter>();
  private readonly readers = new WeakMap<object, TypeConverter>();
  private readonly writers = new WeakMap<object, TypeConverter>();
  private readonly checked: Record<Direction, WeakSet<TypeConverter>> = { read: new WeakSet(), write: new WeakSet() };

  constructor(
    readonly resolver: ContractResolver,
    /** Given to a twin whose `Number` refuses to round: the registry that it is the twin of. */
    private readonly lenient?: ConverterRegistry,
    /** The twin serves `t.of`, and not the members of strict classes. */
    private readonly isForTypeScript?: boolean,
  ) {
    this.settings = resolver.settings;
  }

  contractOf(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract {
    return this.resolver.object(descriptor, request);
  }

  forMembersOf({ plain, strict }: ObjectContract): Registry {
    // A t.object is as strict as the member that holds it.
    if (plain || this.settings.strict) return this;
    const base = this.lenient ?? this;
    return strict ? (base.strictTwin ??= new ConverterRegistry(this.resolver, base)) : base;
  }

  converterFor(type: Type, coerce: boolean = this.settings.coerce): TypeConverter {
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

  prepare(type: Type, direction: Direction): TypeConverter {
    const prepared = direction === 'read' ? this.readers : this.writers;
    return prepared.get(type) ?? this.prepareAnew(type, direction, prepared);
  }

  private prepareAnew(type: Type, direction: Direction, prepared: WeakMap<object, TypeConverter>): TypeConverter {
    if (!this.lenient && !this.settings.strict && isFromTypeScript(type))
      return (this.typeScriptTwin ??= new ConverterRegistry(this.resolver, this, true)).prepare(type, direction);
    const wrap = (root: TypeConverter): TypeConverter => rootWrappers.get(type)?.(root) ?? root;
    const build = (): TypeConverter => {
      // The build has checked the type of a `t.of`, which may be vast. Its parts are built when a value reaches them.
      const converter = this.converterFor(type);
      const root = rootWrappers.has(type) ? converter : this.check(converter, direction);
      // `[User]` is a new array on every call, so remembering it would only cost time.
      if (!Array.isArray(type)) prepared.set(type, wrap(root));
      return root;
    };
    const features: readonly Feature[] = this.resolver.common;
    return wrap(firstOf(features, (feature) => feature.recall?.(type, direction, this, build)) ?? build());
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

  container(converter: TypeConverter, descriptor: AnyDescriptor, isKeyed?: boolean): TypeConverter {
    const features: readonly Feature[] = this.resolver.common;
    return features.reduce(
      (inner, feature) => feature.container?.(inner, descriptor, this, isKeyed) ?? inner,
      converter,
    );
  }

  builtIn(declared: AnyDescriptor, coerce: boolean): TypeConverter {
    const descriptor = this.resolver.withDefaults(declared);
    const features: readonly Feature[] = this.resolver.featuresOf(declared);
    const converter =
      firstOf(features, (feature) => feature.build?.(descriptor, this, coerce)) ?? this.ofKind(descriptor, coerce);
    return features.reduce((inner, feature) => feature.wrap?.(inner, descriptor, this) ?? inner, converter);
  }

  private build(type: Type, coerce: boolean): TypeConverter {
    const { wrappers, core } = unwrap(type);
    if (wrappers.length > 0) return inWrappers(wrappers, this.converterFor(wrappers.at(-1)!.inner, coerce));
    const features: readonly Feature[] = this.resolver.featuresOf(core);
    return firstOf(features, (feature) => feature.convert?.(type, this, coerce)) ?? this.builtIn(core, coerce);
  }

  private ofKind(descriptor: AnyDescriptor, coerce: boolean): TypeConverter {
    const part = (type: Type): TypeConverter => this.converterFor(type, coerce);
    const container = (converter: TypeConverter): TypeConverter => this.container(converter, descriptor);
    switch (descriptor.kind) {
      case 'string':
        return stringConverter(coerce);
      case 'boolean':
        return booleanConverter(coerce);
      case 'number':
        return (this.lenient || this.settings.strict) && !this.settings.roundIntegers
          ? unrounded(numberConverter(descriptor, coerce), this.isForTypeScript)
          : numberConverter(descriptor, coerce);
      case 'int':
        return numberConverter(descriptor, coerce);
      case 'literal':
        return literalConverter(descriptor, coerce);
      case 'any':
        return anyConverter(this, descriptor);
      case 'bigint':
        return bigintConverter(descriptor.as);
      case 'date':
        return dateConverter(descriptor, coerce);
      case 'url':
        return urlConverter(descriptor.base);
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
      case 'object':
      case 'class':
        return container(objectConverter(descriptor, this));
      default:
        throw notAType(descriptor);
    }
  }
}
