import { readSent } from '../../converters/objects/member-reader';
import type { Reader, Slot } from '../../converters/objects/plan';
import type { Registry } from '../../runtime/converter';
import { unknownValueOf } from './choices';
import { unknownTest } from './feature';

/** A new object would take `null` for such a value. One that is being changed keeps what it has. */
export function isSentUnknown(slot: Slot, reader: Reader, registry: Registry): boolean {
  if (registry.settings.enums.unknown !== 'default' || unknownValueOf(slot.member) !== 'null') return false;
  const read = unknownTest(slot.member.type, registry, reader.plan.contract.coerce);
  return readSent(slot, reader, { passing: 0, read, write: slot.converter.write }) === true;
}
