import { bringing } from '../../metadata/features';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';
import { choice } from '../../types/option-rules';
import { byteStrings } from './feature';

/** A `Uint8Array`; base64 by default. */
export function bytesType(options?: { readonly encoding?: 'base64' | 'base64url' | 'hex' }): Descriptor<Uint8Array> {
  return bringing(
    byteStrings,
    makeDescriptor('bytes', undefined, options, { encoding: choice('base64', 'base64url', 'hex') }),
  );
}
