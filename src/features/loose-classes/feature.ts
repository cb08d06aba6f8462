import type { Feature } from '../../converters/feature';
import { inferredMemberConverter } from './inferred';

/** Classes that are not strict. The core finds their members, and this lets one without a declared type be absent. */
export const looseClasses: Feature = {
  memberConverter: (member, { contract }, registry) =>
    member.conversion.isInferred ? inferredMemberConverter(member, registry, contract.coerce) : undefined,
};
