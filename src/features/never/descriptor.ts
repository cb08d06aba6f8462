import { bringing } from '../../metadata/features';
import { listDescriptor, makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor, Infer, Type } from '../../types/model';
import { convertedClasses, nevers } from './feature';

/** No value at all. As a member's type, it says that the key must be absent. */
export function neverType(): Descriptor<undefined> {
  return makeDescriptor('optional', { inner: bringing(nevers, makeDescriptor('never')) });
}

/** A class that has JSON only through a converter, such as `RegExp`. Without one, no value is allowed. */
export function convertedType<const T extends Type>(item: T): Descriptor<Infer<T>> {
  return bringing(convertedClasses, listDescriptor('converted', item));
}
