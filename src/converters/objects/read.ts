// Reading an object takes three steps: read the constructor's arguments, build the instance, assign the other members.
// The instance exists that early so that references to it resolve, and so that it can show its undecorated fields.
import type { Problem } from '../../errors/issue';
import { type Holder, type JsonObject, type Key, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type TypeConverter, passes } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import type { Waiting } from '../../runtime/links';
import { finishInstance } from './identified';
import { noteKeyOrder } from './key-order';
import { type Match, matchKeys, unreadWeight } from './match-keys';
import { ABSENT, MemberReader, isValue, store } from './member-reader';
import { type Placement, type Plan, type Slot, awaitsInstance, getMember, lacksDefault, setMember } from './plan';
import type { ObjectPlans } from './plans';

const NO_ARGUMENTS: readonly unknown[] = [];

function readArguments(reader: MemberReader): readonly unknown[] {
  const { contract, extension, placement, arguments: slots } = reader.plan;
  const args = new Array<unknown>(contract.creation.argumentCount!).fill(undefined);
  const tagArgument = contract.members.find(({ property }) => property === placement.tagMember?.property)?.storage
    .argument;
  if (tagArgument !== undefined) args[tagArgument] = placement.literal;
  for (const slot of extension?.member.storage.argument === undefined ? slots : [...slots, extension]) {
    if (reader.isFull) break;
    const value = slot === extension ? reader.readExtensionData() : reader.readMember(slot);
    if (value === FAIL) reader.noteFailure(slot);
    if (value !== ABSENT) args[slot.member.storage.argument!] = value;
  }
  return args;
}

/** Gives a case the tag that it was read by. */
export function keepTag(instance: object, { tagMember: member, literal, union }: Placement): void {
  if (!member) setOwn(instance, union!.tag, literal);
  else if (member.readable && getMember({ member }, instance) !== literal) setMember({ member }, instance, literal);
}

function construct(reader: MemberReader, args: readonly unknown[]): object | undefined {
  const { contract, placement } = reader.plan;
  try {
    const instance = contract.creation.create(args);
    if (placement.literal !== undefined) keepTag(instance, placement);
    return instance;
  } catch (error) {
    reader.call.threw(error, `the constructor of ${contract.label}`);
    reader.noteFailure();
    return undefined;
  }
}

/** A member that holds references. A document may have very many, so each keeps as little as it can. */
class WaitingMember implements Waiting {
  constructor(
    private readonly reader: MemberReader,
    private readonly slot: Slot,
    private readonly instance: object,
  ) {}

  get holder(): Holder {
    return this.reader.json;
  }

  get key(): Key | undefined {
    return this.reader.keyOf(this.slot);
  }

  run(): unknown {
    const value = this.reader.readMember(this.slot);
    return isValue(value)
      ? store(this.slot, this.instance, value, this.reader.call)
      : value === FAIL
        ? FAIL
        : undefined;
  }
}

const PEEKING: TypeConverter = { passing: 0, read: () => true, write: () => true };

/** Leaves a member that holds references for the end of the document. False if its key is missing. */
function linkLater(reader: MemberReader, slot: Slot, instance: object): boolean {
  if (reader.readSent(slot, PEEKING) !== true) return false;
  const links = reader.call.firmLinks();
  links?.members.push(new WaitingMember(reader, slot, instance));
  // A trial can still tell an id from what is none.
  return links !== undefined || reader.readSent(slot) !== FAIL;
}

/** Gives `FAIL` or nothing. Without an instance the member is still read, so that all issues are found at once. */
function assignMember(
  reader: MemberReader,
  slot: Slot,
  instance: object | undefined,
  args: readonly unknown[],
): unknown {
  const { argument } = slot.member.storage;
  if (argument !== undefined && args[argument] !== undefined) return undefined;
  if (slot.isLinked && instance && linkLater(reader, slot, instance)) return undefined;
  const value = argument === undefined ? reader.readMember(slot) : ABSENT;
  if (isValue(value)) return instance && store(slot, instance, value, reader.call);
  if (value === FAIL) return FAIL;
  const isUnset = instance && slot.member.presence.whenMissing === 'errorIfUnset' && lacksDefault(slot, instance);
  return isUnset ? reader.refuseMissing(slot) : undefined;
}

/** The same, for a plain field under a key of its own. Most members take this shorter way. */
function assignUsual(reader: MemberReader, slot: Slot, instance: object): unknown {
  const { json, call } = reader;
  const { converter } = slot;
  const key = reader.match.keys[slot.index]!;
  let value = call.isForeign ? inputAt(json, key, call) : (json as JsonObject)[key];
  if (!passes(converter.passing, value)) {
    if (value === undefined) return assignMember(reader, slot, instance, NO_ARGUMENTS);
    if (value !== FAIL) value = converter.read(value, call, reader.depth + 1, json, key);
    if (value === FAIL) return FAIL;
  }
  return store(slot, instance, value, call);
}

export function assignExtensionData(reader: MemberReader, instance: object): void {
  const extension = reader.plan.extension!;
  if (extension.member.storage.argument !== undefined) return;
  const data = reader.readExtensionData(instance);
  if (data === FAIL || (data !== ABSENT && store(extension, instance, data, reader.call))) reader.noteFailure();
}

function assignMembers(reader: MemberReader, instance: object | undefined, args: readonly unknown[]): unknown {
  const { plan, match, call } = reader;
  if (call.caseMemo) call.penalty += unreadWeight(plan, reader.json, match, call) + reader.strayPaths().length;
  const isUsual = instance !== undefined && plan.isSimple;
  for (const slot of plan.read) {
    if (reader.problems && reader.isFull) break;
    const outcome = isUsual ? assignUsual(reader, slot, instance) : assignMember(reader, slot, instance, args);
    if (outcome !== undefined) reader.noteFailure(slot);
  }
  if (plan.extension && instance && !reader.isFull) assignExtensionData(reader, instance);
  // Until an instance shows the undecorated fields, no key can be called unknown.
  if ((match.unknown || !plan.isSimple) && !plan.contract.open) reader.noteUnknownKeys();
  if (reader.problems) return call.reject(reader.problems);
  if (plan.contract.keepsOrder) noteKeyOrder(reader, instance!);
  return finishInstance(plan.contract, instance!, reader.json, call);
}

/** The last step, for a class whose instance shows which members there are. Generated code may hand over here. */
export function assignShownMembers(
  plans: ObjectPlans,
  json: JsonObject,
  call: Call,
  depth: number,
  instance: object | undefined,
  args: readonly unknown[],
  problems: Problem[] | undefined,
): unknown {
  const plan = instance ? plans.completedBy(instance) : plans.declared('read');
  const match = matchKeys(plan, json, call, depth);
  const reader = new MemberReader(plan, json, match, call, depth);
  reader.problems = match.problems?.concat(problems ?? []) ?? problems;
  return assignMembers(reader, instance, args);
}

export function readObject(
  plans: ObjectPlans,
  plan: Plan,
  json: Holder,
  match: Match,
  call: Call,
  depth: number,
): unknown {
  const reader = new MemberReader(plan, json, match, call, depth);
  const isProvisional = awaitsInstance(plan);
  if (!isProvisional) reader.problems = match.problems;
  if (reader.problems?.[0]!.code === 'reference') return call.reject(reader.problems);
  const entry = call.references?.claim();
  const args = plan.contract.creation.argumentCount ? readArguments(reader) : NO_ARGUMENTS;
  const instance = reader.problems ? undefined : construct(reader, args);
  if (entry) entry.value = instance;
  return isProvisional
    ? assignShownMembers(plans, json as JsonObject, call, depth, instance, args, reader.problems)
    : assignMembers(reader, instance, args);
}
