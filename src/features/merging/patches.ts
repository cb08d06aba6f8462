// A patch holds properties and converted values, whereas its target reads keys and JSON. This registry turns the one into
// the other. It writes all that could have been read, as that JSON goes nowhere else.
import { type AnyDescriptor, type ObjectDescriptor, remember } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import { ConverterRegistry } from '../../converters/registry';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Class } from '../../types/model';

function transferring(contract: ObjectContract): ObjectContract {
  const members = contract.members.map((member): Member => ({
    ...member,
    writable: member.readable ? !contract.setters?.includes(member.property) : member.isNeverMissing && member.writable,
    writeIf: undefined,
    presence: { whenMissing: member.presence.whenMissing },
  }));
  return { ...contract, members, hooks: { afterRead: [], beforeWrite: [] } };
}

class PatchRegistry extends ConverterRegistry {
  private readonly transferred = new WeakMap<ObjectContract, ObjectContract>();

  constructor(private readonly usual: Registry) {
    super(usual.resolver);
  }

  override contractOf(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract {
    const contract = super.contractOf(descriptor, request);
    return remember(this.transferred, contract, () => transferring(contract));
  }

  override forMembersOf(): Registry {
    return this;
  }

  /** An untyped value stays in the target as plain data, so an instance inside it must hide what it always does. */
  override builtIn(descriptor: AnyDescriptor, coerce: boolean): TypeConverter {
    return descriptor.kind === 'any' ? this.usual.builtIn(descriptor, coerce) : super.builtIn(descriptor, coerce);
  }
}

const registries = new WeakMap<Registry, Registry>();

export function patchWriter(type: Class, registry: Registry): TypeConverter {
  return remember(registries, registry, () => new PatchRegistry(registry)).prepare(type, 'write');
}
