import { bringing } from '../../metadata/features';
import { listDescriptor } from '../../types/make-descriptor';
import type { Descriptor, Infer, Type } from '../../types/model';
import { jsonTexts } from './feature';

/** A string that holds the JSON of `T`, as in a multipart field or a queue's envelope. */
export function jsonTextType<const T extends Type>(item: T): Descriptor<Infer<T>> {
  return bringing(jsonTexts, listDescriptor('jsonText', item));
}
