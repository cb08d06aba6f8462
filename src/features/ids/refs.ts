// `t.ref`. It means nothing without a `@JsonId`, so that decorator brings the code that links the two.
import type { DescriptorOf } from '../../contracts/descriptors';
import type { Draft } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import type { Slot } from '../../converters/objects/plan';
import { defineFeature, featureAt } from '../../metadata/features';
import type { Registry, TypeConverter } from '../../runtime/converter';
import { effectiveType } from '../converters/annotations';
import { idMemberOf } from './id-member';

export interface Ids extends Feature {
  refConverter(descriptor: DescriptorOf<'ref'>, registry: Registry, coerce: boolean): TypeConverter;
  /** Edits the slot of a member whose type has a `t.ref` in it. */
  holdRef(slot: Draft<Slot>): void;
}

const idsInUse = (): Ids | undefined => featureAt('isId') as Ids | undefined;

export const refs = defineFeature<Feature>(['t.ref'], {
  build(descriptor: DescriptorOf<'ref'>, registry, coerce) {
    // Where no class has an id, this raises the setup error.
    if (!idsInUse()) idMemberOf(descriptor, registry.resolver);
    return idsInUse()!.refConverter(descriptor, registry, coerce);
  },

  writtenAs: (descriptor: DescriptorOf<'ref'>, resolver) => effectiveType(idMemberOf(descriptor, resolver)),

  slot: (slot) => idsInUse()?.holdRef(slot),
});
