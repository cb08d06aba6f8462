import { bringing } from '../../metadata/features';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { uris, uuids } from './feature';

/** A UUID in 8-4-4-4-12 form, kept as typed. */
export function uuidType(): Descriptor<string> {
  return bringing(uuids, makeDescriptor('uuid'));
}

/** Any URI reference, as a string kept as typed. */
export function uriType(): Descriptor<string> {
  return bringing(uris, makeDescriptor('uri'));
}
