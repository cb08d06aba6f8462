// The `modifiers` option: the user's own functions edit the contracts of classes and, if they ask, of object types.
import type { ContractWork } from '../../contracts/feature';
import { newMember } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Feature } from '../../converters/feature';
import { JsonContractError } from '../../errors/json-error';
import { escapeText, messageOf } from '../../errors/message';
import type { Modifier } from '../../types/model';
import { classModifiers, objectTypeModifiers } from './entries';

function runModifier(modifier: Modifier, contract: ObjectContract): void {
  try {
    modifier(contract);
  } catch (cause) {
    const message = `${escapeText(contract.label)}: a modifier threw: ${messageOf(cause)}`;
    throw new JsonContractError([{ code: 'setup', path: [], message, cause }]);
  }
}

/** Lets the modifiers change, add and remove members, and then settles each member again. */
function applyModifiers(
  contract: ObjectContract,
  modifiers: readonly Modifier[],
  settle: ContractWork['settle'],
): void {
  const before = new Map(contract.members.map((member) => [member.property, { ...member }]));
  for (const modifier of modifiers) runModifier(modifier, contract);
  contract.members = contract.members.map(newMember);
  for (const member of contract.members) {
    const { type, required = false } = before.get(member.property) ?? {};
    if (member.type !== type) member.conversion = {};
    settle(member, type && member.required === required ? undefined : member.required);
    before.delete(member.property);
  }
  for (const { property, name, aliases } of before.values()) {
    (contract.hiddenKeys as string[]).push(name, ...aliases);
    (contract.hiddenProperties as string[]).push(property);
  }
}

/** It comes last among the features, so that a modifier sees the finished contract. */
export const modifiers: Feature = {
  contract(contract, { settings, faults, settle }) {
    const { plain, hooks, label } = contract;
    const chosen = plain ? objectTypeModifiers(settings) : classModifiers(settings);
    if (chosen.length === 0 || faults.length > 0) return;
    applyModifiers(contract, chosen, settle);
    // A plain object may be its input's own result, or be read only on trial, so no hook could count on running once.
    if (plain && hooks.afterRead.length + hooks.beforeWrite.length > 0)
      faults.push(
        `${label}: a modifier gave hooks to an object type. Add them only where contract.type is not Object.`,
      );
  },

  /** A hidden property is still the object's own, so neither `rest` nor another case of a union may take it. */
  plan({ contract, properties }) {
    if (contract.plain) for (const property of contract.hiddenProperties) properties.add(property);
  },
};
