import { type AnyDescriptor, type ClassDescriptor, type DescriptorOf, callThunk } from '../../contracts/descriptors';
import type { Contracts, WrittenKind } from '../../contracts/feature';
import { kindOfAll } from '../../contracts/written-kind';
import { defineFeature } from '../../metadata/features';
import { isSameClass } from '../../metadata/identity';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { isExtensionData } from '../extension-data/annotations';
import { familyOf } from '../families/family';
import type { ShapingFeature } from '../shapes/of-type';
import { type UnionScope, familyScope } from './cases';
import { type UnionContract, unionOf } from './contract';
import { type SpreadingFeature, oneOfConverter, oneOfShape } from './one-of';
import { unionShape } from './shapes';
import { hasInlineTag } from './tag-member';
import { UnionConverter } from './tagged';
import { convertersOf, untaggedCases, untaggedConverter } from './untagged';

function unionConverter(
  union: UnionContract,
  scope: UnionScope,
  descriptor: AnyDescriptor,
  registry: Registry,
): TypeConverter {
  if (union.options.encoding === 'untagged') return untaggedConverter(union, scope, descriptor, registry);
  return registry.container(new UnionConverter(union, scope, registry), descriptor, hasInlineTag(union.options));
}

/** The union that a class carries or inherits. */
function contractOf({ of }: ClassDescriptor, resolver: Contracts): UnionContract {
  const family = familyOf(of)!;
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

/** `@JsonUnion`. */
export const unionClasses = defineFeature<ShapingFeature>(['union'], {
  isOpaque: () => true,

  resolve: (descriptor: ClassDescriptor, resolver) =>
    !descriptor.members && isSameClass(descriptor.of, familyOf(descriptor.of)?.owner)
      ? contractOf(descriptor, resolver)
      : undefined,

  writtenAs: (descriptor: ClassDescriptor, resolver) => writtenAs(contractOf(descriptor, resolver), resolver),

  build(descriptor: ClassDescriptor, registry) {
    const family = familyScope(descriptor, registry.resolver);
    return family && unionConverter(family.union, family, descriptor, registry);
  },

  shape(descriptor: ClassDescriptor, use) {
    const family = familyScope(descriptor, use.registry.resolver);
    return family && unionShape(family.union, family, use);
  },
});

/** A descriptor of the plug-in's output may bring the tags of its cases, so that each is built when a value has its tag. */
export interface WithLazyCases {
  readonly lazyCasesFor?: (registry: Registry, coerce: boolean) => TypeConverter | undefined;
}

function scopeOfAll(descriptor: DescriptorOf<'union'>, union: UnionContract, resolver: Contracts): UnionScope {
  return { cases: union.cases, applied: resolver.converters(descriptor as Type) };
}

export function taggedConverter(descriptor: DescriptorOf<'union'>, registry: Registry): TypeConverter {
  const union = unionOf(descriptor, registry.resolver);
  return unionConverter(union, scopeOfAll(descriptor, union, registry.resolver), descriptor, registry);
}

/** `t.union`. */
export const unions = defineFeature<SpreadingFeature>(['t.union'], {
  mapParts: mapCases,

  resolve: (descriptor: DescriptorOf<'union'>, resolver) => unionOf(descriptor, resolver),

  writtenAs: (descriptor: DescriptorOf<'union'>, resolver) => writtenAs(unionOf(descriptor, resolver), resolver),

  build: (descriptor: DescriptorOf<'union'> & WithLazyCases, registry, coerce) =>
    descriptor.lazyCasesFor?.(registry, coerce) ?? taggedConverter(descriptor, registry),

  shape(descriptor: DescriptorOf<'union'>, use) {
    const union = unionOf(descriptor, use.registry.resolver);
    return unionShape(union, scopeOfAll(descriptor, union, use.registry.resolver), use);
  },

  casesOf(descriptor: DescriptorOf<'union'>, registry) {
    const union = unionOf(descriptor, registry.resolver);
    if (union.options.encoding !== 'untagged') return undefined;
    const scope = scopeOfAll(descriptor, union, registry.resolver);
    return untaggedCases(union, convertersOf(union, scope, registry), descriptor, registry);
  },
});

/** `t.oneOf`. */
export const oneOfs = defineFeature<ShapingFeature>(['t.oneOf'], {
  mapParts: mapCases,
  build: (descriptor: DescriptorOf<'oneOf'>, registry, coerce) => oneOfConverter(descriptor, registry, coerce),
  shape: (descriptor: DescriptorOf<'oneOf'>, use) => oneOfShape(descriptor, use),
});
