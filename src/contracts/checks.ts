import { JsonContractError } from '../errors/json-error';
import { quote } from '../errors/message';
import type { Settings } from '../types/settings';
import { nameOf } from './classes';
import { isServedBy, unwrap } from './descriptors';
import { type Member, takesAllOrRest } from './member';
import { isUnknown } from './member-type';
import type { ObjectContract } from './object-contract';

/** Gives a member's fault, if it has one. */
type Check = (member: Member, contract: ObjectContract, settings: Settings) => string | false | undefined;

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

/** Two paths may share their start, as long as neither ends inside the other. */
function branchApart({ below: a }: Member, { below: b }: Member): boolean {
  return a !== undefined && b !== undefined && a.some((key, index) => index < b.length && key !== b[index]);
}

/** A getter may share its key with a setter; two members that are both read, or both written, may not. */
function sharedKey(member: Member, other: Member): string | undefined {
  const mayShare = member.name === other.name || member.aliases.length + other.aliases.length > 0;
  if (!mayShare || other.role || branchApart(member, other)) return undefined;
  if (member.name === other.name && member.writable && other.writable) return member.name;
  const takes = (reader: Member, writer: Member): boolean =>
    reads(reader, writer.name) && (writer.readable || reader.writable);
  if (takes(other, member)) return member.name;
  if (takes(member, other)) return other.name;
  return member.aliases.find((key) => member.readable && reads(other, key));
}

const distinctKeys: Check = (member, { members, plain }) => {
  if (typeof member.name !== 'string') return 'its name must be a string.';
  for (let i = 0; members[i] !== member && !member.role; i++) {
    const key = sharedKey(member, members[i]!);
    if (key !== undefined)
      return `its key ${quote(key)} is also the key of ${members[i]!.property}. Rename one${plain ? '' : ' with @JsonName'}.`;
  }
  return false;
};

const singleRoles: Check = (member, { members }) => {
  if (!takesAllOrRest(member)) return false;
  const first = members.find(({ role }) => role === member.role)!;
  const decorator = member.role === 'soleValue' ? '@JsonValue' : '@JsonExtensionData';
  return first !== member && `only one member can have ${decorator}, and ${first.property} has it.`;
};

const extensionDataIsKeyed: Check = ({ role, kind }) =>
  role === 'extensionData' && !/^(any|record|map)$/.test(kind!) && '@JsonExtensionData needs a plain object or a Map.';

const converterFitsType: Check = ({ conversion: { converter }, type }) => {
  if (!converter?.for) return false;
  const { core } = unwrap(type);

  return (
    'item' in core &&
    !isServedBy(core, converter.for) &&
    `its converter is for ${nameOf(converter.for)}, not the whole ${core.kind}. Use it as the item type: @JsonType(${core.kind === 'array' ? '[converter]' : `t.${core.kind}(${'key' in core ? 'K, ' : ''}converter)`}).`
  );
};

const typeIsKnown: Check = ({ conversion, readable, role, type }, _contract, { requireTypes }) => {
  if (!requireTypes || !conversion.isInferred || !readable || role === 'extensionData') return false;
  return (
    isUnknown(type) && 'its type is unknown, and requireTypes is set. Add @JsonType; t.any() allows any JSON value.'
  );
};

const pathKeepsNeighbours: Check = ({ below }, { members }) =>
  below !== undefined &&
  members.some(({ role }) => role === 'extensionData') &&
  '@JsonPath cannot stand beside @JsonExtensionData, which would lose the other keys on its path.';

const keyIsNotTheVersion: Check = ({ name, role }, { migration }) =>
  !role &&
  name.toLowerCase() === migration?.key.toLowerCase() &&
  'its key holds the version of @JsonMigrate. Rename or ignore the member.';

const CHECKS = [
  pathKeepsNeighbours,
  keyIsNotTheVersion,
  distinctKeys,
  singleRoles,
  extensionDataIsKeyed,
  converterFitsType,
  typeIsKnown,
];

export function checkMembers(contract: ObjectContract, settings: Settings, faults: string[]): void {
  for (const member of contract.members) {
    for (let i = 0; i < CHECKS.length; i++) {
      const fault = CHECKS[i]!(member, contract, settings);
      if (fault) faults.push(`${contract.label}.${member.property}: ${fault}`);
    }
  }
}
