// Writing refuses a value that would not read back as it is. A dry run of the JSON shows which case would take it.
import { gather } from '../../contracts/checks';
import { remember } from '../../contracts/descriptors';
import { equal } from '../../contracts/equal';
import { JsonContractError } from '../../errors/json-error';
import { RawJson } from '../../json/print';
import { type JsonObject, type Key, getOwn, isObject, isPlainObject, prototypeOf, setOwn } from '../../json/value';
import { Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { type DryRunCall, StandIn, classOfStandIn } from '../../runtime/dry-run';
import { none } from '../../types/option';
import { droppedKeys, mayFit } from '../shapes/judge';
import { View, kindOf, spreadCollection } from '../shapes/view';
import type { CaseIndex } from './case-index';
import { Choices, type Contest, type Decision, type KeptKey } from './contest';
import type { Group } from './group';
import { Search } from './search';

/** The cases of a union in the twin registry of `dry-run.ts`. */
export interface DryCases {
  readonly index: CaseIndex;
  converterOf(index: number): TypeConverter;
  /** By case: the shapes have shown that no other could take any JSON of it. */
  readonly unrivalled: (boolean | undefined)[];
}

export type Written = Pick<Decision, 'index' | 'result' | 'kept'>;

/** One serves a whole call, so that each part of its JSON is copied and chosen for once. */
class DryCall extends Call implements DryRunCall {
  isOwnCase: boolean = false;
  private readonly copies = new Map<object, unknown>();

  constructor({ settings }: Call) {
    super(settings, undefined);
    this.trials = new Choices();
  }

  /** Written JSON as it will be parsed. A user's converter may change that copy. */
  parsed(json: unknown): unknown {
    if (typeof json !== 'object' || json === null || json instanceof RawJson) return json;
    return remember(this.copies, json, () => {
      if (Array.isArray(json)) return json.map((item) => this.parsed(item));
      const copy: JsonObject = {};
      for (const [key, part] of Object.entries(json)) if (part !== undefined) setOwn(copy, key, this.parsed(part));
      return copy;
    });
  }
}

const dryCalls = new WeakMap<Call, DryCall>();

function isSameInstance(back: unknown, other: unknown): boolean {
  if (!isObject(back) || !isObject(other)) return false;
  const prototypeBehind = (value: object): unknown =>
    value instanceof StandIn ? classOfStandIn(value)?.prototype : prototypeOf(value);
  if (!prototypeBehind(back) || prototypeBehind(back) !== prototypeBehind(other)) return false;
  if (back instanceof StandIn || other instanceof StandIn) return true;
  return Object.keys(back).length > 0 && readsAs({ ...back }, { ...other }, undefined);
}

/** Whether `back` is what the case that wrote `value` would read, which is `own`. A `null` may have been left out. */
function readsAs(back: unknown, own: unknown, value: unknown): boolean {
  if (Object.is(back, own) || Object.is(back, value)) return true;
  if (typeof back !== 'object' || back === null) return false;
  const isAlike =
    typeof own === 'object' &&
    own !== null &&
    Object.prototype.toString.call(back) === Object.prototype.toString.call(own);
  const [read, wanted, written] = [back, own, value].map(spreadCollection);
  const areLists = isAlike && Array.isArray(read) && read.length === (wanted as unknown[]).length;
  if (areLists || (isAlike && isPlainObject(read) && isPlainObject(wanted))) {
    return [...new Set([...Object.keys(wanted as object), ...Object.keys(read)])].every((key) => {
      const [part, ownPart, given] = [read, wanted, written].map((each) =>
        typeof each === 'object' && each ? getOwn(each, key) : undefined,
      );
      if (ownPart !== undefined) return readsAs(part, ownPart, given);
      return part === null || part === none || readsAs(part, given, undefined);
    });
  }
  if (equal(back, own) || isSameInstance(back, own)) return true;
  return value !== undefined && readsAs(back, value, undefined);
}

function hasPartAt(whole: unknown, path: readonly Key[]): boolean {
  const partAt = (outer: unknown, key: Key): unknown =>
    typeof outer === 'object' && outer !== null ? getOwn(spreadCollection(outer) as object, key) : undefined;
  return path.reduce(partAt, whole) !== undefined;
}

/** Whether a rival's shape leaves it a chance against a case that may not take its own JSON whole. */
function mayBeTaken(json: unknown, own: number, group: Group, call: Call): boolean {
  // Unlike parsed JSON, this may have keys that hold `undefined`.
  const view = new View(json, call, 'write');
  const isWhole = (): boolean =>
    group.candidates.some(({ index, leaf }) => index === own && leaf.layout && mayFit(leaf, view));
  return group
    .rivalsOf(own)
    .some(({ leaf }) => mayFit(leaf, view) && !(droppedKeys(leaf, view).length > 0 && isWhole()));
}

/** The cases that may read the JSON, unless the shapes show that it is left to the one that has written it. */
function contestedGroup(
  { index, unrivalled }: DryCases,
  { index: own, result, kept }: Written,
  call: Call,
): Group | undefined {
  if (unrivalled[own] && kept.length === 0) return undefined;
  try {
    const group = index.groupOf(result, kindOf(result, call, 'read'), call);
    unrivalled[own] ??= group.rivalsOf(own).length === 0 && group.hasAllOf(own, index.shape);
    return kept.length > 0 || (group.rivalsOf(own).length > 0 && mayBeTaken(result, own, group, call))
      ? group
      : undefined;
  } catch (error) {
    // A case that cannot be read at all is no rival. That is for a read to report.
    if (error instanceof JsonContractError) return undefined;
    throw error;
  }
}

/** The case that would take the JSON from the one that has written it, or -1. Gives that one itself if no case would take it. */
export function rivalOf(cases: DryCases, written: Written, value: unknown, writing: Contest): number {
  const group = contestedGroup(cases, written, writing.call);
  return group ? dryRun(cases, group, written, value, writing) : -1;
}

function dryRun(cases: DryCases, group: Group, written: Written, value: unknown, writing: Contest): number {
  const { index: own, result, kept } = written;
  const { depth } = writing;
  const call = remember(dryCalls, writing.call, (real) => new DryCall(real));
  const json = call.parsed(result);
  const contest: Contest = {
    call,
    depth,
    direction: 'read',
    shape: cases.index.shape,
    likely: group.likely,
    tagged: group.tagged,
    labelOf: (index) => writing.labelOf(index),
    inputOf: () => json,
    run(index) {
      call.isOwnCase = index === own;
      const [back = FAIL] = gather([], '', () => [cases.converterOf(index).read(json, call, depth)]) ?? [];
      call.isOwnCase = false;
      // What the own case needs beyond a dry run, such as the target of a `t.ref`, it is taken to have.
      if (back !== FAIL || index !== own || kept.length > 0) return back;
      call.penalty = 0;
      return value;
    },
  };
  const search = new Search(contest);
  const back = search.decide();
  if (back.result === FAIL) return kept.length > 0 ? own : -1;
  // A value that an option has left out need not come back.
  const isBack = ({ source, decision }: KeptKey): boolean =>
    !source || decision.result === undefined || hasPartAt(back.result, source);
  if (!kept.every(isBack)) return back.index;
  if (back.index === own) return -1;
  const { result: ownBack } = search.outcomeOf(own);
  return readsAs(back.result, ownBack === FAIL ? value : ownBack, value) ? -1 : back.index;
}
