// The last steps for the contract of a class or a `t.object`: presence, features, checks, freezing.
import { setupError } from '../errors/json-error';
import { checkMembers, gather } from './checks';
import { unwrap } from './descriptors';
import type { ContractFeature, ContractWork } from './feature';
import type { ObjectContract } from './object-contract';
import { type PresenceOptions, omittingUndefined, presenceOf } from './presence';

function freeze(contract: ObjectContract): ObjectContract {
  const { members, hooks } = contract;
  members.forEach(Object.freeze);
  [members, hooks, hooks.afterRead, hooks.beforeWrite].forEach(Object.freeze);
  return Object.freeze(contract);
}

/** Throws the faults so far, with any that it finds itself. */
export function finishObject(
  contract: ObjectContract,
  features: readonly ContractFeature[],
  { settings, candidates, faults }: Omit<ContractWork, 'settle'>,
  presence: PresenceOptions,
): ObjectContract {
  const settle: ContractWork['settle'] = (member, required) =>
    gather(faults, `${contract.label}.${member.property}`, () => {
      const { kind } = unwrap(member.type).core;
      member.kind = kind === 'class' ? 'object' : kind;
      if (required) member.defaults = { ...member.defaults, isDemanded: true };
      member.presence = presenceOf(member, required ?? member.defaults.isDemanded, presence);
      if (settings.omitUndefined) member.presence = omittingUndefined(member.presence);
      member.required = member.presence.whenMissing === 'error';
    });
  for (const member of contract.members) settle(member);
  const work = { settings, candidates, faults, settle };
  for (const feature of features) feature.contract?.(contract, work);
  if (faults.length === 0) checkMembers(contract, features, work);
  if (faults.length > 0) throw setupError(...faults);
  return freeze(contract);
}
