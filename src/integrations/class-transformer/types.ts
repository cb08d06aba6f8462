// The type that `@Type` gives a member.
import type { TypeHelpOptions } from 'class-transformer';
import * as t from '../../t';
import { orUndefined } from '../../contracts/class-members';
import { callThunk, descriptorOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import { addParts } from '../../contracts/parts';
import { opaqueBase } from '../../contracts/platform';
import { setupError } from '../../errors/json-error';
import { hasTag } from '../../json/value';
import { extendsClass } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { AnyConverter, Class, ConverterContext, Type } from '../../types/model';
import { rulesOf } from '../class-validator/rules';
import { discriminated } from './discriminator';
import type { AdaptedConversion } from './feature';
import { type TypeEntry, hasTransformerDecorators } from './storage';

const SCALARS: readonly unknown[] = [String, Number, Boolean, Date];

/** Gives the type that reads a class which `@Type` names. */
export type ItemOf = (named: Class) => Type;

/** Whether a `@Type`'s function looks at its argument. Many only give it a name, as in `type => Photo`. */
export function choosesByInput({ typeFunction }: TypeEntry): boolean {
  if (!typeFunction?.length) return false;
  let looks = false;
  const place = new Proxy({} as TypeHelpOptions, { get: () => void (looks = true) });
  orUndefined(() => typeFunction(place));
  return looks;
}

/** The class that `@Type` names. */
export function namedBy(entry: TypeEntry): Class {
  const { typeFunction, reflectedType } = entry;
  if (choosesByInput(entry)) {
    throw setupError(
      'its @Type chooses by the input, which is not supported. Give it a discriminator, or use t.oneOf.',
    );
  }
  const named = typeFunction ? callThunk(typeFunction) : reflectedType;
  if (typeof named !== 'function') throw setupError('its @Type names no class. Write @Type(() => TheClass).');
  return named as Class;
}

/** Whether a declared type has the class that `@Type` names in it, and so says at least as much. */
export function isCoveredBy(entry: TypeEntry, declared: Type): boolean {
  if (entry.options?.discriminator) return false;
  const named = choosesByInput(entry) ? undefined : descriptorOf(namedBy(entry));
  const reached = new Set([descriptorOf(declared)]);
  for (const descriptor of reached) if (descriptor.kind !== 'object') addParts(descriptor, reached);
  const parts = [...reached];
  // A subclass may hide more than the declared class does.
  if (named?.kind === 'class') return parts.some((part) => part.kind === 'class' && extendsClass(part.of, named.of));
  return parts.every(({ kind }) => kind !== 'any');
}

export function isScalar(type: unknown): boolean {
  return SCALARS.includes(type);
}

/**
 * For a member whose container is not known, such as one of type `Photo[] | null`: the value's shape decides. The type may
 * also be `string | Photo`, so what is no object stays as it is, as it does in class-transformer.
 */
function byShape(item: Type, named?: Class): AnyConverter {
  const [list, set, map] = [t.array(item), t.set(item), t.map(String, item, { format: 'object' })];
  const containerOf = (value: object): Type => (hasTag(value, 'Set') ? set : hasTag(value, 'Map') ? map : item);
  const stays = (value: unknown, { resolver }: ConverterContext): boolean =>
    typeof value !== 'object' && !!named && (resolver as Contracts).isRecord(descriptorOf(named));
  return {
    read: (json, ctx) => (stays(json, ctx) ? json : (ctx.read(json, Array.isArray(json) ? list : item) as unknown)),
    write: (value, ctx) =>
      stays(value, ctx) ? value : ctx.write(value, Array.isArray(value) ? list : containerOf(Object(value) as object)),
  };
}

/** Such as `Big`: it has no decorators, and a `toJSON` or a constructor that needs arguments. */
function isValueClass(type: Class): boolean {
  const isDecorated = annotationsOf(type).annotated || hasTransformerDecorators(type) || rulesOf(type).length > 0;
  const hasOwnForm = 'toJSON' in (type.prototype as object) || type.length > 0;
  return !isDecorated && !opaqueBase(type) && hasOwnForm;
}

function inContainer(item: Type, reflected: unknown, named?: Class): Type {
  const is = (container: Class): boolean =>
    typeof reflected === 'function' && extendsClass(reflected as Class, container);
  if (item === Array || item === Set || item === Map) return item;
  if (is(Array)) return t.array(item);
  if (is(Set)) return t.set(item);
  if (is(Map)) return t.map(String, item, { format: 'object' });
  if (item === Object || (reflected !== undefined && reflected !== Object)) return item;
  return isScalar(item) ? t.oneOf(item, [item]) : byShape(item, named);
}

/** As in class-transformer, `"12"` is a `Number`. */
export function applyCoercion(member: Member, entry: TypeEntry): void {
  const coerces = !entry.options?.discriminator && !choosesByInput(entry) && isScalar(namedBy(entry));
  const conversion: AdaptedConversion = { ...member.conversion, coerces };
  member.conversion = conversion;
}

/** Whether a member's `@Type` names a class that only a `@Transform` can build. */
export function needsTransform(entry: TypeEntry): boolean {
  return !entry.options?.discriminator && !isScalar(namedBy(entry)) && isValueClass(namedBy(entry));
}

/** As in class-transformer, the member may be missing or `null`. */
export function applyType(member: Member, entry: TypeEntry, itemOf: ItemOf): void {
  const { discriminator, keepDiscriminatorProperty = false } = entry.options ?? {};
  const named = discriminator ? undefined : namedBy(entry);
  const item = named ? itemOf(named) : discriminated(discriminator!, keepDiscriminatorProperty, itemOf);
  member.type = inContainer(item, entry.reflectedType, named);
  member.conversion = { ...member.conversion, isInferred: true };
}
