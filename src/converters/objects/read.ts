// Reading an object takes three steps: read the constructor's arguments, build the instance, assign the other members.
// The instance exists that early so that its parts can point back at it, and so that it can show its undecorated fields.
import type { ObjectContract } from '../../contracts/object-contract';
import type { Problem } from '../../errors/issue';
import type { Holder, JsonObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { passes } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import { lacksDefault } from './access';
import { matchKeys } from './match-keys';
import {
  ABSENT,
  hasEnough,
  isValue,
  newReader,
  noteFailure,
  readMember,
  refuseMissing,
  runHooks,
  store,
} from './member-reader';
import { type Match, type Plan, type Plans, type Reader, type Slot, awaitsInstance } from './plan';

const NO_ARGUMENTS: readonly unknown[] = [];

function readArguments(reader: Reader): readonly unknown[] {
  const args = new Array<unknown>(reader.plan.creation.argumentCount!).fill(undefined);
  for (const slot of reader.plan.arguments) {
    if (hasEnough(reader)) break;
    const value = readMember(slot, reader);
    if (value === FAIL) noteFailure(reader, slot);
    if (value !== ABSENT) args[slot.member.storage.argument!] = value;
  }
  return args;
}

function construct(reader: Reader, args: readonly unknown[]): object | undefined {
  const { plan, call } = reader;
  try {
    const instance = plan.creation.create(args);
    plan.onBuilt?.(instance);
    return instance;
  } catch (error) {
    call.threw(error, `the constructor of ${plan.contract.label}`);
    noteFailure(reader);
    return undefined;
  }
}

/** Gives `FAIL` or nothing. Without an instance the member is still read, so that all issues are found at once. */
function assignMember(reader: Reader, slot: Slot, instance: object | undefined, args: readonly unknown[]): unknown {
  const { argument } = slot.member.storage;
  if (argument !== undefined && args[argument] !== undefined) return undefined;
  if (instance && slot.route?.assigns?.(slot, reader, instance)) return undefined;
  const value = argument === undefined ? readMember(slot, reader) : ABSENT;
  if (isValue(value)) return instance && store(slot, instance, value, reader.call);
  if (value === FAIL) return FAIL;
  const isUnset = instance && slot.member.presence.whenMissing === 'errorIfUnset' && lacksDefault(slot, instance);
  return isUnset ? refuseMissing(slot, reader) : undefined;
}

/** The same, for a plain field under a key of its own. Most members take this shorter way. */
function assignUsual(reader: Reader, slot: Slot, instance: object): unknown {
  const { json, call } = reader;
  const { converter } = slot;
  const key = reader.match.keys[slot.index]!;
  let value = call.foreign ? inputAt(json, key, call) : (json as JsonObject)[key];
  if (!passes(converter.passing, value)) {
    if (value === undefined) return assignMember(reader, slot, instance, NO_ARGUMENTS);
    if (value !== FAIL) value = converter.read(value, call, reader.depth + 1, json, key);
    if (value === FAIL) return FAIL;
  }
  return store(slot, instance, value, call);
}

/** The last step of reading an object. Generated code may hand over here. */
export function finishInstance(plan: Plan, instance: object, json: Holder, match: Match, call: Call): unknown {
  const { onRead, contract } = plan;
  for (let i = 0; i < onRead.length; i++) onRead[i]!(instance, json, match, call);
  return contract.hooks.afterRead.length > 0 ? runAfterRead(contract, instance, json, call) : instance;
}

function runAfterRead({ hooks }: ObjectContract, instance: object, json: Holder, call: Call): unknown {
  const run = (): unknown => runHooks(hooks.afterRead, instance, call);
  return call.states?.some((state) => state.postpones?.(json, run, call)) ? instance : run();
}

function assignMembers(reader: Reader, instance: object | undefined, args: readonly unknown[]): unknown {
  const { plan, json, match, call } = reader;
  call.trials?.chargeReading(plan, json, match, call);
  const isUsual = instance !== undefined && plan.isSimple;
  for (const slot of plan.read) {
    if (reader.problems && hasEnough(reader)) break;
    const outcome = isUsual ? assignUsual(reader, slot, instance) : assignMember(reader, slot, instance, args);
    if (outcome !== undefined) noteFailure(reader, slot);
  }
  plan.readOthers?.(reader, instance);
  return reader.problems ? call.reject(reader.problems) : finishInstance(plan, instance!, json, match, call);
}

/** The last step, for a class whose instance shows which members there are. Generated code may hand over here. */
export function assignShownMembers(
  plans: Plans,
  json: JsonObject,
  call: Call,
  depth: number,
  instance: object | undefined,
  args: readonly unknown[],
  problems: Problem[] | undefined,
): unknown {
  const plan = instance ? plans.completedBy(instance) : plans.declared('read');
  const match = matchKeys(plan, json, call, depth);
  const reader = newReader(plan, json, match, call, depth);
  reader.problems = match.problems?.concat(problems ?? []) ?? problems;
  return assignMembers(reader, instance, args);
}

export function readObject(plans: Plans, plan: Plan, json: Holder, match: Match, call: Call, depth: number): unknown {
  const reader = newReader(plan, json, match, call, depth);
  const isProvisional = awaitsInstance(plan);
  if (!isProvisional) reader.problems = match.problems;
  if (reader.problems?.[0]!.code === 'reference') return call.reject(reader.problems);
  const show = call.opening();
  const args = plan.creation.argumentCount ? readArguments(reader) : NO_ARGUMENTS;
  const instance = reader.problems ? undefined : construct(reader, args);
  show?.(instance);
  return isProvisional
    ? assignShownMembers(plans, json as JsonObject, call, depth, instance, args, reader.problems)
    : assignMembers(reader, instance, args);
}

/** Runs the steps that a plan has around the reading of its members, from the one at `from` on. */
export function readAround(
  plan: Plan,
  json: JsonObject,
  call: Call,
  depth: number,
  read: (json: JsonObject) => unknown,
  from: number = 0,
): unknown {
  const step = plan.aroundRead[from];
  return step ? step(json, call, depth, (next) => readAround(plan, next, call, depth, read, from + 1)) : read(json);
}
