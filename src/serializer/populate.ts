import { unwrap } from '../contracts/descriptors';
import { populatingEntries, populatingMembers } from '../converters/populate/populate';
import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { asBytes } from '../json/decode';
import { hasTag, isObject, isPlainObject } from '../json/value';
import { classOf } from '../metadata/identity';
import type { TypeConverter } from '../runtime/converter';
import { withReferences } from '../runtime/references';
import type { Configuration } from './configuration';
import { readPlain, readText } from './read';

function populating(target: object, { registry, settings }: Configuration): TypeConverter {
  const type = settings.type ?? (isObject(target) ? classOf(target) : Object);
  const { core } = unwrap(type);
  if (isObject(target) && (core.kind === 'class' || core.kind === 'object')) {
    return withReferences(populatingMembers(core, target, registry), core, registry);
  }
  const hasEntries =
    core.kind === 'map' ? hasTag(target, 'Map') : /^(record|any)$/.test(core.kind) && isPlainObject(target);
  if (hasEntries && settings.merge !== 'replace' && Object.isExtensible(target))
    return populatingEntries(type, target, registry);
  throw setupError(
    `populate takes an instance first, or a plain object with the type option or with merge; found ${describe(target)}.`,
  );
}

export function populateTarget(config: Configuration, target: object, input: unknown): unknown {
  const converter = populating(target, config);
  return typeof input === 'string' || asBytes(input)
    ? readText(converter, input, config.settings)
    : readPlain(converter, input, config.settings);
}
