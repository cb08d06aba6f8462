import { bringing } from '../../metadata/features';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Class, Descriptor, Infer } from '../../types/model';
import { refs } from './feature';

/** An instance that stands elsewhere in the document, as the value of its `@JsonId`. */
export function refType<const T extends Class | (() => unknown)>(to: T): Descriptor<Infer<T>> {
  return bringing(refs, makeDescriptor('ref', { to }));
}
