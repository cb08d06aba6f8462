import { addFeaturesOf } from '../metadata/features';
import { annotationsOf, annotationsUnder } from '../metadata/read';
import type { AnyConverter, Contract, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { buildClassContract, buildPlainContract } from './build-object';
import { constructionOf } from './construction';
import {
  type AnyDescriptor,
  type ObjectDescriptor,
  cacheKeyOf,
  descriptorOf,
  featureOfKind,
  isWrapper,
  remember,
} from './descriptors';
import { type ContractFeature, type Contracts, firstOf } from './feature';
import { asDeclared } from './held-naming';
import type { ObjectContract, ObjectRequest } from './object-contract';
import { opaqueBase } from './platform';

type ContractsByNaming = Map<ObjectRequest['naming'], ObjectContract>;

/** Builds each type's contract once, for one set of options. */
export class ContractResolver implements Contracts {
  private readonly objects = new WeakMap<AnyDescriptor, ContractsByNaming>();
  /** Reading may call a constructor that writing may not, and so sees other fields. Such contracts are kept apart. */
  private readonly objectsForReading = new WeakMap<AnyDescriptor, ContractsByNaming>();
  private readonly sampled = new WeakMap<AnyDescriptor, boolean>();
  private readonly records = new WeakMap<AnyDescriptor, boolean>();
  private readonly features = new WeakMap<AnyDescriptor, readonly ContractFeature[]>();
  private readonly userConverters = new WeakMap<object, readonly AnyConverter[]>();

  /** `common` are the features that the entry point and the options have chosen for every type. */
  constructor(
    readonly settings: Settings,
    readonly common: readonly ContractFeature[],
  ) {}

  resolve(type: Type): Contract {
    const descriptor = this.withDefaults(descriptorOf(type));
    const shown = firstOf(this.featuresOf(descriptor), (feature) => feature.resolve?.(descriptor, this));
    if (shown) return shown;
    return descriptor.kind === 'class' || descriptor.kind === 'object'
      ? this.object(descriptor, { reading: true })
      : (descriptor as Contract);
  }

  /** The features that a descriptor or a class's annotations have brought, and then the common ones. */
  featuresOf(descriptor: AnyDescriptor): readonly ContractFeature[] {
    return remember(this.features, descriptor, () => {
      const found = new Set<ContractFeature>();
      const feature = featureOfKind(descriptor);
      if (feature) found.add(feature);
      if (descriptor.kind === 'class') {
        const annotations = annotationsUnder(descriptor.of, this.settings);
        addFeaturesOf(annotations, found);
        for (const member of annotations.members.values()) addFeaturesOf(member, found);
      }
      return [...[...found].filter((own) => !this.common.includes(own)), ...this.common];
    });
  }

  /** A descriptor with the call's options for its kind beneath its own. */
  withDefaults<S extends AnyDescriptor>(descriptor: S): S {
    const feature: ContractFeature | undefined = featureOfKind(descriptor);
    const defaults = descriptor.kind === 'date' ? this.settings.dates : feature?.defaults?.(this.settings);
    return defaults ? { ...defaults, ...descriptor } : descriptor;
  }

  object(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract {
    const build = (): ObjectContract =>
      descriptor.kind === 'class'
        ? buildClassContract(descriptor, this.settings, this.featuresOf(descriptor), request)
        : buildPlainContract(descriptor, this.settings, this.common, request);
    if (request.sample) return build();
    const cache = request.reading && this.needsSample(descriptor) ? this.objectsForReading : this.objects;
    const byNaming = remember(cache, descriptor, (): ContractsByNaming => new Map());
    return remember(byNaming, request.naming, build);
  }

  /** Whether writing can learn the fields only from an instance, because it may not call the constructor. */
  needsSample(descriptor: ObjectDescriptor): boolean {
    if (descriptor.kind !== 'class') return false;
    return remember(this.sampled, descriptor, () => {
      const { parameterless, members } = constructionOf(descriptor.of, annotationsOf(descriptor.of));
      return !parameterless && !members;
    });
  }

  /** The converters that stand before a type's built-in one. */
  converters(type: Type): readonly AnyConverter[] {
    const descriptor = descriptorOf(type);
    if (isWrapper(descriptor) || descriptor.kind === 'converter') return [];
    return remember(this.userConverters, cacheKeyOf(type), () => {
      const found = this.featuresOf(descriptor).flatMap(
        (feature) => feature.converters?.(asDeclared(type), this) ?? [],
      );
      return [...new Set(found)];
    });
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
      const annotations = annotationsUnder(descriptor.of, this.settings);
      return (
        !this.featuresOf(descriptor).some((feature) => feature.isOpaque?.(annotations, descriptor.of)) &&
        !opaqueBase(descriptor.of) &&
        this.converters(descriptor.of).every((converter) => this.converters(Object).includes(converter))
      );
    });
  }
}
