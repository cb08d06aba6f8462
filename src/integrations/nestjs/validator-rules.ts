// What class-validator's decorators say of a class. Its storage is a global, so the package need not be loaded here.
import { newMember } from '../../contracts/member';
import { reflectedType } from '../../contracts/discover';
import { applyNaming } from '../../contracts/naming';
import type { ObjectContract } from '../../contracts/object-contract';
import { annotationsUnder } from '../../metadata/read';
import { reflectedProperty } from '../../metadata/reflected';

import type { Class, JsonOptions, Modifier } from '../../types/model';
import { t } from '../../types/t';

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

function followRules(contract: ObjectContract, { naming, bridge }: JsonOptions): void {
  const { type: owner, members, hiddenProperties } = contract;
  const { options, members: annotated } = annotationsUnder(owner, { naming, bridge });
  for (const { type: kind, propertyName: property } of rulesOf(owner)) {
    const member = members.find((candidate) => candidate.property === property);
    if (member && kind === CONDITION && !member.defaults.isDemanded) member.required = false;
    const isKnown = member || annotated.has(property) || hiddenProperties.includes(property);
    if (isKnown || options?.members === 'decorated' || property in (owner.prototype as object)) continue;
    // Below target ES2022, a field without an initializer does not show on a new instance.
    const type = t.nullish(reflectedType(reflectedProperty(owner, property)) ?? t.any());
    const name = applyNaming(options?.naming ?? naming, property);
    members.push(newMember({ property, name, aliases: [], type, readable: true, writable: true, required: false }));
  }
}

/** Contracts are cached by their modifiers, so each bridge and naming policy keeps one. */
const modifiers = new Map<unknown, Map<unknown, Modifier>>();

/** Makes a member of each field that has a rule, and lets `@IsOptional` members be absent. */
export function validatorModifier({ naming, bridge }: JsonOptions): Modifier {
  if (!modifiers.has(bridge)) modifiers.set(bridge, new Map());
  const byNaming = modifiers.get(bridge)!;
  if (!byNaming.has(naming))
    byNaming.set(naming, (contract) => followRules(contract as ObjectContract, { naming, bridge }));
  return byNaming.get(naming)!;
}
