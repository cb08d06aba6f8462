// The `modifiers` option: the user's own functions edit each class's contract.
import type { ContractWork } from '../../contracts/feature';
import { newMember } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import type { Feature } from '../../converters/feature';
import { JsonContractError } from '../../errors/json-error';
import { escapeText, messageOf } from '../../errors/message';
import type { Modifier } from '../../types/model';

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
    if (!contract.plain && faults.length === 0) applyModifiers(contract, settings.modifiers, settle);
  },
};
