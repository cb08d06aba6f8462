import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import { getOwn } from '../json/value';
import { isSameClass, isStandIn, lineage } from '../metadata/identity';
import { annotationsOf } from '../metadata/read';
import type { NamingPolicy, Tag, UnionDefaults } from '../types/descriptor-options';
import type { Class, Type, UnionContract as PublicUnionContract } from '../types/model';
import type { Settings } from '../types/settings';
import { t } from '../types/t';
import { nameOf } from './classes';
import {
  ANY,
  type DescriptorOf,
  type ObjectDescriptor,
  callThunk,
  descriptorOf,
  labelOf,
  remember,
  unthunk,
} from './descriptors';
import { applyNaming } from './naming';
import { opaqueBase } from './platform';

export interface UnionCase {
  readonly type: Type;
  /** For a plain-object case, without its tag member. */
  readonly descriptor: ObjectDescriptor;
  readonly tags: readonly Tag[];
  /** The tag that the first release wrote for a class that a decorator had replaced. It is still read. */
  readonly formerTag?: Tag | undefined;
  /** What a plain-object case holds under the tag's key. */
  readonly literal?: Tag;
}

export type UnionSettings = Required<Omit<UnionDefaults, 'tagNaming' | 'fieldNaming'>> & {
  readonly tagNaming?: NamingPolicy;
  readonly fieldNaming?: NamingPolicy;
};

export interface UnionContract extends PublicUnionContract {
  readonly label: string;
  readonly cases: readonly UnionCase[];
  readonly options: UnionSettings;
  readonly fallback: UnionCase | undefined;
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

/** The `@JsonUnion` that a class carries or inherits. */
export interface Family {
  readonly owner: Class;
  readonly descriptor: DescriptorOf<'union'>;
}

const familyDescriptors = new WeakMap<object, DescriptorOf<'union'>>();

export function familyOf(type: Class): Family | undefined {
  const { union, unionOwner } = annotationsOf(type);
  if (!union) return undefined;
  const descriptor = remember(
    familyDescriptors,
    union,
    () => ({ kind: 'union', cases: union.cases, ...union.options }) as const,
  );
  return { owner: unionOwner!, descriptor };
}

/** How a tag is compared. As an object's key, every tag is a string. */
export function tagIdentity(tag: unknown, { encoding, tagCaseInsensitive }: UnionSettings): unknown {
  if (typeof tag === 'object') return tag;
  return tagCaseInsensitive ? String(tag).toLowerCase() : encoding === 'external' ? String(tag) : tag;
}

/** The declared cases, with a nested `@JsonUnion` base standing for its own cases. */
function listCases(descriptor: DescriptorOf<'union'>, outer: readonly object[]): Type[] {
  const cases = typeof descriptor.cases === 'function' ? callThunk(descriptor.cases) : descriptor.cases;
  if (!Array.isArray(cases) || cases.length === 0) throw setupError('A union needs an array of at least one case.');
  const seen = [...outer, descriptor];
  return (cases as Type[]).map(unthunk).flatMap((type) => {
    const inner = descriptorOf(type);
    const family = inner.kind === 'class' ? familyOf(inner.of) : undefined;
    return family && isSameClass(family.owner, type) && !seen.includes(family.descriptor)
      ? listCases(family.descriptor, seen)
      : [type];
  });
}

function toCases(type: Type, options: UnionSettings, isFallback: boolean): UnionCase[] {
  const descriptor = descriptorOf(type);
  const named = (tag: Tag): Tag => (typeof tag === 'string' ? applyNaming(options.tagNaming, tag) : tag);
  if (descriptor.kind === 'class' && !opaqueBase(descriptor.of)) {
    const { tags, name } = annotationsOf(descriptor.of);
    const formerTag = isStandIn(descriptor.of, lineage(descriptor.of)[1]) ? named(descriptor.of.name) : undefined;
    return [{ type, descriptor, tags: tags ?? [named(name)], formerTag }];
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
  const rest = t.object(Object.fromEntries(Object.entries(descriptor.members).filter(([key]) => key !== options.tag)));
  return literal.values.map((value) => ({
    type,
    descriptor: descriptorOf(rest) as ObjectDescriptor,
    tags: [named(value!)],
    literal: value!,
  }));
}

function lacksName(type: Class, { strict }: Settings): boolean {
  const { isStrict, tags, source } = annotationsOf(type);
  return (isStrict || strict) && !tags && !source;
}

export function buildUnionContract(
  descriptor: DescriptorOf<'union'>,
  settings: Settings,
  owner?: Class,
): UnionContract {
  const { kind, cases: _cases, fallback: fallbackType, ...own } = descriptor;
  const chosen = { ...DEFAULTS, ...settings.unions, ...own };
  // As in F#, a union that is untagged of its own accord does not take on a preset's positional fields.
  const named = chosen.unwrapRecord || (own.encoding === 'untagged' && !own.fields);
  const options: UnionSettings = named ? { ...chosen, fields: 'named' } : chosen;
  const types = [...new Set([...listCases(descriptor, []), ...(fallbackType ? [unthunk(fallbackType)] : [])])];
  const isFallback = (type: Type): boolean => fallbackType !== undefined && type === unthunk(fallbackType);
  const cases = types.flatMap((type) => toCases(type, options, isFallback(type)));
  const label = owner ? nameOf(owner) : `t.union([${cases.map((item) => labelOf(item.descriptor)).join(', ')}])`;

  const faults: string[] = [];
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
      item.type !== unthunk(fallbackType ?? ANY) &&
      lacksName(own.of, settings)
    ) {
      faults.push(
        `the tag of ${labelOf(own)} would be its class name, which a minifier changes. Give it a @JsonName, or build with jsonwright/plugin.`,
      );
    }
    if (
      own.kind === 'class' &&
      cases.find((other) => other.descriptor.kind === 'class' && isSameClass(other.descriptor.of, own.of)) !== item
    ) {
      faults.push(`${labelOf(own)} is a case twice, so a value could not tell which it is.`);
    }
  }
  if (options.encoding === 'adjacent' && options.tag.toLowerCase() === options.content.toLowerCase()) {
    faults.push('tag and content need different keys.');
  }
  if (fallbackType && options.encoding === 'untagged') faults.push('an untagged union has no tag to fall back from.');
  if (faults.length > 0) throw setupError(...faults.map((fault) => `${label}: ${fault}`));
  return Object.freeze({ kind, label, cases, options, fallback: cases.find((item) => isFallback(item.type)) });
}
