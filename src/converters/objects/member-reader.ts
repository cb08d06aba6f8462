import type { Problem } from '../../errors/issue';
import type { Holder, JsonObject, Key } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { type TypeConverter, passes } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import type { Hook } from '../../types/model';
import { readExtensionData, storeExtensionData } from './extension-data';
import { missingKey, unknownKey } from './key-messages';
import { type Match, hasAnyKey } from './match-keys';
import { failBelow, readBelow, strayPaths } from './paths';
import { type Plan, type Slot, isUnwrapped, setMember } from './plan';

/** The key is missing, and the member stays as it is. */
export const ABSENT: unique symbol = Symbol('absent');

/** Whether a result is neither `FAIL` nor `ABSENT`. This is faster than comparing with each. */
export function isValue(result: unknown): boolean {
  return typeof result !== 'symbol' || (result !== FAIL && result !== ABSENT);
}

/** Reads the members of one JSON object or list, and gathers what is wrong. Reading and `populate` both use it. */
export class MemberReader {
  problems: Problem[] | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly json: Holder,
    readonly match: Match,
    readonly call: Call,
    readonly depth: number,
  ) {}

  /** Whether enough is wrong to stop looking. */
  get isFull(): boolean {
    return this.problems !== undefined && this.call.isFull(this.problems);
  }

  /** The step that a member adds to a path. A flattened or unwrapped one stands where its object does. */
  keyOf(slot: Slot): Key | undefined {
    return slot.flattened || slot.index < 0 || isUnwrapped(this.plan) ? undefined : this.matchedKey(slot);
  }

  /** Members with a path may share its first key, which is matched for the first of them. */
  private matchedKey({ member, index, key }: Slot): Key {
    return this.match.keys[member.below ? this.plan.table.exact.get(key)! : index]!;
  }

  /** Notes the call's latest failure, as one of `slot` or of the object itself. */
  noteFailure(slot?: Slot): void {
    this.problems = this.call.collect(this.problems, slot && this.keyOf(slot));
  }

  /** The value that was sent under a member's key, or `ABSENT`. */
  readSent(slot: Slot, converter: TypeConverter = slot.converter): unknown {
    const { json, call, depth } = this;
    const key = this.matchedKey(slot);
    if (slot.readBy) return slot.readBy(json, key, call, depth + 1);
    const isPlain = slot.direct && !call.isForeign && key === slot.key;
    const element = isPlain ? (json as JsonObject)[key] : inputAt(json, key, call);
    if (slot.member.below && element !== FAIL) {
      const value = readBelow(element, slot.member.below, converter, call, depth + 1);
      return value === undefined ? ABSENT : value;
    }
    if (passes(converter.passing, element) || !isValue(element)) return element;
    if (element === undefined) return ABSENT;
    const value = converter.read(element, call, depth + 1, json, key);
    // Without a key to leave out, an optional field's undefined is written as null.
    return element === null && value === FAIL && slot.optional && this.plan.form !== 'named' ? ABSENT : value;
  }

  /** The same, with the rules for a missing key applied. */
  readMember(slot: Slot): unknown {
    if (slot.flattened !== undefined) return this.readFlattened(slot);
    const value = this.readSent(slot);
    return typeof value === 'symbol' && value === ABSENT ? this.readMissing(slot) : value;
  }

  private readFlattened({ optional, flattened, converter }: Slot): unknown {
    const { json, call } = this;
    const isAbsent = optional && !hasAnyKey(flattened!.plan('read')!, json as JsonObject, call);
    return isAbsent ? ABSENT : converter.read(json, call, this.depth);
  }

  private readMissing(slot: Slot): unknown {
    const { call } = this;
    const { whenMissing } = slot.member.presence;
    if (whenMissing === 'error') return this.refuseMissing(slot);
    try {
      return typeof whenMissing === 'function' ? whenMissing() : ABSENT;
    } catch (error) {
      return call.threw(error, 'the default');
    }
  }

  refuseMissing(slot: Slot): Fail {
    missingKey(this.plan, slot, slot.member.below ? { keys: [] } : this.match, this.call);
    return failBelow(slot, this.call);
  }

  /** The paths of the unknown keys inside the objects that members with `@JsonPath` go through. */
  strayPaths(): Key[][] {
    const nested = this.plan.contract.members.filter(({ below }) => below);
    return this.plan.read
      .filter(({ member, key, index }) => member.below && this.plan.table.exact.get(key) === index)
      .flatMap((slot) => {
        const paths = nested.filter(({ name }) => name === slot.member.name).map(({ below }) => below!);
        const key = this.matchedKey(slot);
        return strayPaths(inputAt(this.json, key, this.call), paths, this.call).map((path) => [key, ...path]);
      });
  }

  /** The new value of the extension data: what `owner` holds, and the unknown keys. `ABSENT` if there are none. */
  readExtensionData(owner?: object): unknown {
    const { unknown = [] } = this.match;
    if (owner && unknown.length === 0) return ABSENT;
    return readExtensionData(this.plan.extension!, owner, this.json as JsonObject, unknown, this.call, this.depth);
  }

  /** Notes the keys that no member reads, where those are refused. */
  noteUnknownKeys(): void {
    const { plan, call } = this;
    if (plan.extension || plan.contract.unknownKeys === 'ignore') return;
    const paths = [...(this.match.unknown ?? []).map((key) => [key]), ...(plan.isSimple ? [] : this.strayPaths())];
    for (const path of paths) {
      if (this.isFull) break;
      unknownKey(String(path.at(-1)), plan.keys, call, plan);
      this.problems = [...(this.problems ?? []), { ...call.problems[0]!, path }];
    }
  }
}

/** Stores a member's value, or the extension data. Gives `FAIL` if a setter throws. */
export function store(slot: Slot, owner: object, value: unknown, call: Call): Fail | undefined {
  try {
    if (slot.index < 0) storeExtensionData(slot, owner, value);
    else setMember(slot, owner, value);
    return undefined;
  } catch (error) {
    return call.threw(error, 'the setter');
  }
}

export function runHooks(hooks: readonly Hook[], instance: object, call: Call): unknown {
  try {
    for (const hook of hooks) hook(instance as never, call.settings.context as never);
    return instance;
  } catch (error) {
    return call.threw(error, 'the hook');
  }
}
