import type { Member } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import { isExtensionData } from '../extension-data/annotations';

/** The members that count as a case's fields. */
export function fieldsOf(contract: ObjectContract): Member[] {
  return contract.members.filter((member) => member.readable && member.writable && !isExtensionData(member));
}
