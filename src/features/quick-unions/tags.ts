// Of a large union, the build has noted the cases' tags. So an object meets only the few cases that its tag leaves.
import { orUndefined } from '../../contracts/class-members';
import { findKey } from '../../converters/objects/match-keys';
import { type JsonObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { Favourites, mayHurry, retrying, takeBack, tentatively } from './favourites';

/** The values that each case requires under `key`, if any, and the indexes of those that have further literals. */
type CaseTags = readonly [key: string, values: readonly (readonly unknown[] | undefined)[], guarded: readonly number[]];

/** Looking at all the cases once is costly, but after this many objects without a tag it is cheaper than `dropsNothing`. */
const HOT = 500;

/** Whether every key of `input`, at any depth, is also one of `result`. */
function dropsNothing(input: unknown, result: unknown): boolean {
  if (typeof input !== 'object' || input === null || input === result) return true;
  if (!(Array.isArray(input) ? Array.isArray(result) : isPlainObject(input) && isPlainObject(result))) return false;
  for (const key in input) {
    const [part, kept] = [(input as JsonObject)[key], (result as JsonObject)[key]];
    if (part !== undefined && (kept === undefined || !dropsNothing(part, kept))) return false;
  }
  return true;
}

/** If a getter throws, the ordinary converter reports that. */
export function tagOf(input: JsonObject, key: string): unknown {
  try {
    return input[key];
  } catch {
    return undefined;
  }
}

interface Group {
  readonly favourites: Favourites;
  /** No other literal can rule out the cases that have the tag, so no favourite drops it. */
  readonly keepsTag: boolean;
}

/** The cases that are left out of a group have a say only about a key that is dropped. */
export function byTags(cases: readonly Type[], [key, values, guarded]: CaseTags, registry: Registry): TypeConverter {
  const whole = lazy(() => new Favourites(cases, registry));
  const groupOf = (has: (index: number) => boolean): (() => Group) =>
    lazy(() => ({
      favourites: new Favourites(
        cases.filter((_, index) => !values[index] || has(index)),
        registry,
      ),
      keepsTag: !guarded.some(has),
    }));
  const groups = new Map(
    values.flatMap((own = []) => own.map((tag) => [tag, groupOf((index) => values[index]?.includes(tag) === true)])),
  );
  // A case that lacks its tag is still meant by another of its literals.
  const tagless = groupOf((index) => guarded.includes(index));
  let taglessCount = 0;

  const byWhole = (input: unknown, call: Call, depth: number, isReading: boolean): unknown =>
    isReading ? whole().read(input, call, depth) : whole().write(input, call, depth);

  /** Takes a group's result if it `stands`, and otherwise that of the whole union. */
  const confirmed = (
    attempt: () => unknown,
    stands: (result: unknown) => unknown,
    ...given: Parameters<typeof byWhole>
  ): unknown => {
    const [, call] = given;
    const { spent } = call.output;
    const result = attempt();
    if (result !== FAIL && orUndefined(() => stands(result))) return result;
    takeBack(call, spent);
    return retrying(() => byWhole(...given));
  };

  const convertSlowly = (
    group: Group | undefined,
    input: JsonObject,
    call: Call,
    depth: number,
    isReading: boolean,
  ): unknown => {
    const isTagless = !group && values.includes(undefined) && !(key in input) && findKey(input, key, call) === key;
    if (!group && !(isTagless && taglessCount++ < HOT)) return byWhole(input, call, depth, isReading);
    const attempt = (): unknown => tentatively((group ?? tagless()).favourites, input, call, depth, isReading);
    return confirmed(
      group?.keepsTag ? () => retrying(attempt) : attempt,
      (result) => (group ? key in (result as object) : dropsNothing(input, result)),
      input,
      call,
      depth,
      isReading,
    );
  };

  const convert = (input: JsonObject, call: Call, depth: number, isReading: boolean): unknown => {
    const group = groups.get(tagOf(input, key))?.();
    const result = group?.keepsTag ? group.favourites.settle(input, call, depth, isReading) : FAIL;
    return result === FAIL ? convertSlowly(group, input, call, depth, isReading) : result;
  };

  return {
    passing: 0,
    parts: () => [whole()],
    read: (json, call, depth, holder, at) =>
      mayHurry(json, call, depth) ? convert(json, call, depth, true) : whole().read(json, call, depth, holder, at),
    write: (value, call, depth) =>
      mayHurry(value, call, depth) ? convert(value, call, depth, false) : whole().write(value, call, depth),
  };
}
