import { bringing } from '../../metadata/features';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { timeSpans } from './feature';

/** Milliseconds, written as a .NET `TimeSpan`: `"1.02:03:04.5000000"`. */
export function timeSpanType(): Descriptor<number> {
  return bringing(timeSpans, makeDescriptor('timeSpan'));
}
