import { descriptorOf, sameType, unwrap } from '../contracts/descriptors';
import { familyOf } from '../contracts/union-contract';
import { ObjectConverter } from '../converters/objects/object-converter';
import { populating } from '../converters/objects/populate';
import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { asBytes } from '../json/decode';
import { isObject, isPlainObject } from '../json/value';
import { classOf } from '../metadata/identity';
import { withReferences } from '../runtime/references';
import type { Configuration } from './configuration';
import { readPlain, readText } from './read';

export function populateTarget(config: Configuration, target: object, input: unknown): unknown {
  const { registry, settings } = config;
  const descriptor = isObject(target)
    ? unwrap(settings.type ?? (isPlainObject(target) ? Object : classOf(target))).core
    : descriptorOf(Object);
  if (descriptor.kind !== 'class' && descriptor.kind !== 'object') {
    throw setupError(
      `populate takes an instance first, or a plain object with the type option; found ${describe(target)}.`,
    );
  }
  // A case's tag may be sent along, and is no unknown key.
  const family = descriptor.kind === 'class' ? familyOf(descriptor.of) : undefined;
  const union = family && registry.resolver.union(family.descriptor, family.owner);
  const tag =
    union?.options.encoding === 'internal'
      ? union.cases.find((item) => sameType(item.descriptor, descriptor))?.tags[0]
      : undefined;
  const placement =
    tag === undefined ? {} : { tag, union: { ...union!.options, fields: 'named' as const, unwrapRecord: false } };
  const converter = withReferences(
    populating(new ObjectConverter(descriptor, registry, placement), target, registry),
    descriptor,
    registry,
  );
  return typeof input === 'string' || asBytes(input)
    ? readText(converter, input, settings)
    : readPlain(converter, input, settings);
}
