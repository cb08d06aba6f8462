import { gather } from '../../contracts/checks';
import { nameOf } from '../../contracts/classes';
import { descriptorOf, isServedBy, unwrap } from '../../contracts/descriptors';
import type { Candidate } from '../../contracts/discover';
import type { ClassOutline, MemberCheck } from '../../contracts/feature';
import type { Feature } from '../../converters/feature';
import { getOwn } from '../../json/value';
import type { MemberAnnotations } from '../../metadata/annotations';
import { defineFeature } from '../../metadata/features';
import { annotationsOf } from '../../metadata/read';
import { isFlattened } from '../placements/flattened';
import { type ConverterAnnotations, type OwnConversion, converterSourcesOf, ownConverterOf } from './annotations';
import { convertersInOrder, memberTypeConverter } from './chain';
import { registeredConvertersOf } from './lookup';
import { stackedConverter } from './stacked';

const converterFitsType: MemberCheck = (member) => {
  const converter = ownConverterOf(member);
  if (!converter?.for) return false;
  const { core } = unwrap(member.type);
  return (
    'item' in core &&
    !isServedBy(core, converter.for) &&
    `its converter is for ${nameOf(converter.for)}, not the whole ${core.kind}. Use it as the item type: @JsonType(${core.kind === 'array' ? '[converter]' : `t.${core.kind}(${'key' in core ? 'K, ' : ''}converter)`}).`
  );
};

/** A type that `t.generic` fills in replaces the member's converters. */
function sourcesOf(
  { property, annotations }: Pick<Candidate, 'property' | 'annotations'>,
  { filledIn }: ClassOutline,
): ConverterAnnotations['converters'] {
  return getOwn(filledIn, property) ? undefined : converterSourcesOf(annotations);
}

/** `@JsonConverter`, a converter as a type, and the `converters` option. */
export const userConverters = defineFeature<Feature>(['converters', 't.converter'], {
  /** A subclass's type replaces its parent's converter too, which would otherwise win. */
  inherit(merged: MemberAnnotations & ConverterAnnotations, _inherited, own) {
    if (own.type && !converterSourcesOf(own)) merged.converters = undefined;
  },

  candidates: (candidates, outline) =>
    candidates.map((candidate) => {
      const sources = sourcesOf(candidate, outline);
      if (!sources) return candidate;
      // A faulty converter is reported when its member is made.
      const type = candidate.annotations.type ?? gather([], '', () => stackedConverter(sources)?.for);
      return { ...candidate, isCustom: true, annotations: { ...candidate.annotations, type } };
    }),

  member(member, outline) {
    const converter = stackedConverter(sourcesOf(member, outline));
    if (converter) member.conversion = { ...member.conversion, converter } as OwnConversion;
  },

  check: converterFitsType,

  converters(type, resolver) {
    const registered = registeredConvertersOf(type, resolver);
    const descriptor = descriptorOf(type);
    const own = descriptor.kind === 'class' && stackedConverter(converterSourcesOf(annotationsOf(descriptor.of)));
    return own ? [...registered, own] : registered;
  },

  memberConverter: (member, { contract }, registry) =>
    ownConverterOf(member) && !isFlattened(member) ? memberTypeConverter(member, registry, contract.coerce) : undefined,

  convert: (type, registry, coerce) =>
    descriptorOf(type).kind === 'converter' || registry.resolver.converters(type).length > 0
      ? convertersInOrder(type, registry, coerce)
      : undefined,
});
