import { orUndefined } from '../../contracts/class-members';
import { nameOf } from '../../contracts/classes';
import { type ClassDescriptor, type DescriptorOf, descriptorOf } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import { tryGetMember } from '../../converters/objects/access';
import { classOf, isInstanceOf } from '../../metadata/identity';
import { FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import { memberTypeConverter } from '../converters/chain';
import type { Class } from '../../types/model';
import { hiddenIdError, idKey, idMemberOf } from './id-member';
import { firmLinks } from './links';

/** `t.ref`: an instance as its id. */
export function refConverter(descriptor: DescriptorOf<'ref'>, registry: Registry, coerce: boolean): TypeConverter {
  const target = lazy(() => {
    const member = idMemberOf(descriptor, registry.resolver);
    const { of: type } = descriptorOf(descriptor.to) as ClassDescriptor;
    return { member, type, ids: memberTypeConverter(member, registry, coerce) };
  });
  /** The id as `type` writes it. A subclass may hide what its parent shows. */
  const writtenId = (type: Class): Member => {
    const { property } = target().member;
    const { members } = registry.contractOf(descriptorOf(type) as ClassDescriptor, { reading: false });
    const member = members.find((each) => each.property === property);
    if (!member?.writable) throw hiddenIdError(nameOf(type), property);
    return member;
  };
  return {
    passing: 0,
    parts(direction) {
      if (direction === 'write') writtenId(target().type);
      return [target().ids];
    },
    read(json, call, depth, holder, key) {
      const { ids, type } = target();
      if (json === null || (typeof json === 'object' && target().member.kind === 'any'))
        return call.expected('an id', json);
      const id = ids.read(json, call, depth, holder, key);
      if (id === FAIL) return FAIL;
      const links = firmLinks(call);
      // In a trial the instance may not be known yet. The case that wins is read again.
      const found = links ? links.find(type, idKey(id)) : (Object.create(type.prototype as object) as object);
      return typeof found === 'object' ? found : call.fail('reference', found);
    },
    write(value, call, depth) {
      const { ids, type, member } = target();
      if (!isInstanceOf(value, type)) return call.expected(`an instance of ${nameOf(type)}`, value);
      const id = tryGetMember({ member }, value as object, call);
      if (id === FAIL) return FAIL;
      if (id === undefined || id === null)
        return call.fail('reference', `the ${nameOf(type)} has no ${member.property} to refer to it by.`);
      const { writeIf } = writtenId(classOf(value as object));
      // A condition that throws has not allowed it.
      if (writeIf && !orUndefined(() => writeIf(id, value, call.settings.context)))
        return call.fail('reference', `the ${nameOf(type)} hides its ${member.property}, so nothing can refer to it.`);
      firmLinks(call)?.wanted.push([type, idKey(id)]);
      return ids.write(id, call, depth);
    },
  };
}
