import type { Type } from '../types/model';
import { type AnyDescriptor, type ClassDescriptor, descriptorOf } from './descriptors';
import { buildEnumContract } from './enum-contract';
import { idMemberOf } from './ids';
import { effectiveType } from './member';
import type { ContractResolver } from './resolver';
import { type UnionContract, familyOf } from './union-contract';

/** The one kind of JSON value that a type is written as; `'mixed'` for several or for containers. */
export type WrittenKind = 'string' | 'number' | 'boolean' | 'mixed' | 'unknown';

/** A type that is written as its only part may contain itself, so the search gives up at this depth. */
const DEEPEST = 16;

const FIXED_KINDS: Partial<Record<AnyDescriptor['kind'], WrittenKind>> = {
  string: 'string',
  uuid: 'string',
  uri: 'string',
  url: 'string',
  bytes: 'string',
  timeSpan: 'string',
  boolean: 'boolean',
  any: 'unknown',
};

function kindOfAll(values: Iterable<unknown>): WrittenKind {
  const [kind, ...others] = new Set([...values].map((value) => typeof value));
  return others.length === 0 && (kind === 'string' || kind === 'number' || kind === 'boolean') ? kind : 'mixed';
}

/** For a type whose kind does not depend on another type. */
function ownKind(descriptor: AnyDescriptor): WrittenKind {
  switch (descriptor.kind) {
    case 'number':
    case 'int':
    case 'bigint':
    case 'decimal':
      return descriptor.as ?? 'number';
    case 'date':
      return descriptor.format?.startsWith('unix') ? 'number' : 'string';
    case 'literal':
      return kindOfAll(descriptor.values);
    case 'enum':
      return kindOfAll(buildEnumContract(descriptor).written.values());
    default:
      return FIXED_KINDS[descriptor.kind] ?? 'mixed';
  }
}

// Each of the next three gives a kind, or the type that is written in place of the whole.

function unionStep({ cases, options }: UnionContract, resolver: ContractResolver): WrittenKind | Type {
  const fields = cases.map(({ descriptor }) => resolver.object(descriptor, { reading: false }).members);
  if (options.unwrapSingleCase && fields.length === 1 && fields[0]!.length === 1) return fields[0]![0]!.type;
  const areBareTags =
    options.unwrapFieldless &&
    !cases.some(({ nested }) => nested) &&
    fields.flat().every(({ role }) => role === 'extensionData');
  return areBareTags ? kindOfAll(cases.flatMap(({ tags }) => tags.slice(0, 1))) : 'mixed';
}

function classStep(descriptor: ClassDescriptor, resolver: ContractResolver): WrittenKind | Type {
  const family = familyOf(descriptor.of);
  if (family) return unionStep(resolver.union(family.descriptor, family.owner), resolver);
  if (resolver.isRecord(descriptor)) return 'mixed';
  const sole = resolver.object(descriptor, { reading: false }).members.find(({ role }) => role === 'soleValue');
  return sole ? effectiveType(sole) : 'unknown';
}

function step(type: Type, resolver: ContractResolver): WrittenKind | Type {
  const descriptor = resolver.withDefaults(descriptorOf(type));
  const [converter] = descriptor.kind === 'converter' ? [descriptor.converter] : resolver.converters(type);
  if (converter) return converter.wire ?? 'unknown';
  if (descriptor.kind === 'ref') return effectiveType(idMemberOf(descriptor, resolver));
  if (descriptor.kind === 'withDefault') return descriptor.inner;
  if (descriptor.kind === 'union') return unionStep(resolver.union(descriptor), resolver);
  return descriptor.kind === 'class' ? classStep(descriptor, resolver) : ownKind(descriptor);
}

export function writtenKind(type: Type, resolver: ContractResolver): WrittenKind {
  let found = step(type, resolver);
  for (let depth = 0; typeof found !== 'string' && depth < DEEPEST; depth++) found = step(found, resolver);
  return typeof found === 'string' ? found : 'unknown';
}
