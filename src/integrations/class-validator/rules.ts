// What class-validator's decorators say of a class. Its storage is a global, so the package need not be loaded here.
import type { Class } from '../../types/model';

export interface ValidatorRule {
  readonly type: string;
  readonly propertyName: string;
}

interface Storage {
  getTargetValidationMetadatas(
    type: Class,
    schema: null,
    always: boolean,
    strictGroups: boolean,
    groups?: readonly string[],
  ): ValidatorRule[];
  addValidationMetadata(rule: object): void;
}

/** The kind of `@IsOptional` and `@ValidateIf`. */
export const CONDITION = 'conditionalValidation';

export function validatorStorage(): Storage | undefined {
  return (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;
}

/** The options of class-validator that choose among the rules. */
export interface RuleChoice {
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly strictGroups?: boolean;
}

export function rulesOf(
  type: Class,
  { groups, always = false, strictGroups = false }: RuleChoice = {},
): ValidatorRule[] {
  return validatorStorage()?.getTargetValidationMetadatas(type, null, always, strictGroups, groups) ?? [];
}

export function propertiesWithRules(type: Class, choice?: RuleChoice): Set<string> {
  return new Set(rulesOf(type, choice).map(({ propertyName }) => propertyName));
}

/** The properties that `@IsOptional` or `@ValidateIf` excuse from their rules. */
export function excusedProperties(type: Class): Set<string> {
  return new Set(rulesOf(type).flatMap(({ type: kind, propertyName }) => (kind === CONDITION ? propertyName : [])));
}
