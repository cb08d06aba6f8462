import { type AnyDescriptor, type ClassDescriptor, type DescriptorOf, callThunk } from '../../contracts/descriptors';
import type { Contracts, WrittenKind } from '../../contracts/feature';
import { kindOfAll } from '../../contracts/written-kind';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { isSameClass } from '../../metadata/identity';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { isExtensionData } from '../extension-data/annotations';
import { oneOfConverter } from './by-shape';
import { type UnionScope, familyScope } from './cases';
import { type UnionContract, unionOf } from './contract';
import { familyOf } from './family';
import { hasInlineTag } from './tag-member';
import { UnionConverter } from './tagged';
import { untaggedConverter } from './untagged';

function unionConverter(
  union: UnionContract,
  scope: UnionScope,
  descriptor: AnyDescriptor,
  registry: Registry,
): TypeConverter {
  if (union.options.encoding === 'untagged') return untaggedConverter(union, scope, registry);
  return registry.container(new UnionConverter(union, scope, registry), descriptor, hasInlineTag(union.options));
}

/** The union that a descriptor is, or that its class carries or inherits. */
function contractOf(descriptor: AnyDescriptor, resolver: Contracts): UnionContract {
  if (descriptor.kind === 'union') return unionOf(descriptor, resolver);
  const family = familyOf((descriptor as ClassDescriptor).of)!;
  return unionOf(family.descriptor, resolver, family.owner);
}

function writtenAs({ cases, options }: UnionContract, resolver: Contracts): WrittenKind | Type {
  const fields = cases.map(({ descriptor }) => resolver.object(descriptor, { reading: false }).members);
  if (options.unwrapSingleCase && fields.length === 1 && fields[0]!.length === 1) return fields[0]![0]!.type;
  const areBareTags =
    options.unwrapFieldless && !cases.some(({ nested }) => nested) && fields.flat().every(isExtensionData);
  return areBareTags ? kindOfAll(cases.flatMap(({ tags }) => tags.slice(0, 1))) : 'mixed';
}

function mapCases(descriptor: DescriptorOf<'union' | 'oneOf'>, change: (part: Type) => Type): object {
  const cases = typeof descriptor.cases === 'function' ? callThunk(descriptor.cases) : descriptor.cases;
  const fallback = descriptor.kind === 'union' && descriptor.fallback;
  // The union's own setup check reports cases that are no list.
  return Array.isArray(cases) ? { cases: cases.map(change), ...(fallback && { fallback: change(fallback) }) } : {};
}

/** `@JsonUnion` and `t.union`. */
export const unions = defineFeature<Feature>(['union', 't.union'], {
  mapParts: mapCases,

  isOpaque: () => true,

  resolve(descriptor, resolver) {
    const isBase =
      descriptor.kind === 'class' && !descriptor.members && isSameClass(descriptor.of, familyOf(descriptor.of)?.owner);
    return descriptor.kind === 'union' || isBase ? contractOf(descriptor, resolver) : undefined;
  },

  writtenAs: (descriptor, resolver) => writtenAs(contractOf(descriptor, resolver), resolver),

  build(descriptor, registry) {
    const { resolver } = registry;
    if (descriptor.kind === 'class') {
      const family = familyScope(descriptor, resolver);
      return family && unionConverter(family.union, family, descriptor, registry);
    }
    const union = contractOf(descriptor, resolver);
    const applied = resolver.converters(descriptor as Type);
    return unionConverter(union, { cases: union.cases, applied }, descriptor, registry);
  },
});

/** `t.oneOf`. */
export const oneOfs = defineFeature<Feature>(['t.oneOf'], { mapParts: mapCases, build: oneOfConverter });
