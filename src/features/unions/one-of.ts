// `t.oneOf`, as `choosing/` needs to know it.
import {
  type AnyDescriptor,
  type DescriptorOf,
  descriptorOf,
  featureOfKind,
  remember,
} from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { setupError } from '../../errors/json-error';
import { prototypeOf } from '../../json/value';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import { isKind } from '../../types/kinds';
import type { Type } from '../../types/model';
import type { Seed } from '../choosing/case-index';
import { ByShapeConverter, type Case } from '../choosing/converter';
import type { Use } from '../shapes/literals';
import { type ShapingFeature, builtInShapeOf, shapeOf } from '../shapes/of-type';
import type { Choice } from '../shapes/shape';
import { caseLabelOf } from './labels';
import { Overlap, refuseOverlap } from './overlap';

/** A descriptor of the plug-in's output may bring what the build has noted of its cases. See `quick-unions/`. */
export interface Seeded {
  readonly seedFor?: (registry: Registry, coerce: boolean) => Seed | undefined;
}

type OneOf = DescriptorOf<'oneOf'> & Seeded;

/** The feature of a union that is chosen by shape. Inside a `t.oneOf`, such a union stands for its cases. */
export interface SpreadingFeature extends ShapingFeature {
  casesOf?(descriptor: AnyDescriptor, registry: Registry): readonly Case[] | undefined;
}

/** The declared cases, with those of a nested `t.oneOf` in its place. The cases of a seeded union are not looked at. */
export function spreadTypes(descriptor: OneOf, resolver: Contracts, outer: readonly object[] = []): readonly Type[] {
  if (descriptor.seedFor) return descriptor.cases;
  return descriptor.cases.flatMap((type) => {
    const inner = descriptorOf(type);
    if (inner.kind !== 'oneOf' || inner.cases.length === 0 || resolver.converters(type).length > 0) return [type];
    return inner === descriptor || outer.includes(inner) ? [] : spreadTypes(inner, resolver, [...outer, descriptor]);
  });
}

function casesOf(descriptor: OneOf, registry: Registry, coerce: boolean): Case[] {
  const { resolver } = registry;
  return spreadTypes(descriptor, resolver).flatMap((type): readonly Case[] => {
    const inner = descriptor.seedFor || resolver.converters(type).length > 0 ? undefined : descriptorOf(type);
    const feature: SpreadingFeature | undefined = inner && featureOfKind(inner);
    return (
      feature?.casesOf?.(inner!, registry) ?? [
        {
          descriptor: lazy(() => descriptorOf(type)),
          converter: lazy(() => registry.converterFor(type, coerce)),
          label: () => caseLabelOf(descriptorOf(type)),
          shape: (direction) => shapeOf(type, { registry, direction, coerce }),
        },
      ]
    );
  });
}

/** Its values are its JSON, so it does not matter which of two such cases reads them. */
function isSelfWritten(type: Type): boolean {
  const descriptor = descriptorOf(type);
  return (
    isKind(descriptor, 'string', 'number', 'int', 'boolean', 'literal', 'uuid', 'uri', 'template', 'never', 'any') &&
    !('as' in descriptor)
  );
}

/** The primitives that the first cases take as they are, before any case that could make something else of them. */
function passingOf(cases: readonly Type[], registry: Registry, coerce: boolean): number {
  let passing = 0;
  for (const type of cases) {
    const descriptor = descriptorOf(type);
    if (registry.resolver.converters(type).length > 0 || 'nonFinite' in descriptor) break;
    if (isSelfWritten(type)) passing |= registry.converterFor(type, coerce).passing;
    else if (!isKind(descriptor, 'object', 'array', 'tuple', 'record')) break;
  }
  return passing;
}

export function oneOfShape(descriptor: OneOf, { registry, direction, coerce }: Use): Choice {
  return { cases: casesOf(descriptor, registry, coerce).map(({ shape }) => lazy(() => shape(direction))) };
}

export function oneOfConverter(descriptor: OneOf, registry: Registry, coerce: boolean): TypeConverter {
  if (descriptor.cases.length === 0) throw setupError('t.oneOf needs at least one type.');
  const { resolver } = registry;
  const own = lazy(() => casesOf(descriptor, registry, coerce));
  const byPrototype = lazy(() => {
    const found = new Map<unknown, number>();
    for (const [index, item] of own().entries()) {
      const type = item.descriptor();
      if (type.kind === 'class') remember(found, type.of.prototype, () => index);
    }
    return found;
  });
  return new ByShapeConverter(
    {
      passing: descriptor.seedFor ? 0 : passingOf(spreadTypes(descriptor, resolver), registry, coerce),
      seed: descriptor.seedFor?.(registry, coerce),
      casesIn: (source) => (source === registry ? own() : casesOf(descriptor, source, coerce)),
      shapeIn: (source, direction) => builtInShapeOf(descriptor, { registry: source, direction, coerce }) as Choice,
      caseOf: (value, isPlain) => (isPlain ? -1 : (byPrototype().get(prototypeOf(value)) ?? -1)),
      parts() {
        const overlap = new Overlap(resolver);
        const arePlain = (...types: Type[]): boolean => types.every((type) => descriptorOf(type).kind === 'object');
        refuseOverlap(
          't.oneOf',
          descriptor.cases,
          descriptorOf,
          (reader, writer) =>
            !(isSelfWritten(reader) && isSelfWritten(writer)) &&
            !arePlain(reader, writer) &&
            overlap.covers(reader, writer),
        );
        // The unions inside check their own cases.
        return descriptor.cases.map((type) => registry.converterFor(type, coerce));
      },
    },
    registry,
  );
}
