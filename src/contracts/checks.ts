import { JsonContractError } from '../errors/json-error';
import { quote } from '../errors/message';
import type { ContractFeature, ContractWork, MemberCheck } from './feature';
import type { Member } from './member';
import { isUnknown } from './member-type';
import type { ObjectContract } from './object-contract';

/** Runs `step`, and files a setup error that it throws under `where`, so that all faults can be listed at once. */
export function gather<T>(faults: string[], where: string, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof JsonContractError)) throw error;
    faults.push(...error.issues.map(({ message }) => (where ? `${where}: ${message}` : message)));
    return undefined;
  }
}

function reads(member: Member, key: string): boolean {
  return member.readable && (member.name === key || member.aliases.includes(key));
}

/** A getter may share its key with a setter; two members that are both read, or both written, may not. */
function sharedKey(member: Member, other: Member): string | undefined {
  const mayShare = member.name === other.name || member.aliases.length + other.aliases.length > 0;
  if (!mayShare) return undefined;
  if (member.name === other.name && member.writable && other.writable) return member.name;
  const takes = (reader: Member, writer: Member): boolean =>
    reads(reader, writer.name) && (writer.readable || reader.writable);
  if (takes(other, member)) return member.name;
  if (takes(member, other)) return other.name;
  return member.aliases.find((key) => member.readable && reads(other, key));
}

/** The fault of a member that has the key of an earlier one, among those that `isRival` picks. */
export function keyFault(
  member: Member,
  contract: ObjectContract,
  isRival: (other: Member) => boolean,
): string | false {
  const { members, plain } = contract;
  for (let i = 0; members[i] !== member; i++) {
    const key = sharedKey(member, members[i]!);
    if (key !== undefined && isRival(members[i]!))
      return `its key ${quote(key)} is also the key of ${members[i]!.property}. Rename one${plain ? '' : ' with @JsonName'}.`;
  }
  return false;
}

/** The fault of a member that is not the first to have a decorator. */
export function secondFault(
  member: Member,
  { members }: ObjectContract,
  decorator: string,
  has: (member: Member) => unknown,
): string | false {
  const first = has(member) ? members.find(has)! : member;
  return first !== member && `only one member can have ${decorator}, and ${first.property} has it.`;
}

const distinctKeys: MemberCheck = (member, contract) => {
  if (typeof member.name !== 'string') return 'its name must be a string.';
  return !member.isPlaced && keyFault(member, contract, (other) => !other.isPlaced);
};

const typeIsKnown: MemberCheck = ({ conversion, readable, type }, _contract, { requireTypes }) => {
  if (!requireTypes || !conversion.isInferred || !readable) return false;
  return (
    isUnknown(type) && 'its type is unknown, and requireTypes is set. Add @JsonType; t.any() allows any JSON value.'
  );
};

export function checkMembers(
  contract: ObjectContract,
  features: readonly ContractFeature[],
  { settings, faults }: ContractWork,
): void {
  const checks = [distinctKeys, ...features.flatMap(({ check }) => check ?? []), typeIsKnown];
  for (const member of contract.members) {
    for (let i = 0; i < checks.length; i++) {
      const fault = checks[i]!(member, contract, settings);
      if (fault) faults.push(`${contract.label}.${member.property}: ${fault}`);
    }
  }
}
