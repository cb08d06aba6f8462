// Which cases a declared type allows, and which of them a value is.
import { orUndefined } from '../../contracts/class-members';
import { nameOf } from '../../contracts/classes';
import type { ClassDescriptor } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { getMember } from '../../converters/objects/access';
import { setupError } from '../../errors/json-error';
import { describe, listChoices } from '../../errors/message';
import { type JsonObject, getOwn, isObject, isPlainObject } from '../../json/value';
import { classOf, extendsClass, isSameClass, lineage } from '../../metadata/identity';
import type { Call } from '../../runtime/call';
import type { AnyConverter, Class } from '../../types/model';
import { type Family, familyOf } from '../families/family';
import { type UnionCase, type UnionContract, unionOf } from './contract';

export interface UnionScope {
  /** The cases that the declared type allows; all, unless it is a subclass of the union's base. */
  readonly cases: readonly UnionCase[];
  /** The declared type, if it is itself a case. It needs no tag to be read. */
  readonly declared?: UnionCase | undefined;
  /** The converters that stand before the whole union. */
  readonly applied: readonly AnyConverter[];
  /** The declared class, if it narrows the union. */
  readonly within?: Class | undefined;
}

/** The cases that are not unions themselves, at any depth. */
export function leafCases(cases: readonly UnionCase[]): UnionCase[] {
  return cases.flatMap((item) => (item.nested ? leafCases(item.nested.union.cases) : item));
}

export function isAllowedBy({ descriptor }: UnionCase, within: Class | undefined): boolean {
  return !within || (descriptor.kind === 'class' && extendsClass(descriptor.of, within));
}

/** The part of `union` that holds instances of `within`. */
export function scopeOf(union: UnionContract, within: Class | undefined, applied: readonly AnyConverter[]): UnionScope {
  const cases = union.cases.filter((item) => leafCases([item]).some((leaf) => isAllowedBy(leaf, within)));
  const declared =
    within && cases.find((item) => isSameClass(within, item.type) || (item.nested && cases.length === 1));
  return { cases, declared, applied, within };
}

/** The case that an object without a tag is, if the scope has one. */
export function impliedCaseOf({ tagless }: UnionContract, { cases, declared }: UnionScope): UnionCase | undefined {
  return tagless && cases.includes(tagless) ? tagless : declared;
}

/** The outermost union that a class is a case of. */
export function outermostFamily(family: Family, resolver: Contracts): Family {
  const [, parent] = lineage(family.owner);
  const outer = parent && familyOf(parent);
  const holds =
    outer &&
    unionOf(outer.descriptor, resolver, outer.owner).cases.some(
      ({ nested, type }) => nested && isSameClass(family.owner, type),
    );
  return holds ? outermostFamily(outer, resolver) : family;
}

/** For a class that carries or inherits a `@JsonUnion`: that union, and the cases that are of this class. */
export function familyScope(
  { of: type, members }: ClassDescriptor,
  resolver: Contracts,
): (UnionScope & { union: UnionContract }) | undefined {
  const own = members ? undefined : familyOf(type);
  if (!own) return undefined;
  const { descriptor, owner } = outermostFamily(own, resolver);
  const union = unionOf(descriptor, resolver, owner);
  const scope = scopeOf(union, type, resolver.converters(owner));
  // A base may also list cases that do not extend it.
  if (isSameClass(owner, type))
    return {
      ...scope,
      union,
      cases: union.cases,
      within: undefined,
      declared: union.cases.find((item) => isSameClass(type, item.type)),
    };
  if (scope.cases.length === 0)
    throw setupError(`${nameOf(type)} is not a case of ${nameOf(own.owner)}. Add it to the list in @JsonUnion.`);
  return { ...scope, union };
}

/** Of the cases that one class gives, the one that its tag member says. An unset member means the first. */
function byTagMember<C extends { item: UnionCase }>(cases: readonly C[], value: object): C | undefined {
  const member = cases[0]!.item.tagMember;
  const held =
    member && orUndefined(() => (isPlainObject(value) ? getOwn(value, member.property) : getMember({ member }, value)));
  return held === undefined ? cases[0] : cases.find(({ item }) => item.literal === held);
}

/** Finds the case of a value that is to be written. */
export function caseFinder<C extends { item: UnionCase }>(
  union: UnionContract,
  cases: readonly C[],
  declared?: UnionCase,
): (value: JsonObject) => C | undefined {
  const byClass = new Map<unknown, C[]>();
  const byLiteral = new Map<unknown, C>();
  for (const found of cases) {
    for (const { descriptor } of leafCases([found.item])) {
      if (descriptor.kind === 'class')
        byClass.set(descriptor.of.prototype, [...(byClass.get(descriptor.of.prototype) ?? []), found]);
      else byLiteral.set(found.item.literal, found);
    }
  }
  const own = cases.filter(({ item }) => item.type === declared?.type);
  return (value) => {
    const ofClass =
      byClass.get(Object.getPrototypeOf(value)) ?? (own.length > 0 && isPlainObject(value) ? own : undefined);
    if (ofClass) return byTagMember(ofClass, value);
    return isPlainObject(value)
      ? (byLiteral.get(getOwn(value, union.options.tag)) ?? byLiteral.get(undefined))
      : undefined;
  };
}

export function notACase(union: UnionContract, value: unknown, call: Call): unknown {
  if (!isObject(value)) return call.expected(`a case of ${union.label}`, value);
  const own = leafCases(union.cases).filter(({ type }) => isSameClass(classOf(value), type));
  if (
    own.length > 0 &&
    !byTagMember(
      own.map((item) => ({ item })),
      value,
    )
  ) {
    const tags = listChoices(own.map(({ literal }) => literal));
    return call.under(union.options.tag, call.fail('unknown_tag', `${describe(value)} must hold ${tags} as its tag.`));
  }
  if (own.length > 0)
    return call.fail('unknown_tag', [`${describe(value)} is not of the declared class.`, `Declare ${union.label}.`]);
  const remedy = isPlainObject(value)
    ? "Pass an instance, or set the tag's key to a declared literal."
    : `Add ${nameOf(classOf(value))} to its cases.`;
  return call.fail('unknown_tag', [`${describe(value)} is not a case of ${union.label}.`, remedy]);
}

/** The scope of the union that a case is. */
export function nestedScope({ nested, type }: UnionCase, { within, applied }: UnionScope): UnionScope {
  const { union } = nested!;
  if (within && !isSameClass(within, type)) return scopeOf(union, within, applied);
  return { cases: union.cases, declared: union.cases.find((item) => item.type === type), applied };
}
