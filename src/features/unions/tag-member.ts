// A class's member under the tag's key, such as `readonly action = 'opened'`. TypeScript can narrow on it.
import { orUndefined } from '../../contracts/class-members';
import { constructionOf } from '../../contracts/construction';
import { type ClassDescriptor, unwrap } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import { applyNaming } from '../../contracts/naming';
import type { ObjectContract } from '../../contracts/object-contract';
import { spareOf } from '../../contracts/spare';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import type { JsonObject } from '../../json/value';
import { annotationsOf } from '../../metadata/read';
import type { Tag, UnionDefaults } from '../../types/descriptor-options';
import { isKind, isOneOf } from '../../types/kinds';

type TagSettings = Pick<UnionDefaults, 'encoding' | 'fields' | 'unwrapRecord' | 'tagNaming' | 'fieldNaming'> & {
  readonly tag: string;
};

/** Whether the tag stands among the case's named fields. */
export function hasInlineTag({ encoding, fields, unwrapRecord }: TagSettings): boolean {
  return encoding === 'internal' && (fields === 'named' || unwrapRecord === true);
}

export function tagMemberOf(
  { members, plain }: ObjectContract,
  tag: string,
  caseSensitive: boolean,
): Member | undefined {
  const isTag = (name: string): boolean => (caseSensitive ? name === tag : name.toLowerCase() === tag.toLowerCase());
  return plain ? undefined : members.find(({ name, isPlaced }) => !isPlaced && isTag(name));
}

/** The values that the member's declaration allows: those of its literal type, or else the one that it starts with. */
function valuesOf(member: Member, { type }: ObjectContract): { values: readonly unknown[]; isClosed: boolean } {
  const { core } = unwrap(member.type);
  if (core.kind === 'literal') return { values: core.values.filter((value) => value !== null), isClosed: true };
  const isComputed = !member.readable && constructionOf(type, annotationsOf(type)).parameterless;
  const initial = isComputed
    ? orUndefined(() => (spareOf(type).instance as JsonObject)[member.property])
    : member.defaults.initial?.value;
  return { values: initial === undefined ? [] : [initial], isClosed: false };
}

/** Whether a tag is a value of the member's type. */
function canHold({ type }: Member, tag: Tag): boolean {
  const { core, wrappers } = unwrap(type);
  if (wrappers.some(({ kind }) => kind === 'option')) return false;
  return (
    isKind(core, 'any', 'literal', 'enum', 'converter') || (core.kind === 'int' ? 'number' : core.kind) === typeof tag
  );
}

/** One case for each value of the class's tag member, or nothing if it has no such member. */
export function casesByTagMember<C extends { descriptor: ClassDescriptor; tags: readonly Tag[] }>(
  whole: C,
  options: TagSettings,
  resolver: Contracts,
): (C & { literal: Tag; tagMember: Member })[] | undefined {
  if (
    !hasInlineTag(options) ||
    resolver
      .converters(whole.descriptor.of)
      .some((converter) => converter.for || !resolver.converters(Object).includes(converter))
  )
    return undefined;
  const contract = resolver.object(whole.descriptor, { reading: false, naming: options.fieldNaming });
  const tagMember = tagMemberOf(contract, options.tag, resolver.settings.caseSensitive);
  if (!tagMember) return undefined;
  const { values, isClosed } = valuesOf(tagMember, contract);
  const named = annotationsOf(contract.type).tags;
  const isTag = (value: unknown): value is Tag =>
    isOneOf(typeof value, 'string', 'number', 'boolean') && value !== '' && (!named || named.includes(value as Tag));
  const literals = (named && !isClosed ? named : values) as readonly Tag[];
  const stray = values.find((value) => !isTag(value)) ?? literals.find((tag) => !canHold(tagMember, tag));
  if (stray !== undefined || (values.length === 0 && !named)) {
    throw setupError(
      `${contract.label}.${tagMember.property}: the key ${quote(options.tag)} is the union's tag. Rename or ignore the member, or set the tag option. To hold the tag, it needs a literal type or value that agrees with any @JsonName.`,
    );
  }
  // A name that is no value of the type is read as the first one.
  const aliases = named?.filter((tag) => !literals.includes(tag)) ?? [];
  return literals.map((literal, index) => {
    const tag = typeof literal === 'string' && !named ? applyNaming(options.tagNaming, literal) : literal;
    return { ...whole, tags: index === 0 ? [tag, ...aliases] : [tag], formerTag: undefined, literal, tagMember };
  });
}
