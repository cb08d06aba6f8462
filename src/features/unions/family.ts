import type { DescriptorOf } from '../../contracts/descriptors';
import type { ClassAnnotations } from '../../metadata/annotations';
import { type AnnotationFeature, featureAt } from '../../metadata/features';
import type { Class, Type, UnionOptions } from '../../types/model';

export interface UnionAnnotations extends ClassAnnotations {
  union?: { readonly cases: () => readonly Type[]; readonly options: UnionOptions };
}

/** The `@JsonUnion` that a class carries or inherits. */
export interface Family {
  readonly owner: Class;
  readonly descriptor: DescriptorOf<'union'>;
}

/** Only `@JsonUnion` makes a family, so its feature brings the code that finds one. */
export interface FamilyFeature extends AnnotationFeature {
  readonly findFamily?: (type: Class) => Family | undefined;
}

export function familyOf(type: Class): Family | undefined {
  const feature: FamilyFeature | undefined = featureAt('union');
  return feature?.findFamily?.(type);
}
