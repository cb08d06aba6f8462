// Nest's mapped types, on top of `partial`, `pick` and `omit`.
import { omit, partial, pick } from '../../features/derived/derive';
import type { MemberAnnotations } from '../../metadata/annotations';
import { annotationsOf } from '../../metadata/read';
import { recordOn } from '../../metadata/store';
import type { Class } from '../../types/model';
import { type Carrying, carryMetadata, swaggerProperties } from './carry-metadata';
import { joinedClassAnnotations, joinedMembers } from './intersection';
import { rulesOf } from '../class-validator/rules';

type Fields<T> = { [K in keyof T]: T[K] } & {};
type AllOf<Types> = Types extends readonly [Class<infer First>, ...infer Rest] ? First & AllOf<Rest> : unknown;
type Keyed = Class<Record<PropertyKey, unknown>>;

/** Below target ES2022, a field that has only other libraries' decorators shows nowhere but in their metadata. */
function withAllFields(source: Class): Keyed {
  const { members, name, options, isStrict } = annotationsOf(source);
  const unseen = [...rulesOf(source).map((rule) => rule.propertyName), ...swaggerProperties(source)].filter(
    (property) => !members.has(property) && !(property in (source.prototype as object)),
  );
  if (unseen.length === 0 || isStrict || options?.members === 'decorated') return source as Keyed;
  const extended = class extends (source as new (...args: unknown[]) => object) {};
  Object.defineProperty(extended, 'name', { value: name });
  for (const property of unseen) recordOn(extended.prototype).members.set(property, {});
  return extended as Class as Keyed;
}

function carried<T>(source: Class, derived: Class, carrying: Carrying): T {
  carryMetadata(source, derived, carrying);
  return derived as T;
}

/**
 * `partial`, with the rules of class-validator and Swagger. Those rules pass over `null`, unless `skipNullProperties`
 * is `false`.
 * @example
 * class UpdateUser extends PartialType(CreateUser) {}
 */
export function PartialType<T extends object>(
  type: Class<T>,
  { skipNullProperties = true }: { readonly skipNullProperties?: boolean } = {},
): new () => Partial<T> {
  const isAbsent = (value: unknown): boolean => value === undefined || (skipNullProperties && value === null);
  return carried(type, partial(withAllFields(type)), { keeps: () => true, isAbsent });
}

/** `pick`, with the rules of class-validator and Swagger. */
export function PickType<T extends object, const K extends keyof T>(
  type: Class<T>,
  keys: readonly K[],
): new () => Fields<Pick<T, K>> {
  return carried(type, pick(withAllFields(type), keys), { keeps: (property) => keys.includes(property as K) });
}

/** `omit`, with the rules of class-validator and Swagger. */
export function OmitType<T extends object, const K extends keyof T>(
  type: Class<T>,
  keys: readonly K[],
): new () => Fields<Omit<T, K>> {
  return carried(type, omit(withAllFields(type), keys), { keeps: (property) => !keys.includes(property as K) });
}

/** The members of all these classes, with the rules of class-validator and Swagger. Of two alike, the later wins. */
export function IntersectionType<const Types extends readonly Class<object>[]>(
  ...types: Types
): new () => Fields<AllOf<Types>> {
  const parts = types.map((type) => omit(withAllFields(type), []));
  const joined = class {
    constructor() {
      for (const Part of parts) Object.assign(this, new Part());
    }
  };
  Object.defineProperty(joined, 'name', { value: `Intersection${types.map(({ name }) => name).join('')}` });
  for (const { prototype } of parts) {
    for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(prototype as object)))
      if (name !== 'constructor') Object.defineProperty(joined.prototype, name, method);
  }
  const record = Object.assign(recordOn(joined.prototype), {
    ...joinedClassAnnotations(parts, joined.name),
    mayBeEmpty: true,
    derivedFrom: { sources: types, keeps: () => true },
  });
  let members: Map<string, MemberAnnotations> | undefined;
  Object.defineProperty(record, 'members', { get: () => (members ??= joinedMembers(parts, joined.name)) });
  for (const type of types) carryMetadata(type, joined, { keeps: () => true });
  return joined as new () => Fields<AllOf<Types>>;
}
