// What other features must know of a `t.object` that keeps its other keys.
import type { AnyDescriptor } from '../../contracts/descriptors';
import { newMember } from '../../contracts/member';
import { newSlot } from '../../converters/objects/build-plan';
import type { Plan, Slot } from '../../converters/objects/plan';
import type { TypeConverter } from '../../runtime/converter';
import type { ObjectOptions, Type } from '../../types/model';

/** How the value under one such key is converted. */
export interface RestEntry {
  readonly type: Type;
  readonly converter: TypeConverter;
}

export interface Rest extends Pick<ObjectOptions, 'rest' | 'patterns'> {
  readonly entries: readonly RestEntry[];
  /** Nothing for a key that is not kept. */
  entryFor(key: string): RestEntry | undefined;
}

export interface RestPlan extends Plan {
  others?: Rest;
}

export function restOf({ others }: RestPlan): Rest | undefined {
  return others;
}

export function keepsOtherKeys(descriptor: AnyDescriptor): boolean {
  return descriptor.kind === 'object' && (descriptor.rest ?? descriptor.patterns) !== undefined;
}

/** A slot for one key, for the code that deals in members. */
export function slotFor(key: string, { type, converter }: RestEntry): Slot {
  return newSlot(newMember({ property: key, name: key, type }), -1, converter);
}
