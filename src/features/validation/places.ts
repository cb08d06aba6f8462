// A check speaks of properties, and an issue of JSON keys. These functions lead from the one to the other.
import { descriptorOf, unwrap } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import { opaqueBase } from '../../contracts/platform';
import type { Path } from '../../errors/issue';
import { isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import type { Type } from '../../types/model';
import { belowOf } from '../paths/annotations';
import { isFlattened, prefixOf } from '../placements/flattened';
import { isSoleValue } from '../sole-values/annotations';

/** A part of a value, and where its JSON stands. */
export interface Place {
  readonly value: unknown;
  /** As declared, if that is known. Only this tells the keys of a plain object. */
  readonly type?: Type | undefined;
  readonly path: Path;
  /** Of the flattened members that lead here. */
  readonly prefix: string;
}

function memberOf({ value, type }: Place, property: string, resolver: Contracts): Member | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const declared = type && unwrap(type).core;
  const cases =
    declared && 'cases' in declared && Array.isArray(declared.cases) ? (declared.cases as Type[]) : undefined;
  const candidates = isPlainObject(value) ? (cases?.map(descriptorOf) ?? [declared]) : [descriptorOf(classOf(value))];
  return candidates
    .flatMap((descriptor) => {
      if (descriptor?.kind !== 'object' && descriptor?.kind !== 'class') return [];
      const sample = resolver.needsSample(descriptor) ? value : undefined;
      const isConverted =
        descriptor.kind === 'class' && (opaqueBase(descriptor.of) || resolver.converters(descriptor.of).length > 0);
      return isConverted ? [] : resolver.object(descriptor, { reading: false, sample }).members;
    })
    .find((member) => member.property === property);
}

/** The place of a member's value. `key` is the one that it was sent under. */
export function placeOfMember(
  { path, prefix }: Place,
  member: Member,
  value: unknown,
  key: Path[number] = prefix + member.name,
): Place {
  const { type } = member;
  if (isFlattened(member)) return { value, type, path, prefix: prefix + prefixOf(member) };
  return { value, type, path: isSoleValue(member) ? path : [...path, key, ...(belowOf(member) ?? [])], prefix: '' };
}

export function placeOf(place: Place, property: string, resolver: Contracts): Place {
  const { value: owner, type, path, prefix } = place;
  const items = owner instanceof Set || owner instanceof Map ? [...(owner.values() as Iterable<unknown>)] : owner;
  const isEntry = owner instanceof Map && owner.has(property);
  const value: unknown = isEntry ? owner.get(property) : (items as Record<string, unknown> | undefined)?.[property];
  const member = Array.isArray(items) ? undefined : memberOf(place, property, resolver);
  if (member) return placeOfMember(place, member, value);
  const key = Array.isArray(items) && !isEntry && /^\d+$/.test(property) ? Number(property) : prefix + property;
  const core = type && unwrap(type).core;
  const inner = core && ('item' in core ? core.item : 'items' in core ? core.items[Number(key)] : undefined);
  return { value, type: inner, path: [...path, key], prefix: '' };
}

export function keysAlong(start: Place, properties: Path, resolver: Contracts): Path {
  return properties.reduce((place, property) => placeOf(place, String(property), resolver), start).path;
}
