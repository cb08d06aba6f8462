import { isValue, keyOfSlot, readMember, readSent, store } from '../../converters/objects/member-reader';
import type { Reader, Slot } from '../../converters/objects/plan';
import type { Holder, Key } from '../../json/value';
import { FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { type Waiting, firmLinks } from './links';

/** A member that holds references. A document may have very many, so each keeps as little as it can. */
class WaitingMember implements Waiting {
  constructor(
    private readonly reader: Reader,
    private readonly slot: Slot,
    private readonly instance: object,
  ) {}

  get holder(): Holder {
    return this.reader.json;
  }

  get key(): Key | undefined {
    return keyOfSlot(this.slot, this.reader);
  }

  run(): unknown {
    const value = readMember(this.slot, this.reader);
    if (isValue(value)) return store(this.slot, this.instance, value, this.reader.call);
    return value === FAIL ? FAIL : undefined;
  }
}

const PEEKING: TypeConverter = { passing: 0, read: () => true, write: () => true };

/** Leaves a member that holds references for the end of the document. False if it is to be read now after all. */
export function linkLater(slot: Slot, reader: Reader, instance: object): boolean {
  if (readSent(slot, reader, PEEKING) !== true) return false;
  const links = firmLinks(reader.call);
  links?.members.push(new WaitingMember(reader, slot, instance));
  // While a union only tries a case, nothing is linked. The case must still fail if the JSON is no id at all.
  return links !== undefined || readSent(slot, reader) !== FAIL;
}
