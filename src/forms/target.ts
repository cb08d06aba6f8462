import { ANY, type WrapperDescriptor, descriptorOf } from '../contracts/descriptors';
import type { ContractResolver } from '../contracts/resolver';
import { ownConverterOf } from '../features/converters/annotations';
import { type CoreDescriptor, converterOrderOf } from '../features/converters/order';
import { idMemberOf } from '../features/ids/id-member';
import { isKind } from '../types/kinds';
import type { AnyConverter, Type } from '../types/model';
import { fileConverter } from './files';

/** What a type expects of its input, once converters are replaced by their wires. */
export interface Target {
  readonly core: CoreDescriptor | { readonly kind: 'file' };
  readonly wrappers: readonly WrapperDescriptor[];
}

export function targetOf(type: Type, resolver: ContractResolver, first?: AnyConverter, except?: AnyConverter): Target {
  const { wrappers, declared, general, core } = converterOrderOf(type, resolver, { first, except });
  // A converter that serves every type and names no wire says nothing about this one.
  const telling = general.filter((each) => each.wire || each.for || !resolver.converters(ANY).includes(each));
  const converter = [...declared, ...telling].find((each) => each.read);
  const around = (inner: Target): Target => ({ core: inner.core, wrappers: [...wrappers, ...inner.wrappers] });
  if (converter === fileConverter) return { core: { kind: 'file' }, wrappers };
  if (converter) return around(targetOf(converter.wire ?? ANY, resolver, undefined, converter));
  const descriptor = resolver.withDefaults(descriptorOf(core) as CoreDescriptor);
  if (descriptor.kind !== 'ref') return { core: descriptor, wrappers };
  const id = idMemberOf(descriptor, resolver);
  return { core: targetOf(id.type, resolver, ownConverterOf(id)).core, wrappers };
}

export function isList({ core }: Target): boolean {
  return core.kind === 'array' || core.kind === 'set' || core.kind === 'oneOrMany';
}

export function isNullable({ wrappers }: Target): boolean {
  return wrappers.some(({ kind }) => kind === 'nullable' || kind === 'option');
}

/** Whether the type has keys of its own, so that a dot after its key may lead into it. */
export function hasKeys(target: Target, resolver: ContractResolver): boolean {
  const { core } = target;
  if (core.kind === 'oneOf') return core.cases.some((type) => hasKeys(targetOf(type, resolver), resolver));
  if (isList(target) && 'item' in core) return isKind(targetOf(core.item, resolver).core, 'class', 'object', 'union');
  return isKind(core, 'class', 'object', 'union', 'record', 'map');
}
