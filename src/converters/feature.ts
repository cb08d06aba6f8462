import type { AnyDescriptor } from '../contracts/descriptors';
import type { Call } from '../runtime/call';
import type { Direction, Registry, TypeConverter } from '../runtime/converter';
import type { Type } from '../types/model';
import type { UntypedFeature } from './collections/untyped';
import type { ObjectFeature } from './objects/object-converter';

/**
 * All the seams. A feature takes part in a type if an annotation or the descriptor has brought it, or if the entry
 * point has chosen it for every type. `docs/architecture.md` walks through them.
 */
export interface Feature extends ObjectFeature, UntypedFeature {
  /** The whole converter of a type, if something stands before its built-in one. */
  convert?(type: Type, registry: Registry, coerce: boolean): TypeConverter | undefined;
  /** The built-in converter of a type that the core does not serve, or would serve otherwise. */
  build?(descriptor: AnyDescriptor, registry: Registry, coerce: boolean): TypeConverter | undefined;
  /** Wraps the converter of a container. See `Registry.container`. */
  container?(converter: TypeConverter, descriptor: AnyDescriptor, registry: Registry, isKeyed?: boolean): TypeConverter;
  /** Wraps a built-in converter. */
  wrap?(converter: TypeConverter, descriptor: AnyDescriptor, registry: Registry): TypeConverter;
  /** The converter for a type that a call has spelt out anew, if an equal one was met before. Otherwise `build` makes it. */
  recall?(type: Type, direction: Direction, registry: Registry, build: () => TypeConverter): TypeConverter | undefined;
  /** A call begins. `stream` is the same object for all items of one array that is being written. */
  start?(call: Call, stream?: object): void;
}
