import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import { getOwn } from '../json/value';
import { annotationsOf } from '../metadata/read';
import type { NamingPolicy, Tag, UnionDefaults } from '../types/descriptor-options';
import type { Class, Type, UnionContract } from '../types/model';
import { t } from '../types/t';
import { opaqueBase, nameOf } from './classes';
import { applyNaming } from './naming';
import { type ObjectShape, type ShapeOf, callThunk, labelOf, remember, shapeOf, unthunk } from './shape';

export interface UnionCase {
  readonly type: Type;
  /** For a plain-object case, without its tag member. */
  readonly shape: ObjectShape;
  readonly tags: readonly Tag[];
  /** What a plain-object case holds under the tag's key. */
  readonly literal?: Tag;
}

export type UnionSettings = Required<Omit<UnionDefaults, 'tagNaming' | 'fieldNaming'>> & {
  readonly tagNaming?: NamingPolicy;
  readonly fieldNaming?: NamingPolicy;
};

export interface UnionModel extends UnionContract {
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
  readonly shape: ShapeOf<'union'>;
}

const familyShapes = new WeakMap<object, ShapeOf<'union'>>();

export function familyOf(type: Class): Family | undefined {
  const { union, unionOwner } = annotationsOf(type);
  if (!union) return undefined;
  const shape = remember(familyShapes, union, () => ({ kind: 'union', cases: union.cases, ...union.options }) as const);
  return { owner: unionOwner!, shape };
}

/** How a tag is compared. As an object's key, every tag is a string. */
export function tagIdentity(tag: unknown, { encoding, tagCaseInsensitive }: UnionSettings): unknown {
  if (typeof tag === 'object') return tag;
  return tagCaseInsensitive ? String(tag).toLowerCase() : encoding === 'external' ? String(tag) : tag;
}

/** The declared cases, with a nested `@JsonUnion` base standing for its own cases. */
function listCases(shape: ShapeOf<'union'>, outer: readonly object[]): Type[] {
  const cases = typeof shape.cases === 'function' ? callThunk(shape.cases) : shape.cases;
  if (!Array.isArray(cases) || cases.length === 0) throw setupError('A union needs an array of at least one case.');
  const seen = [...outer, shape];
  return (cases as Type[]).map(unthunk).flatMap((type) => {
    const inner = shapeOf(type);
    const family = inner.kind === 'class' ? familyOf(inner.of) : undefined;
    return family?.owner === type && !seen.includes(family.shape) ? listCases(family.shape, seen) : [type];
  });
}

function toCases(type: Type, options: UnionSettings, isFallback: boolean): UnionCase[] {
  const shape = shapeOf(type);
  const named = (tag: Tag): Tag => (typeof tag === 'string' ? applyNaming(options.tagNaming, tag) : tag);
  if (shape.kind === 'class' && !opaqueBase(shape.of)) {
    return [{ type, shape, tags: annotationsOf(shape.of).tags ?? [named(shape.of.name)] }];
  }
  if (shape.kind !== 'object') {
    throw setupError(`A union's case is a class or a t.object, not ${labelOf(shape)}. Wrap it in one, or use t.oneOf.`);
  }
  // Without a tag, a literal is a member like any other.
  if (options.encoding === 'untagged') return [{ type, shape, tags: [] }];
  const tagType = getOwn(shape.members, options.tag) as Type | undefined;
  const literal = tagType && shapeOf(tagType);
  if (literal?.kind !== 'literal' || literal.values.includes(null)) {
    if (isFallback && literal) return [{ type, shape, tags: [] }];
    throw setupError(
      `${labelOf(shape)}: a plain-object case needs a t.literal under the tag's key, ${quote(options.tag)}.`,
    );
  }
  const rest = t.object(Object.fromEntries(Object.entries(shape.members).filter(([key]) => key !== options.tag)));
  return literal.values.map((value) => ({
    type,
    shape: shapeOf(rest) as ObjectShape,
    tags: [named(value!)],
    literal: value!,
  }));
}

export function buildUnionModel(shape: ShapeOf<'union'>, defaults: UnionDefaults, owner?: Class): UnionModel {
  const { kind, cases: _cases, fallback: fallbackType, ...own } = shape;
  const chosen = { ...DEFAULTS, ...defaults, ...own };
  // As in F#, a union that is untagged of its own accord does not take on a preset's positional fields.
  const named = chosen.unwrapRecord || (own.encoding === 'untagged' && !own.fields);
  const options: UnionSettings = named ? { ...chosen, fields: 'named' } : chosen;
  const types = [...new Set([...listCases(shape, []), ...(fallbackType ? [unthunk(fallbackType)] : [])])];
  const isFallback = (type: Type): boolean => fallbackType !== undefined && type === unthunk(fallbackType);
  const cases = types.flatMap((type) => toCases(type, options, isFallback(type)));
  const label = owner ? nameOf(owner) : `t.union([${cases.map((item) => labelOf(item.shape)).join(', ')}])`;

  const faults: string[] = [];
  const owners = new Map<unknown, UnionCase>();
  for (const item of cases) {
    for (const tag of options.encoding === 'untagged' && !options.unwrapFieldless ? [] : item.tags) {
      const other = owners.get(tagIdentity(tag, options)) ?? item;
      if (other !== item) {
        faults.push(
          `${labelOf(other.shape)} and ${labelOf(item.shape)} share the tag ${quote(tag)}. Give each its own @JsonName.`,
        );
      }
      owners.set(tagIdentity(tag, options), item);
    }
    const { shape: own } = item;
    if (
      own.kind === 'class' &&
      cases.find((other) => other.shape.kind === 'class' && other.shape.of === own.of) !== item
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
