// What class-validator's decorators say of a class. Its storage is a global, so the package need not be loaded here.
import type { Class } from '../../types/model';

export interface ValidatorRule {
  readonly type: string;
  readonly propertyName: string;
}

interface Storage {
  getTargetValidationMetadatas(type: Class, schema: null, always: boolean, strictGroups: boolean): ValidatorRule[];
  addValidationMetadata(rule: object): void;
}

/** The kind of `@IsOptional` and `@ValidateIf`. */
export const CONDITION = 'conditionalValidation';

export function validatorStorage(): Storage | undefined {
  return (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;
}

export function rulesOf(type: Class): ValidatorRule[] {
  return validatorStorage()?.getTargetValidationMetadatas(type, null, false, false) ?? [];
}
