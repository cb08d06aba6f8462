// A dry run reads like the real converters but runs none of the user's constructors, setters or hooks. It shows which
// case JSON would read as.
import { type AnyDescriptor, type ObjectDescriptor, remember } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { Creation, ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import type { ContractResolver } from '../../contracts/resolver';
import { ConverterRegistry } from '../../converters/registry';
import { RawJson } from '../../json/print';
import { type Registry, type TypeConverter, forwarding } from '../../runtime/converter';
import { standInFor } from '../../runtime/dry-run';
import { isKind } from '../../types/kinds';
import { isExtensionData } from '../extension-data/annotations';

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

/** Shows a converter what verbatim text will be parsed as. */
function dryRunValues(inner: TypeConverter): TypeConverter {
  return {
    ...forwarding(() => inner),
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
    return isKind(descriptor, 'bigint', 'decimal') ? converter : dryRunValues(converter);
  }
}

const twins = new WeakMap<ContractResolver, Registry>();

/** A twin of a registry for dry runs. */
export function dryRunOf({ resolver }: Registry): Registry {
  return remember(twins, resolver, () => new DryRunRegistry(resolver));
}
