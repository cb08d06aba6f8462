// What `null` means under `merge: 'patch'` (RFC 7396): it removes.
import { ANY, knownItemType, unwrap } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { getMember } from '../../converters/objects/access';
import type { Plan, Slot } from '../../converters/objects/plan';
import { type JsonObject, isPlainObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Type } from '../../types/model';

function holdsEmpty(type: Type): boolean {
  const kinds = unwrap(type).wrappers.map(({ kind }) => kind);
  return kinds.length > 0 && !kinds.includes('optional');
}

/** What a member holds once it is removed: `undefined` where that is allowed, or else its empty value or its default. */
export function removedValue(slot: Slot, { contract }: Plan, call: Call, depth: number): unknown {
  const { type, conversion, defaults } = slot.member;
  const hasDefault = defaults.initial?.value !== undefined && contract.creation.argumentCount === undefined;
  if (!defaults.isDemanded) {
    const isUntyped = unwrap(type).core.kind === 'any';
    if (slot.optional && !(conversion.isInferred && hasDefault && !isUntyped)) return undefined;
    if (holdsEmpty(type)) return slot.converter.read(null, call, depth);
    try {
      if (hasDefault) return getMember(slot, contract.creation.create([]));
    } catch (error) {
      return call.threw(error, `the constructor of ${contract.label}`);
    }
  }
  return call.fail('missing', 'null would remove the member, but it is required. Send a value, or leave the key out.');
}

/** Takes the `null`s out of a new object, which the patch is applied to as to an empty one. Lists stay as they are. */
export function dropNulls(json: JsonObject, type: Type, resolver: Contracts): void {
  const { core } = unwrap(type);
  const members = resolver.isRecord(core) ? resolver.object(core, { reading: false }).members : [];
  for (const [key, value] of Object.entries(json)) {
    const member = members.find(({ name, aliases }) =>
      [name, ...aliases].some((own) => own.toLowerCase() === key.toLowerCase()),
    );
    const inner = member?.type ?? knownItemType(type) ?? ANY;
    // A member that needs its key takes null as its empty value.
    if (value === null && !(member && holdsEmpty(inner))) delete json[key];
    else if (isPlainObject(value)) dropNulls(value, inner, resolver);
  }
}
