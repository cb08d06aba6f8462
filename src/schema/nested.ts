// A union that is a case of another: each of its forms has the outer tag as well.
import { unwrap } from '../contracts/descriptors';
import type { Plan } from '../converters/objects/plan';
import type { UnionCase } from '../features/unions/contract';
import type { Tag } from '../types/descriptor-options';
import type { Scope } from './scope';
import type { JsonSchema } from './spelling';

export interface OuterTag {
  readonly key: string;
  /** The outer union's cases that lead here, one for each value of the tag. */
  readonly items: readonly UnionCase[];
  readonly isRequired: boolean;
}

/** Aliases are only read. */
export function tagsOf(items: readonly UnionCase[], { direction }: Scope): Tag[] {
  return items.flatMap(({ tags }) => (direction === 'read' ? tags : tags.slice(0, 1)));
}

/** An inner case that holds the outer tag as a literal stands only under that tag. */
function itemsFor({ key, items }: OuterTag, plan: Plan | undefined): readonly UnionCase[] {
  const member = plan?.contract.members.find(({ property }) => property === (items[0]!.tagMember?.property ?? key));
  const type = member && items[0]!.nested!.heldKey !== undefined ? unwrap(member.type).core : undefined;
  return type?.kind === 'literal' ? items.filter(({ literal }) => type.values.includes(literal!)) : items;
}

/** `form` is an object's schema, and `plan` that of the case that it describes. */
export function withOuterTags(form: JsonSchema, outer: readonly OuterTag[], scope: Scope, plan?: Plan): JsonSchema {
  if (outer.length === 0) return form;
  const tags = Object.fromEntries(
    outer.map((tag) => [tag.key, scope.spelling.values(tagsOf(itemsFor(tag, plan), scope))]),
  );
  // The member that holds an outer tag stands under the tag's key, whatever its own.
  const keyOf = (own: string): string => outer.find(({ items }) => items[0]!.nested!.heldKey === own)?.key ?? own;
  const own = ((form.required ?? []) as string[]).map(keyOf);
  const required = [...new Set([...outer.filter(({ isRequired }) => isRequired).map(({ key }) => key), ...own])];
  const properties = {
    ...tags,
    ...Object.fromEntries(Object.entries(form.properties ?? {}).filter(([key]) => !Object.hasOwn(tags, keyOf(key)))),
  };
  return { ...form, properties, ...(required.length > 0 && { required }) };
}
