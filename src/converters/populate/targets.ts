// The plan for reading into an object that exists already.
import { type ObjectDescriptor, descriptorOf, remember, sameType } from '../../contracts/descriptors';
import { type UnionContract, familyOf } from '../../contracts/union-contract';
import type { JsonObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import { inputAt } from '../../runtime/input';
import type { Tag } from '../../types/descriptor-options';
import { findKey } from '../objects/match-keys';
import { ObjectConverter, type ObjectRegistry } from '../objects/object-converter';
import type { ObjectPlans } from '../objects/plans';
import { leafCases, outermostFamily } from '../unions/cases';

interface Target {
  readonly plans: ObjectPlans;
  /** The tags that mean this class, by their key. */
  readonly tags: ReadonlyMap<string, readonly Tag[]>;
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
export function targetOf(descriptor: ObjectDescriptor, registry: ObjectRegistry, union?: UnionContract): Target {
  return targets.get(union ?? registry)?.get(descriptor) ?? newTarget(descriptor, registry, union);
}

function newTarget(descriptor: ObjectDescriptor, registry: ObjectRegistry, union?: UnionContract): Target {
  const byType = remember(targets, union ?? registry, () => new WeakMap<object, Target>());
  return remember(byType, descriptor, () => {
    const own = descriptor.kind === 'class' ? familyOf(descriptor.of) : undefined;
    const family = own && outermostFamily(own, registry.resolver);
    const around = union ?? (family && registry.resolver.union(family.descriptor, family.owner));
    const tags = new Map(around ? tagsIn(around, descriptor) : []);
    const placement =
      tags.size > 0
        ? { otherTags: [...tags.keys()], union: { ...around!.options, fields: 'named' as const, unwrapRecord: false } }
        : {};
    return { plans: new ObjectConverter(descriptor, registry, placement).plans, tags };
  });
}

/** Whether the JSON names another case than the target is. */
export function namesOtherCase({ tags }: Target, json: JsonObject, call: Call): boolean {
  return [...tags].some(([key, own]) => {
    const tag = inputAt(json, findKey(json, key, call), call);
    return tag !== undefined && !own.includes(tag as Tag);
  });
}
