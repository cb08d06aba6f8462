// Reading an object takes three steps: read the constructor's arguments, build the instance, assign the other members.
// The instance exists that early so that references to it resolve, and so that it can show its undecorated fields.
import type { Problem } from '../../errors/issue';
import { type Holder, type JsonObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type Match, matchKeys, missingKey } from './match-keys';
import { ABSENT, MemberReader, runHooks, store } from './member-reader';
import { type Slot, awaitsInstance, lacksDefault } from './plan';
import type { ObjectPlans } from './plans';

const NO_ARGUMENTS: readonly unknown[] = [];

function readArguments(reader: MemberReader): readonly unknown[] {
  const { contract, extension, arguments: slots } = reader.plan;
  const { argumentCount } = contract.creation;
  if (!argumentCount) return NO_ARGUMENTS;
  const args = new Array<unknown>(argumentCount).fill(undefined);
  for (const slot of extension?.member.storage.argument === undefined ? slots : [...slots, extension]) {
    if (reader.isFull) break;
    const value = slot === extension ? reader.readExtensionData() : reader.readMember(slot);
    if (value === FAIL) reader.noteFailure(slot);
    if (value !== ABSENT) args[slot.member.storage.argument!] = value;
  }
  return args;
}

function construct(reader: MemberReader, args: readonly unknown[]): object | undefined {
  const { contract, placement } = reader.plan;
  try {
    const instance = contract.creation.create(args);
    if (placement.literal !== undefined) setOwn(instance, placement.union!.tag, placement.literal);
    return instance;
  } catch (error) {
    reader.call.threw(error, `the constructor of ${contract.label}`);
    reader.noteFailure();
    return undefined;
  }
}

/** Without an instance the member is still read, so that all issues are found at once. */
function assignMember(
  reader: MemberReader,
  slot: Slot,
  instance: object | undefined,
  args: readonly unknown[],
): unknown {
  const { storage, presence } = slot.member;
  if (storage.argument !== undefined && args[storage.argument] !== undefined) return undefined;
  const value = storage.argument === undefined ? reader.readMember(slot) : ABSENT;
  if (value === FAIL || !instance) return value;
  if (value !== ABSENT) return store(slot, instance, value, reader.call);
  const isUnset = presence.whenMissing === 'errorIfUnset' && lacksDefault(slot, instance);
  return isUnset ? missingKey(slot, reader.match, reader.call) : undefined;
}

function assignExtensionData(reader: MemberReader, instance: object): void {
  const { extension } = reader.plan;
  if (!extension || extension.member.storage.argument !== undefined) return;
  const data = reader.readExtensionData(instance);
  if (data === FAIL || (data !== ABSENT && store(extension, instance, data, reader.call))) reader.noteFailure();
}

function assignMembers(reader: MemberReader, instance: object | undefined, args: readonly unknown[]): unknown {
  const { plan, match, call } = reader;
  if (match.unknown) call.penalty += match.unknown.length;
  for (const slot of plan.read) {
    if (reader.isFull) break;
    if (assignMember(reader, slot, instance, args) === FAIL) reader.noteFailure(slot);
  }
  if (instance && !reader.isFull) assignExtensionData(reader, instance);
  // Until an instance shows the undecorated fields, no key can be called unknown.
  if (!plan.contract.open) reader.noteUnknownKeys();
  if (reader.problems) return call.reject(reader.problems);
  const { afterRead } = plan.contract.hooks;
  return afterRead.length > 0 ? runHooks(afterRead, instance!, call) : instance;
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
  const reader = new MemberReader(plan, json, matchKeys(plan, json, call, depth), call, depth);
  reader.problems = problems;
  reader.noteKeyProblems();
  return assignMembers(reader, instance, args);
}

export function readObject(plans: ObjectPlans, json: Holder, match: Match, call: Call, depth: number): unknown {
  const plan = plans.declared('read');
  const reader = new MemberReader(plan, json, match, call, depth);
  const isProvisional = awaitsInstance(plan);
  if (!isProvisional) reader.noteKeyProblems();
  const entry = call.references?.claim();
  const args = readArguments(reader);
  const instance = reader.problems ? undefined : construct(reader, args);
  if (entry) entry.value = instance;
  return isProvisional
    ? assignShownMembers(plans, json as JsonObject, call, depth, instance, args, reader.problems)
    : assignMembers(reader, instance, args);
}
