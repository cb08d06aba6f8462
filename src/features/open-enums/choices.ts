import { type AnyDescriptor, unwrap } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import type { Type } from '../../types/model';

/** An enum, or a union of literals. A single value is a tag, which says what an object is, and so stays exact. */
export function isChoice(descriptor: AnyDescriptor): boolean {
  const values =
    descriptor.kind === 'enum' ? Object.keys(descriptor.members) : descriptor.kind === 'literal' && descriptor.values;
  return values && values.length > 1;
}

export function takesNull(type: Type): boolean {
  return unwrap(type).wrappers.some(({ kind }) => kind !== 'optional');
}

/** What an unknown value becomes in a member. Nothing if it stays an error. */
export function unknownValueOf({ type, presence, required, conversion }: Member): 'absent' | 'null' | undefined {
  if (conversion.isCustom || !isChoice(unwrap(type).core)) return undefined;
  const { whenMissing } = presence;
  if ((required || whenMissing === 'errorIfUnset') && takesNull(type)) return 'null';
  return required ? undefined : 'absent';
}
