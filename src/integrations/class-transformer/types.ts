// The type that `@Type` gives a member.
import * as t from '../../t';
import { callThunk } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import { setupError } from '../../errors/json-error';
import { hasTag } from '../../json/value';
import { extendsClass } from '../../metadata/identity';
import type { AnyConverter, Class, Type } from '../../types/model';
import { discriminated } from './discriminator';
import type { AdaptedConversion } from './feature';
import type { TypeEntry } from './storage';

const SCALARS: readonly unknown[] = [String, Number, Boolean, Date];

/** The class that `@Type` names. */
export function namedBy({ typeFunction, reflectedType }: TypeEntry): Class {
  if (typeFunction?.length) {
    throw setupError(
      'its @Type chooses by the input, which is not supported. Give it a discriminator, or use t.oneOf.',
    );
  }
  const named = typeFunction ? callThunk(typeFunction) : reflectedType;
  if (typeof named !== 'function') throw setupError('its @Type names no class. Write @Type(() => TheClass).');
  return named as Class;
}

export function isScalar(type: unknown): boolean {
  return SCALARS.includes(type);
}

/** For a member whose container is not known, such as one of type `Photo[] | null`: the value's shape decides. */
function byShape(item: Type): AnyConverter {
  const [list, set, map] = [t.array(item), t.set(item), t.map(String, item, { format: 'object' })];
  const containerOf = (value: object): Type => (hasTag(value, 'Set') ? set : hasTag(value, 'Map') ? map : item);
  return {
    read: (json, ctx) => ctx.read(json, Array.isArray(json) ? list : item) as unknown,
    write: (value, ctx) => ctx.write(value, Array.isArray(value) ? list : containerOf(Object(value) as object)),
  };
}

function inContainer(item: Type, reflected: unknown): Type {
  const is = (container: Class): boolean =>
    typeof reflected === 'function' && extendsClass(reflected as Class, container);
  if (item === Array || item === Set || item === Map) return item;
  if (is(Array)) return t.array(item);
  if (is(Set)) return t.set(item);
  if (is(Map)) return t.map(String, item, { format: 'object' });
  if (item === Object || (reflected !== undefined && reflected !== Object)) return item;
  return isScalar(item) ? t.oneOf(item, [item]) : byShape(item);
}

/** As in class-transformer, the member may be missing or `null`, and `"12"` is a `Number`. */
export function applyType(member: Member, entry: TypeEntry): void {
  const { discriminator, keepDiscriminatorProperty = false } = entry.options ?? {};
  const item = discriminator ? discriminated(discriminator, keepDiscriminatorProperty) : namedBy(entry);
  member.type = inContainer(item, entry.reflectedType);
  const conversion: AdaptedConversion = { ...member.conversion, isInferred: true, coerces: isScalar(item) };
  member.conversion = conversion;
}
