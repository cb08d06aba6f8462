// The order of a type's converters stands here and nowhere else. `chain.ts` builds converters by it, and `schema/`
// describes them by it.
import {
  ANY,
  type AnyDescriptor,
  type WrapperDescriptor,
  descriptorOf,
  unthunk,
  unwrap,
} from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { AnyConverter, Type } from '../../types/model';
import { familyOf } from '../families/family';

/** A type that is neither a wrapper nor a converter, and so has a built-in converter. */
export type CoreDescriptor = Exclude<AnyDescriptor, { kind: 'converter' } | { inner: Type }>;

/** What a value of one type passes through, from the outside in. */
export interface ConverterOrder {
  readonly wrappers: readonly WrapperDescriptor[];
  /** The member's converter, then a converter that was given as the type. */
  readonly declared: readonly AnyConverter[];
  /** The `converters` option from first to last, then the class's converter. */
  readonly general: readonly AnyConverter[];
  /** Whether `general` lacks one that usually serves `core`. */
  readonly leavesOut: boolean;
  /** Whether all after `declared` is just `core` as another type, whose converter or schema can be used again. */
  readonly endsInOtherType: boolean;
  /** The type that is left for the built-in converter. */
  readonly core: Type;
}

export interface OrderOptions {
  /** A member's converter. */
  readonly first?: AnyConverter | undefined;
  /** The converter whose wire this type is. It is left out, so that it never leads back to itself. */
  readonly except?: AnyConverter | undefined;
}

function generalConverters(type: Type, resolver: Contracts): readonly AnyConverter[] {
  const all = resolver.converters(type);
  const descriptor = descriptorOf(type);
  const union = descriptor.kind === 'class' && !descriptor.members ? familyOf(descriptor.of)?.owner : undefined;
  // A case's own converters stand inside its union, so that it keeps its tag.
  return union ? all.filter((converter) => resolver.converters(union).includes(converter)) : all;
}

export function converterOrderOf(type: Type, resolver: Contracts, options?: OrderOptions): ConverterOrder {
  const { first, except } = options ?? {};
  const { wrappers, core: descriptor } = unwrap(type);
  const declared = first ? [first] : [];
  let core = unthunk(wrappers.at(-1)?.inner ?? type);
  if (descriptor.kind === 'converter') {
    if (descriptor.converter !== first) declared.push(descriptor.converter);
    core = descriptor.converter.for ?? ANY;
  }
  const usual = generalConverters(core, resolver);
  const general = usual.filter((converter) => converter !== except && !declared.includes(converter));
  const leavesOut = general.length < usual.length;
  const endsInOtherType = !leavesOut && (options !== undefined || core !== unthunk(type));
  return { wrappers, declared, general, leavesOut, endsInOtherType, core };
}
