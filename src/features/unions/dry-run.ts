// A dry run reads like the real converters but runs none of the user's constructors, setters, hooks or converters.
// It shows which case JSON would read as.
import { type AnyDescriptor, type ObjectDescriptor, remember } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { Creation, ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import type { ContractResolver } from '../../contracts/resolver';
import { ConverterRegistry } from '../../converters/registry';
import { RawJson } from '../../json/print';
import { Call } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import { type DryRunCall, standInFor, undecided } from '../../runtime/dry-run';
import { isExtensionData } from '../extension-data/annotations';
import { startChoosing } from './choice';

function dryRunContract(contract: ObjectContract): ObjectContract {
  if (contract.plain) return contract;
  const members = contract.members.map((member): Member => ({
    ...member,
    readable: member.readable || isExtensionData(member),
    storage: { ...member.storage, access: undefined },
    presence: member.presence.whenMissing === 'errorIfUnset' ? { whenMissing: 'nothing' } : member.presence,
  }));
  const creation: Creation = {
    argumentCount: contract.creation.argumentCount,
    create: () => standInFor(contract.type),
  };
  return {
    ...contract,
    members,
    creation,
    mayBeEmpty: true,
    open: false,
    hooks: { afterRead: [], beforeWrite: [] },
  };
}

/** Its best cases are kept, so nested unions are looked at once. */
function newDryRunCall({ settings }: Call, isOwnCase: boolean): DryRunCall {
  const call = Object.assign(new Call(settings, undefined), { isOwnCase });
  startChoosing(call).memo = { made: new Map(), replaying: false };
  return call;
}

const dryRunCalls = new WeakMap<Call, Call[]>();

export function dryRunCallOf(call: Call, isOwnCase: boolean): Call {
  return remember(dryRunCalls, call, () => [newDryRunCall(call, false), newDryRunCall(call, true)])[Number(isOwnCase)]!;
}

/** Shows a converter what verbatim text will be parsed as. */
function dryRunValues(inner: TypeConverter): TypeConverter {
  return {
    ...undecided,
    read: (json, call, depth) => inner.read(json instanceof RawJson ? JSON.parse(json.text) : json, call, depth),
  };
}

class DryRunRegistry extends ConverterRegistry {
  readonly isDry: boolean = true;

  override contractOf(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract {
    return dryRunContract(super.contractOf(descriptor, { ...request, reading: false }));
  }

  override forMembersOf(): Registry {
    return this;
  }

  override builtIn(descriptor: AnyDescriptor, coerce: boolean): TypeConverter {
    const converter = super.builtIn(descriptor, coerce);
    return /^(bigint|decimal)$/.test(descriptor.kind) ? converter : dryRunValues(converter);
  }
}

const twins = new WeakMap<ContractResolver, Registry>();

/** A twin of a registry, whose converters run none of the user's code. */
export function dryRunOf({ resolver }: Registry): Registry {
  return remember(twins, resolver, () => new DryRunRegistry(resolver));
}
