import { classOf } from '../contracts/classes';
import { shapeOf, unwrap } from '../contracts/shape';
import { familyOf } from '../contracts/union-contract';
import { ObjectConverter } from '../converters/object';
import { populating } from '../converters/populate';
import { withReferences } from '../converters/references';
import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { asBytes } from '../json/decode';
import { isObject, isPlainObject } from '../json/value';
import type { Engine } from './engine';
import { readPlain, readText } from './read';

export function populateTarget(engine: Engine, target: object, input: unknown): unknown {
  const { registry, settings } = engine;
  const shape = isObject(target)
    ? unwrap(settings.type ?? (isPlainObject(target) ? Object : classOf(target))).core
    : shapeOf(Object);
  if (shape.kind !== 'class' && shape.kind !== 'object') {
    throw setupError(
      `populate takes an instance first, or a plain object with the type option; found ${describe(target)}.`,
    );
  }
  // A case's tag may be sent along, and is no unknown key.
  const family = shape.kind === 'class' ? familyOf(shape.of) : undefined;
  const union = family && registry.resolver.union(family.shape, family.owner);
  const tag =
    union?.options.encoding === 'internal' ? union.cases.find((item) => item.shape === shape)?.tags[0] : undefined;
  const layout =
    tag === undefined ? {} : { tag, union: { ...union!.options, fields: 'named' as const, unwrapRecord: false } };
  const bound = withReferences(
    populating(new ObjectConverter(shape, registry, layout), target, registry),
    shape,
    registry,
  );
  return typeof input === 'string' || asBytes(input)
    ? readText(bound, input, settings)
    : readPlain(bound, input, settings);
}
