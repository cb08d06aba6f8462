import { type DescriptorOf, remember } from '../../contracts/descriptors';
import { isStandIn, lineage } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import { recordsOf } from '../../metadata/store';
import { shared } from '../../shared';
import type { Class } from '../../types/model';
import type { Family, UnionAnnotations } from './family';

const familyDescriptors = shared('families', new WeakMap<object, DescriptorOf<'union'>>());

/** The nearest class that `@JsonUnion` stands on, or the last one that a decorator has put in its place. */
function unionOwnerOf(type: Class): Class {
  let owner: Class | undefined;
  let parent: Class | undefined;
  for (const each of lineage(type).reverse()) {
    const hasOwn = recordsOf(each, type).some((record: UnionAnnotations) => record.union);
    if (hasOwn || (owner === parent && isStandIn(each, parent))) owner = each;
    parent = each;
  }
  return owner!;
}

const families = new WeakMap<object, Family>();

export function findFamily(type: Class): Family | undefined {
  const annotations: UnionAnnotations = annotationsOf(type);
  const { union } = annotations;
  return (
    union &&
    remember(families, annotations, () => ({
      owner: unionOwnerOf(type),
      descriptor: remember(
        familyDescriptors,
        union,
        () => ({ kind: 'union', cases: union.cases, ...union.options }) as const,
      ),
    }))
  );
}
