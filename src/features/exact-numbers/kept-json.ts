import type { AnyOptions } from '../../converters/collections/untyped';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Type } from '../../types/model';

interface KeptOptions extends AnyOptions {
  readonly isKept?: boolean;
}

/** The type of JSON that is kept only to be written back. */
export const KEPT_ANY: Type = makeDescriptor('any', { bigIntegers: true, isKept: true });

export function isKeptJson({ options }: { readonly options: KeptOptions }): boolean {
  return options.isKept === true;
}
