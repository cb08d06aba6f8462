// The plan for reading into an object that exists already.
import { type ObjectDescriptor, descriptorOf, remember } from '../../contracts/descriptors';
import { sameType } from '../../contracts/same-type';
import { findKey } from '../../converters/objects/match-keys';
import { ObjectPlans } from '../../converters/objects/plans';
import type { JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import type { Tag } from '../../types/descriptor-options';
import { familyOf } from '../families/family';
import type { UnionSettings } from '../placements/case';
import { CasePlans } from '../unions/case-plans';
import { leafCases, outermostFamily } from '../unions/cases';
import { type UnionContract, tagIdentity, unionOf } from '../unions/contract';

interface Target {
  readonly plans: ObjectPlans;
  /** The tags that mean this class, by their key. */
  readonly tags: ReadonlyMap<string, readonly Tag[]>;
  /** Those of the union that they belong to. */
  readonly options?: UnionSettings;
}

const targets = new WeakMap<object, WeakMap<object, Target>>();

/** The tags of the case that `descriptor` is, in `union` and in the unions nested in that. */
function tagsIn(union: UnionContract, descriptor: ObjectDescriptor): [string, Tag[]][] {
  const cases = union.cases.filter((item) =>
    leafCases([item]).some((leaf) => sameType(descriptorOf(leaf.type), descriptor)),
  );
  if (cases.length === 0 || union.options.encoding !== 'internal') return [];
  const inner = cases[0]!.nested;
  return [[union.options.tag, cases.flatMap(({ tags }) => tags)], ...(inner ? tagsIn(inner.union, descriptor) : [])];
}

/** `union` is the declared one, if the class does not know of it itself. A case's tag may be sent along. */
export function targetOf(descriptor: ObjectDescriptor, registry: Registry, union?: UnionContract): Target {
  return targets.get(union ?? registry)?.get(descriptor) ?? newTarget(descriptor, registry, union);
}

function newTarget(descriptor: ObjectDescriptor, registry: Registry, union?: UnionContract): Target {
  const byType = remember(targets, union ?? registry, () => new WeakMap<object, Target>());
  return remember(byType, descriptor, () => {
    const own = descriptor.kind === 'class' ? familyOf(descriptor.of) : undefined;
    const family = own && outermostFamily(own, registry.resolver);
    const around = union ?? (family && unionOf(family.descriptor, registry.resolver, family.owner));
    const tags = new Map(around ? tagsIn(around, descriptor) : []);
    if (tags.size === 0) return { plans: new ObjectPlans(descriptor, registry), tags };
    const options = { ...around!.options, fields: 'named' as const, unwrapRecord: false };
    return {
      plans: new CasePlans(descriptor, registry, { otherTags: [...tags.keys()], union: options }),
      tags,
      options,
    };
  });
}

/** The key under which the JSON names another case than the target is, if it does. */
export function otherCaseKey({ tags, options }: Target, json: JsonObject, call: Call): string | undefined {
  for (const [name, own] of tags) {
    const key = findKey(json, name, call);
    const sent = inputAt(json, key, call);
    if (sent !== undefined && !own.some((tag) => tagIdentity(tag, options!) === tagIdentity(sent, options!)))
      return key;
  }
  return undefined;
}
