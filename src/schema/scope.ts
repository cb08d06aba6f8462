import type { ConverterRegistry } from '../converters/registry';
import type { Direction } from '../runtime/converter';
import type { AnyConverter, Type } from '../types/model';
import type { JsonSchema, Spelling } from './spelling';

/** What the description of one kind of type needs from the rest. */
export interface Scope {
  readonly registry: ConverterRegistry;
  readonly spelling: Spelling;
  readonly direction: Direction;
  /** `first` is a member's own converter. */
  describe(type: Type, coerce: boolean, first?: AnyConverter): JsonSchema;
  /** The schema of the first of `converters` that works in this direction, if one does. */
  converted(converters: readonly AnyConverter[], coerce: boolean): JsonSchema | undefined;
}
