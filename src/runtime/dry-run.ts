// A dry run reads like the real converters but runs none of the user's constructors, setters, hooks or converters.
// It shows which case JSON would read as.
import { remember } from '../contracts/descriptors';
import type { Member } from '../contracts/member';
import type { ObjectContract } from '../contracts/object-contract';
import { RawJson } from '../json/print';
import { isObject } from '../json/value';
import { Call } from './call';
import type { TypeConverter } from './converter';

/** Takes the place of an instance. It is unequal to the value that was written, as an instance of another case is. */
class StandIn {}

export function dryRunContract(contract: ObjectContract): ObjectContract {
  if (contract.plain) return contract;
  const members = contract.members.map((member): Member => ({
    ...member,
    readable: member.readable || member.role === 'extensionData',
    storage: { ...member.storage, access: undefined },
    presence: member.presence.whenMissing === 'errorIfUnset' ? { whenMissing: 'nothing' } : member.presence,
  }));
  const creation = { argumentCount: contract.creation.argumentCount, create: () => new StandIn() };
  return {
    ...contract,
    members,
    creation,
    migration: contract.migration && {
      ...contract.migration,
      oldest: contract.migration.current,
      assumed: contract.migration.current,
    },
    open: false,
    hooks: { afterRead: [], beforeWrite: [] },
  };
}

/** A call that reads back what another wrote. Its best cases are kept, so nested unions are looked at once. */
class DryRunCall extends Call {
  /** What a user's converter accepts cannot be known. It is taken to accept its own JSON, and no other case's. */
  constructor(
    call: Call,
    readonly isOwnCase: boolean,
  ) {
    super(call.settings, undefined);
    this.caseMemo = { made: new Map(), replaying: false };
  }
}

const dryRunCalls = new WeakMap<Call, Call[]>();

export function dryRunCallOf(call: Call, isOwnCase: boolean): Call {
  return remember(dryRunCalls, call, () => [new DryRunCall(call, false), new DryRunCall(call, true)])[
    Number(isOwnCase)
  ]!;
}

/** Stands for a user's converter. */
export const undecided: TypeConverter = {
  passing: 0,
  read: (_json, call) => ((call as DryRunCall).isOwnCase ? new StandIn() : call.fail('value', 'undecided')),
  write: (value) => value,
};

/** Sees through `$id` and `$values`, and lets a `$ref` stand for anything. */
export function dryRunReferences(inner: TypeConverter): TypeConverter {
  return {
    ...undecided,
    read(json, call, depth) {
      if (!isObject(json) || inner.isTransparent?.()) return inner.read(json, call, depth);
      const { $id: _id, ...rest } = json;
      return '$ref' in json ? new StandIn() : inner.read(json.$values ?? rest, call, depth);
    },
  };
}

/** Shows a converter what verbatim text will be parsed as. */
export function dryRunValues(inner: TypeConverter): TypeConverter {
  return {
    ...undecided,
    read: (json, call, depth) => inner.read(json instanceof RawJson ? JSON.parse(json.text) : json, call, depth),
  };
}
