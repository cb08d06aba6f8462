import { isSameClass } from '../metadata/identity';
import { annotationsOf, annotationsUnder } from '../metadata/read';
import type { AnyConverter, Class, Contract, Resolver, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { type ObjectRequest, buildClassContract, buildPlainContract } from './build-object';
import { usesToJson } from './classes';
import { constructionOf } from './construction';
import {
  type AnyDescriptor,
  type DescriptorOf,
  type ObjectDescriptor,
  cacheKeyOf,
  descriptorOf,
  isWrapper,
  remember,
  unthunk,
} from './descriptors';
import { asDeclared } from './held-naming';
import type { ObjectContract } from './object-contract';
import { opaqueBase } from './platform';
import { type UnionContract, buildUnionContract, familyOf } from './union-contract';
import { userConvertersOf } from './user-converters';

/** Builds each type's contract once, for one set of options. */
export class ContractResolver implements Resolver {
  private readonly objects = new WeakMap<AnyDescriptor, Map<unknown, ObjectContract>[]>();
  private readonly sampled = new WeakMap<AnyDescriptor, boolean>();
  private readonly records = new WeakMap<AnyDescriptor, boolean>();
  private readonly unions = new WeakMap<AnyDescriptor, UnionContract>();
  private readonly userConverters = new WeakMap<object, readonly AnyConverter[]>();

  constructor(readonly settings: Settings) {}

  resolve(type: Type): Contract {
    const descriptor = this.withDefaults(descriptorOf(type));
    const family = descriptor.kind === 'class' ? familyOf(descriptor.of) : undefined;
    if (family && isSameClass(family.owner, unthunk(type))) return this.union(family.descriptor, family.owner);
    if (descriptor.kind === 'union') return this.union(descriptor);
    return descriptor.kind === 'class' || descriptor.kind === 'object'
      ? this.object(descriptor, { reading: true })
      : descriptor;
  }

  /** A descriptor with the `dates`, `enums` or `maps` option beneath its own options. */
  withDefaults<S extends AnyDescriptor>(descriptor: S): S {
    const { dates, enums, maps } = this.settings;
    const defaults =
      descriptor.kind === 'date' ? dates : descriptor.kind === 'enum' ? enums : descriptor.kind === 'map' && maps;
    return defaults ? { ...defaults, ...descriptor } : descriptor;
  }

  object(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract {
    const build = (): ObjectContract =>
      descriptor.kind === 'class'
        ? buildClassContract(descriptor, this.settings, request)
        : buildPlainContract(descriptor, this.settings, request);
    if (request.sample) return build();
    const apart = request.reading && this.needsSample(descriptor);
    const byNaming = remember(this.objects, descriptor, () => [0, 1].map(() => new Map<unknown, ObjectContract>()))[
      Number(apart)
    ]!;
    if (!byNaming.has(request.naming)) byNaming.set(request.naming, build());
    return byNaming.get(request.naming)!;
  }

  /** Whether writing can learn the fields only from an instance, because it may not call the constructor. */
  needsSample(descriptor: ObjectDescriptor): boolean {
    if (descriptor.kind !== 'class') return false;
    return remember(this.sampled, descriptor, () => {
      const { parameterless, members } = constructionOf(descriptor.of, annotationsOf(descriptor.of));
      return !parameterless && !members;
    });
  }

  union(descriptor: DescriptorOf<'union'>, owner?: Class): UnionContract {
    return remember(this.unions, descriptor, () => buildUnionContract(descriptor, this, owner));
  }

  /** The converters that stand before a type's built-in one: the registered ones in order, then its class's. */
  converters(type: Type): readonly AnyConverter[] {
    const descriptor = descriptorOf(type);
    if (isWrapper(descriptor) || descriptor.kind === 'converter') return [];
    return remember(this.userConverters, cacheKeyOf(type), () =>
      userConvertersOf(asDeclared(type), this.settings, this),
    );
  }

  /** An object's members follow its own `coerce`, not that of the member that holds it. A converter's wire follows that. */
  heedsCoerce(type: Type): boolean {
    const { kind } = descriptorOf(type);
    return (kind !== 'class' && kind !== 'object') || this.converters(type).length > 0;
  }

  /** Whether values of this type are plainly objects of named members, so that those can sit in another object. */
  isRecord(descriptor: AnyDescriptor): descriptor is ObjectDescriptor {
    if (descriptor.kind !== 'class') return descriptor.kind === 'object';
    return remember(this.records, descriptor, () => {
      const { members, union, annotated } = annotationsUnder(descriptor.of, this.settings);
      return (
        !union &&
        (annotated || !usesToJson(descriptor.of)) &&
        !opaqueBase(descriptor.of) &&
        ![...members.values()].some((member) => member.soleValue) &&
        this.converters(descriptor.of).every((converter) => this.converters(Object).includes(converter))
      );
    });
  }
}
