import { type ClassDescriptor, descriptorOf } from '../../contracts/descriptors';
import type { ObjectContract } from '../../contracts/object-contract';
import { opaqueBase } from '../../contracts/platform';
import { classOf } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { Call, Fail } from '../../runtime/call';
import type { Registry } from '../../runtime/converter';

/** Under a strict class that is no union, JSON reads back as that class, so a subclass's further members would be lost. */
export function refuseExtraMembers(
  value: object,
  base: ClassDescriptor,
  { resolver, settings }: Registry,
  call: Call,
): Fail | undefined {
  const { isStrict, union } = annotationsOf(base.of);
  const own = descriptorOf(classOf(value));
  if (
    !(isStrict || settings.strict) ||
    union ||
    opaqueBase(base.of) ||
    !resolver.isRecord(base) ||
    !resolver.isRecord(own)
  )
    return undefined;
  const [declared, found] = [base, own].map((descriptor) => resolver.object(descriptor, { reading: false })) as [
    ObjectContract,
    ObjectContract,
  ];
  // Undecorated fields of a class that was never built without input cannot be told from a subclass's.
  const fields =
    found.properties && !declared.open ? Object.keys(value).filter((key) => !found.properties!.has(key)) : [];
  const extra = [...found.members.filter(({ writable }) => writable).map(({ property }) => property), ...fields].find(
    (property) => !declared.members.some((member) => member.property === property),
  );
  if (extra === undefined || (declared.open && !annotationsOf(found.type).members.has(extra))) return undefined;
  const [name, baseName] = [found.label, declared.label];
  return call.fail(
    'type',
    `${name}.${extra} would be lost, as the JSON reads back as ${baseName}. Put @JsonUnion on ${baseName}, with ${name} as a case.`,
  );
}
