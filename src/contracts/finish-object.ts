// The last steps for the contract of a class or a `t.object`: presence, modifiers, checks, freezing.
import { JsonContractError, setupError } from '../errors/json-error';
import { escapeText, messageOf } from '../errors/message';
import type { Modifier } from '../types/model';
import type { Settings } from '../types/settings';
import { checkMembers, gather } from './checks';
import { unwrap } from './descriptors';
import { type Member, newMember } from './member';
import type { ObjectContract } from './object-contract';
import { type PresenceOptions, omittingUndefined, presenceOf } from './presence';

/** Works out what follows from a member's type. `required` is a modifier's word, if it gave one. */
type Settle = (member: Member, required?: boolean) => void;

function runModifier(modifier: Modifier, contract: ObjectContract): void {
  try {
    modifier(contract);
  } catch (cause) {
    const message = `${escapeText(contract.label)}: a modifier threw: ${messageOf(cause)}`;
    throw new JsonContractError([{ code: 'setup', path: [], message, cause }]);
  }
}

/** Lets the modifiers change, add and remove members, and then settles each member again. */
function applyModifiers(contract: ObjectContract, modifiers: readonly Modifier[], settle: Settle): void {
  const before = new Map(contract.members.map((member) => [member.property, { ...member }]));
  for (const modifier of modifiers) runModifier(modifier, contract);
  contract.members = contract.members.map(newMember);
  for (const member of contract.members) {
    const { type, required = false } = before.get(member.property) ?? {};
    if (member.type !== type) member.conversion = { checks: member.conversion.checks };
    settle(member, type && member.required === required ? undefined : member.required);
    before.delete(member.property);
  }
  for (const { property, name, aliases } of before.values()) {
    (contract.hiddenKeys as string[]).push(name, ...aliases);
    (contract.hiddenProperties as string[]).push(property);
  }
}

function freeze(contract: ObjectContract): ObjectContract {
  const { members, hooks } = contract;
  members.forEach(Object.freeze);
  [members, hooks, hooks.afterRead, hooks.beforeWrite].forEach(Object.freeze);
  return Object.freeze(contract);
}

/** Throws `faults`, with any that it finds itself. */
export function finishObject(
  contract: ObjectContract,
  faults: string[],
  settings: Settings,
  presence: PresenceOptions,
): ObjectContract {
  const settle: Settle = (member, required) =>
    gather(faults, `${contract.label}.${member.property}`, () => {
      const { kind } = unwrap(member.type).core;
      member.kind = kind === 'class' ? 'object' : kind;
      if (required) member.defaults = { ...member.defaults, isDemanded: true };
      member.presence = presenceOf(member, required ?? member.defaults.isDemanded, presence);
      if (settings.omitUndefined) member.presence = omittingUndefined(member.presence);
      member.required = member.presence.whenMissing === 'error';
    });
  for (const member of contract.members) settle(member);
  const modifiers = contract.plain ? [] : settings.modifiers;
  if (faults.length === 0 && modifiers.length > 0) applyModifiers(contract, modifiers, settle);
  if (faults.length === 0) checkMembers(contract, settings, faults);
  if (faults.length > 0) throw setupError(...faults);
  return freeze(contract);
}
