import type { Class, Type, UnionContract as PublicUnionContract } from '../../types/model';
import { nameOf } from '../../contracts/classes';
import {
  ANY,
  type DescriptorOf,
  type ObjectDescriptor,
  callThunk,
  descriptorOf,
  labelOf,
  remember,
  unthunk,
} from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { heldNamingOf, withNaming } from '../../contracts/held-naming';
import type { Member } from '../../contracts/member';
import { applyNaming } from '../../contracts/naming';
import { opaqueBase } from '../../contracts/platform';
import type { ContractResolver } from '../../contracts/resolver';
import { setupError } from '../../errors/json-error';
import { listLabels, quote } from '../../errors/message';
import { getOwn } from '../../json/value';
import { isSameClass, isStandIn, lineage } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { Tag } from '../../types/descriptor-options';
import type { Settings } from '../../types/settings';
import { familyOf } from '../families/family';
import type { UnionSettings } from '../placements/case';
import { caseLabelOf } from './labels';
import { casesByTagMember, hasInlineTag } from './tag-member';

export interface UnionCase {
  readonly type: Type;
  /** For a plain-object case, without its tag member. */
  readonly descriptor: ObjectDescriptor;
  readonly tags: readonly Tag[];
  /** The tag that the first release wrote for a class that a decorator had replaced. It is still read. */
  readonly formerTag?: Tag | undefined;
  /** What the case holds under the tag's key: in a plain object's literal, or in a class's `tagMember`. */
  readonly literal?: Tag;
  readonly tagMember?: Member;
  /** The case is itself a union, with another key for its tag. If its cases have a member for this tag, `heldKey` is that member's key. */
  readonly nested?: { readonly union: UnionContract; readonly heldKey: string | undefined };
}

export interface UnionContract extends PublicUnionContract {
  readonly label: string;
  readonly cases: readonly UnionCase[];
  readonly options: UnionSettings;
  readonly fallback: UnionCase | undefined;
  /** The case that is written without its tag. */
  readonly tagless: UnionCase | undefined;
  readonly origin: DescriptorOf<'union'>;
}

const DEFAULTS: UnionSettings = {
  encoding: 'internal',
  fields: 'named',
  tag: 'type',
  content: 'value',
  unwrapFieldless: false,
  unwrapSingleField: false,
  unwrapSingleCase: false,
  unwrapRecord: false,
  tagCaseInsensitive: false,
};

/** How a tag is compared. As an object's key, every tag is a string. */
export function tagIdentity(tag: unknown, { encoding, tagCaseInsensitive }: UnionSettings): unknown {
  if (typeof tag === 'object') return tag;
  return tagCaseInsensitive ? String(tag).toLowerCase() : encoding === 'external' ? String(tag) : tag;
}

/** The declared cases, with a nested `@JsonUnion` base standing for its own cases unless it stays whole. */
export function listCases(
  descriptor: DescriptorOf<'union'>,
  outer: readonly object[],
  staysWhole: (type: Type) => boolean,
): Type[] {
  const cases = typeof descriptor.cases === 'function' ? callThunk(descriptor.cases) : descriptor.cases;
  if (!Array.isArray(cases) || cases.length === 0) throw setupError('A union needs an array of at least one case.');
  const seen = [...outer, descriptor];
  return (cases as Type[]).map(unthunk).flatMap((type) => {
    const inner = descriptorOf(type);
    const family = inner.kind === 'class' ? familyOf(inner.of) : undefined;
    return family && isSameClass(family.owner, type) && !seen.includes(family.descriptor)
      ? staysWhole(type)
        ? [type]
        : listCases(family.descriptor, seen, staysWhole)
      : [type];
  });
}

export function toCases(type: Type, options: UnionSettings, isFallback: boolean, resolver?: Contracts): UnionCase[] {
  const descriptor = descriptorOf(type);
  const named = (tag: Tag): Tag => (typeof tag === 'string' ? applyNaming(options.tagNaming, tag) : tag);
  if (descriptor.kind === 'class' && !opaqueBase(descriptor.of)) {
    const { tags, name } = annotationsOf(descriptor.of);
    const formerTag = isStandIn(descriptor.of, lineage(descriptor.of)[1]) ? named(descriptor.of.name) : undefined;
    const own = { type, descriptor, tags: tags ?? [named(name)], formerTag };
    return (resolver && !isFallback && casesByTagMember(own, options, resolver)) || [own];
  }
  if (descriptor.kind !== 'object') {
    throw setupError(
      `A union's case is a class or a t.object, not ${labelOf(descriptor)}. Wrap it in one, or use t.oneOf.`,
    );
  }
  // Without a tag, a literal is a member like any other.
  if (options.encoding === 'untagged') return [{ type, descriptor, tags: [] }];
  const tagType = getOwn(descriptor.members, options.tag) as Type | undefined;
  const literal = tagType && descriptorOf(tagType);
  if (literal?.kind !== 'literal' || literal.values.includes(null)) {
    if (isFallback && literal) return [{ type, descriptor, tags: [] }];
    throw setupError(
      `${labelOf(descriptor)}: a plain-object case needs a t.literal under the tag's key, ${quote(options.tag)}.`,
    );
  }
  const members = Object.fromEntries(Object.entries(descriptor.members).filter(([key]) => key !== options.tag));
  const rest = { ...descriptor, members };
  return literal.values.map((value) => ({
    type,
    descriptor: descriptorOf(withNaming(rest, heldNamingOf(descriptor))) as ObjectDescriptor,
    tags: [named(value!)],
    literal: value!,
  }));
}

/** The union that a case is, if both keep their tags beside named fields, under different keys. */
function nestedUnionOf(
  type: Type,
  outer: UnionSettings,
  { unions }: Settings,
): { descriptor: DescriptorOf<'union'>; owner?: Class } | undefined {
  const descriptor = descriptorOf(type);
  const family = descriptor.kind === 'class' ? familyOf(descriptor.of) : undefined;
  const inner =
    descriptor.kind === 'union' ? { descriptor } : family && isSameClass(family.owner, type) ? family : undefined;
  const options = { ...DEFAULTS, ...unions, ...inner?.descriptor };
  return inner && hasInlineTag(outer) && hasInlineTag(options) && options.tag !== outer.tag ? inner : undefined;
}

/** A `@JsonUnion` base is tagged as any class is. A `t.union` has the tags that its cases hold under the outer key. */
function nestedCases(type: Type, union: UnionContract, options: UnionSettings, resolver: Contracts): UnionCase[] {
  const isBase = descriptorOf(type).kind === 'class';
  const found = (isBase ? [type] : union.cases.map((item) => item.type)).flatMap((each) =>
    toCases(each, options, false, resolver),
  );
  const holdsTag = found.every(({ literal }) => literal !== undefined);
  if (!isBase && !holdsTag)
    throw setupError(`${union.label} is a case, so each of its own cases needs a literal under ${quote(options.tag)}.`);
  const distinct = found.filter((item, index) => found.findIndex(({ tags }) => tags[0] === item.tags[0]) === index);
  // The outer tag needs an object to stand in, so no inner case is unwrapped.
  const inner = { ...union, options: { ...union.options, unwrapFieldless: false, unwrapSingleCase: false } };
  const plainKey = ({ descriptor }: UnionCase): string =>
    applyNaming(union.options.fieldNaming ?? heldNamingOf(descriptor) ?? resolver.settings.naming, options.tag);
  return distinct.map((item) => ({
    ...item,
    type,
    nested: { union: inner, heldKey: holdsTag ? (item.tagMember?.name ?? plainKey(item)) : undefined },
  }));
}

function lacksName(type: Class, { strict }: Settings): boolean {
  const { isStrict, tags, source } = annotationsOf(type);
  return (isStrict || strict) && !tags && !source;
}

function taglessFaults(tagless: UnionCase | undefined, options: UnionSettings): string[] {
  if (!hasInlineTag(options)) return ['tagless needs the internal encoding with named fields.'];
  if (!tagless) return ['tagless must be one of the cases. Add it to the list.'];
  return tagless.nested || tagless.literal !== undefined
    ? ['the tagless case must be a class without a member for the tag.']
    : [];
}

function buildUnionContract(descriptor: DescriptorOf<'union'>, resolver: Contracts, owner?: Class): UnionContract {
  const { settings } = resolver;
  const { kind, name, cases: _cases, fallback: fallbackType, tagless: taglessType, ...own } = descriptor;
  const chosen = { ...DEFAULTS, ...settings.unions, ...own };
  // As in F#, a union that is untagged of its own accord does not take on a preset's positional fields.
  const named = chosen.unwrapRecord || (own.encoding === 'untagged' && !own.fields);
  const options: UnionSettings = named ? { ...chosen, fields: 'named' } : chosen;
  const isNested = (type: Type): boolean => nestedUnionOf(type, options, settings) !== undefined;
  const types = [
    ...new Set([...listCases(descriptor, [], isNested), ...(fallbackType ? [unthunk(fallbackType)] : [])]),
  ];
  const isFallback = (type: Type): boolean => fallbackType !== undefined && type === unthunk(fallbackType);
  const cases = types.flatMap((type) => {
    const inner = nestedUnionOf(type, options, settings);
    return inner
      ? nestedCases(type, unionOf(inner.descriptor, resolver, inner.owner), options, resolver)
      : toCases(type, options, isFallback(type), resolver);
  });
  const label =
    name ?? (owner ? nameOf(owner) : `t.union([${listLabels(cases.map((item) => caseLabelOf(item.descriptor)))}])`);

  const tagless = taglessType && cases.find(({ type }) => type === unthunk(taglessType));
  const faults = taglessType ? taglessFaults(tagless, options) : [];
  const owners = new Map<unknown, UnionCase>();
  for (const item of cases) {
    for (const tag of options.encoding === 'untagged' && !options.unwrapFieldless ? [] : item.tags) {
      const other = owners.get(tagIdentity(tag, options)) ?? item;
      if (other !== item) {
        faults.push(
          `${labelOf(other.descriptor)} and ${labelOf(item.descriptor)} share the tag ${quote(tag)}. Give each its own @JsonName or t.literal.`,
        );
      }
      owners.set(tagIdentity(tag, options), item);
    }
    const { descriptor: own } = item;
    const writesTag = options.encoding !== 'untagged' || options.unwrapFieldless;
    if (
      writesTag &&
      own.kind === 'class' &&
      item.literal === undefined &&
      item !== tagless &&
      item.type !== unthunk(fallbackType ?? ANY) &&
      lacksName(own.of, settings)
    ) {
      faults.push(
        `the tag of ${labelOf(own)} would be its class name, which a minifier changes. Give it a @JsonName, or build with jsonwright/plugin.`,
      );
    }
    if (
      own.kind === 'class' &&
      cases.find((other) => other.descriptor.kind === 'class' && isSameClass(other.descriptor.of, own.of))?.type !==
        item.type
    ) {
      faults.push(`${labelOf(own)} is a case twice, so a value could not tell which it is.`);
    }
  }
  if (options.encoding === 'adjacent' && options.tag.toLowerCase() === options.content.toLowerCase()) {
    faults.push('tag and content need different keys.');
  }
  if (fallbackType && options.encoding === 'untagged') faults.push('an untagged union has no tag to fall back from.');
  if (faults.length > 0) throw setupError(...faults.map((fault) => `${label}: ${fault}`));
  return Object.freeze({
    kind,
    label,
    cases,
    origin: descriptor,
    options,
    tagless,
    fallback: cases.find((item) => isFallback(item.type)),
  });
}

const contracts = new WeakMap<ContractResolver, WeakMap<object, UnionContract>>();

/** The contract of a union, built once for a resolver. `owner` is the class that a `@JsonUnion` stands on. */
export function unionOf(descriptor: DescriptorOf<'union'>, resolver: Contracts, owner?: Class): UnionContract {
  const known = remember(contracts, resolver, () => new WeakMap<object, UnionContract>());
  return remember(known, descriptor, () => buildUnionContract(descriptor, resolver, owner));
}
