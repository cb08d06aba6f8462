import {
  type AnyDescriptor,
  type ClassDescriptor,
  type DescriptorOf,
  callThunk,
  descriptorOf,
} from '../../contracts/descriptors';
import type { Contracts, WrittenKind } from '../../contracts/feature';
import { kindOfAll } from '../../contracts/written-kind';
import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import { isSameClass } from '../../metadata/identity';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { isExtensionData } from '../extension-data/annotations';
import { familyOf } from '../families/family';
import { oneOfConverter } from './by-shape';
import { type UnionScope, familyScope } from './cases';
import { type UnionContract, unionOf } from './contract';
import { favouring } from './favourites';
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
export const unionClasses = defineFeature<Feature>(['union'], {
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
});

/** A descriptor that may bring a quicker converter of its own. See `quick-unions/`. */
export interface Hurried {
  readonly quickly?: (registry: Registry, coerce: boolean) => TypeConverter | undefined;
}

export function taggedConverter(descriptor: DescriptorOf<'union'>, registry: Registry): TypeConverter {
  const union = unionOf(descriptor, registry.resolver);
  const applied = registry.resolver.converters(descriptor as Type);
  return unionConverter(union, { cases: union.cases, applied }, descriptor, registry);
}

/** `t.union`. */
export const unions = defineFeature<Feature>(['t.union'], {
  mapParts: mapCases,

  resolve: (descriptor: DescriptorOf<'union'>, resolver) => unionOf(descriptor, resolver),

  writtenAs: (descriptor: DescriptorOf<'union'>, resolver) => writtenAs(unionOf(descriptor, resolver), resolver),

  build: (descriptor: DescriptorOf<'union'> & Hurried, registry, coerce) =>
    descriptor.quickly?.(registry, coerce) ?? taggedConverter(descriptor, registry),
});

/** A `t.oneOf` of plain objects stands for its cases, so that their literals count in the choice around it. */
function spreadCase(type: Type, resolver: Contracts): Type[] {
  const descriptor = descriptorOf(type);
  if (descriptor.kind !== 'oneOf' || resolver.converters(type).length > 0) return [type];
  const cases = descriptor.cases.flatMap((inner) => spreadCase(inner, resolver));
  return cases.length > 0 && cases.every((inner) => descriptorOf(inner).kind === 'object') ? cases : [type];
}

/** `t.oneOf`. */
export const oneOfs = defineFeature<Feature>(['t.oneOf'], {
  mapParts: mapCases,
  build(descriptor: DescriptorOf<'oneOf'> & Hurried, registry, coerce) {
    const quick = descriptor.quickly?.(registry, coerce);
    if (quick) return quick;
    const cases = descriptor.cases.flatMap((type) => spreadCase(type, registry.resolver));
    const search = oneOfConverter({ ...descriptor, cases }, registry, coerce);
    return favouring(cases, registry, coerce, () => search);
  },
});
