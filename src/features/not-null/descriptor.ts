import { bringing } from '../../metadata/features';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { notNulls } from './feature';

/** Any JSON value but `null`, as TypeScript's `{}` is. */
export function notNullType(): Descriptor<NonNullable<unknown>> {
  return bringing(notNulls, makeDescriptor('notNull'));
}
