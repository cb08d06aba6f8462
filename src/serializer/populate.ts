import { unwrap } from '../contracts/descriptors';
import { setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { derivationOf } from '../features/derived/annotations';
import { patchWriter } from '../features/merging/patches';
import { populatingEntries, populatingMembers } from '../features/merging/populate';
import { asBytes } from '../json/decode';
import { hasTag, isObject, isPlainObject } from '../json/value';
import { classOf, isInstanceOf } from '../metadata/identity';
import type { TypeConverter } from '../runtime/converter';
import { isKind } from '../types/kinds';
import type { Class } from '../types/model';
import type { Configuration } from './configuration';
import { readText } from './read';
import { readPlain } from './read-plain';
import { Failure } from './result';
import { AS_TEXT, writeWith } from './write';

function populating(target: object, { registry, settings }: Configuration): TypeConverter {
  const type = settings.type ?? (isObject(target) ? classOf(target) : Object);
  const { core } = unwrap(type);
  if (isObject(target) && (core.kind === 'class' || core.kind === 'object')) {
    return registry.container(populatingMembers(core, target, registry), core);
  }
  const hasEntries =
    core.kind === 'map' ? hasTag(target, 'Map') : isKind(core, 'record', 'any') && isPlainObject(target);
  if (hasEntries && settings.merge !== 'replace' && Object.isExtensible(target))
    return populatingEntries(type, target, registry);
  throw setupError(
    `populate takes an instance first, or a plain object with the type option or with merge; found ${describe(target)}.`,
  );
}

/** Whether `partial`, `pick` or `omit` made `type` from a class of the target's. */
function isDerivedFor(type: Class, target: object): boolean {
  const sources = derivationOf(type)?.sources ?? [];
  return sources.some((source) => isInstanceOf(target, source) || isDerivedFor(source, target));
}

export function populateTarget(config: Configuration, target: object, given: unknown): unknown {
  const converter = populating(target, config);
  const isPatch = isObject(given) && !isPlainObject(given) && isDerivedFor(classOf(given), target);
  const input = isPatch ? writeWith(patchWriter(classOf(given), config.registry), config, given, AS_TEXT) : given;
  if (input instanceof Failure) return input;
  if (typeof input !== 'string' && !asBytes(input)) return readPlain(converter, input, config);
  const outcome = readText(converter, input, config);
  // The text of a patch is our own, so its lines would mean nothing to the caller.
  return isPatch && outcome instanceof Failure
    ? new Failure(outcome.problems.map((problem) => ({ ...problem, position: undefined })))
    : outcome;
}
