// What `null` means under `merge: 'patch'` (RFC 7396): it removes.
import { unwrap } from '../../contracts/descriptors';
import { getMember } from '../../converters/objects/access';
import type { Plan, Slot } from '../../converters/objects/plan';
import type { Call } from '../../runtime/call';
import type { Type } from '../../types/model';

export function holdsEmpty(type: Type): boolean {
  const { wrappers, core } = unwrap(type);
  const takesNull = wrappers.length > 0 || (core.kind === 'literal' && core.values.includes(null));
  return takesNull && !wrappers.some(({ kind }) => kind === 'optional');
}

/** What a member holds once it is removed: `undefined` where that is allowed, or else its empty value or its default. */
export function removedValue(slot: Slot, { contract }: Plan, call: Call, depth: number): unknown {
  const { type, conversion, defaults } = slot.member;
  const hasDefault = defaults.initial?.value !== undefined && contract.creation.argumentCount === undefined;
  if (!defaults.isDemanded) {
    const isUntyped = unwrap(type).core.kind === 'any';
    const takesUndefined = conversion.isInferred ? !hasDefault || isUntyped : !holdsEmpty(type);
    if (slot.optional && takesUndefined) return undefined;
    if (holdsEmpty(type)) return slot.converter.read(null, call, depth);
    try {
      if (hasDefault) return getMember(slot, contract.creation.create([]));
    } catch (error) {
      return call.threw(error, `the constructor of ${contract.label}`);
    }
  }
  return call.fail('missing', 'null would remove the member, but it is required. Send a value, or leave the key out.');
}
