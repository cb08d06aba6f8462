// Which `@JsonUnion` a class belongs to. Other features ask this without bringing the unions' converters.
import { type DescriptorOf, remember } from '../../contracts/descriptors';
import type { ClassAnnotations } from '../../metadata/annotations';
import { isStandIn, lineage } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import { recordsOf } from '../../metadata/store';
import { shared } from '../../shared';
import type { Class, Type, UnionOptions } from '../../types/model';

export interface UnionAnnotations extends ClassAnnotations {
  union?: { readonly cases: () => readonly Type[]; readonly options: UnionOptions };
}

/** The `@JsonUnion` that a class carries or inherits. */
export interface Family {
  readonly owner: Class;
  readonly descriptor: DescriptorOf<'union'>;
}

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

export function familyOf(type: Class): Family | undefined {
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
