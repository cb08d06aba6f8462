import type { Type } from '../types/model';
import { type AnyDescriptor, descriptorOf } from './descriptors';
import { type Contracts, type WrittenKind, firstOf } from './feature';

/** A type that is written as its only part may contain itself, so the search gives up at this depth. */
const DEEPEST = 16;

export function kindOfAll(values: Iterable<unknown>): WrittenKind {
  const [kind, ...others] = new Set([...values].map((value) => typeof value));
  return others.length === 0 && (kind === 'string' || kind === 'number' || kind === 'boolean') ? kind : 'mixed';
}

/** For a type whose kind does not depend on another type. */
function ownKind(descriptor: AnyDescriptor): WrittenKind {
  switch (descriptor.kind) {
    case 'number':
    case 'int':
    case 'bigint':
      return descriptor.as ?? 'number';
    case 'date':
      return descriptor.format?.startsWith('unix') ? 'number' : 'string';
    case 'literal':
      return kindOfAll(descriptor.values);
    case 'string':
    case 'url':
      return 'string';
    case 'boolean':
      return 'boolean';
    case 'any':
      return 'unknown';
    default:
      return 'mixed';
  }
}

/** Gives a kind, or the type that is written in place of the whole. */
function step(type: Type, resolver: Contracts): WrittenKind | Type {
  const descriptor = resolver.withDefaults(descriptorOf(type));
  const [converter] = descriptor.kind === 'converter' ? [descriptor.converter] : resolver.converters(type);
  if (converter) return converter.wire ?? 'unknown';
  if (descriptor.kind === 'withDefault') return descriptor.inner;
  const isUnknown = descriptor.kind === 'class' && !resolver.isRecord(descriptor);
  return (
    firstOf(resolver.featuresOf(descriptor), (feature) => feature.writtenAs?.(descriptor, resolver)) ??
    (isUnknown ? 'unknown' : ownKind(descriptor))
  );
}

export function writtenKind(type: Type, resolver: Contracts): WrittenKind {
  let found = step(type, resolver);
  for (let depth = 0; typeof found !== 'string' && depth < DEEPEST; depth++) found = step(found, resolver);
  return typeof found === 'string' ? found : 'unknown';
}
