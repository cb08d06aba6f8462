import type { ObjectContract } from '../../contracts/object-contract';
import type { Plans } from '../../converters/objects/plan';
import type { JsonObject } from '../../json/value';
import { isInstanceOf } from '../../metadata/identity';
import { annotationsOf, annotationsUnder } from '../../metadata/read';
import type { Registry } from '../../runtime/converter';
import type { Class } from '../../types/model';

/** A class with annotations is written by those, whatever `toJSON` it has. */
export function usesToJson(type: Class): boolean {
  return typeof (type.prototype as JsonObject).toJSON === 'function' && !annotationsOf(type).annotated;
}

/** The same for a value, which may have the `toJSON` as a field, under a call's options. */
export function wantsToJson(value: object, type: Class, { settings }: Registry): boolean {
  return typeof (value as JsonObject).toJSON === 'function' && !annotationsUnder(type, settings).annotated;
}

/** A union's case and a flattened member must be made of members, so their `toJSON` is not asked. */
export function classThatMayUseToJson({ descriptor, isImplied }: Plans): Class | undefined {
  return descriptor.kind === 'class' && !descriptor.members && !isImplied ? descriptor.of : undefined;
}

/** Whether an object is written by its `toJSON` under these plans. */
export function callsToJson(value: object, plans: Plans): boolean {
  const type = classThatMayUseToJson(plans);
  return type !== undefined && wantsToJson(value, type, plans.registry) && isInstanceOf(value, type);
}

export interface ToJsonContract extends ObjectContract {
  /** It has no annotations, and an instance has a `toJSON` method or field. */
  readonly isWrittenByToJson?: boolean;
}

export function isWrittenByToJson(contract: ToJsonContract): boolean {
  return contract.isWrittenByToJson === true;
}
