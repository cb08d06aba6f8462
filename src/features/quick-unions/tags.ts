// Of a large union, the build has noted the cases' tags. So an object meets only the few cases that its tag leaves.
import { orUndefined } from '../../contracts/class-members';
import { findKey } from '../../converters/objects/match-keys';
import { type JsonObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy } from '../../runtime/converter';
import type { Type } from '../../types/model';
import type { Attempting } from '../unions/attempts';
import { favouring, lazyShortlist } from '../unions/favourites';
import type { Shortlist } from '../unions/shortlist';
import { byTable } from './by-table';
import { withLazySearch } from './lazy-search';

/** The values that each case requires under `key`, if any, and the indexes of those that have further literals. */
type CaseTags = readonly [key: string, values: readonly (readonly unknown[] | undefined)[], guarded: readonly number[]];

/** Whether every key of `input`, at any depth, is also one of `result`. */
function dropsNothing(input: unknown, result: unknown): boolean {
  if (typeof input !== 'object' || input === null || input === result) return true;
  if (!(Array.isArray(input) ? Array.isArray(result) : isPlainObject(input) && isPlainObject(result))) return false;
  for (const key in input) {
    const kept = (result as JsonObject)[key];
    if (kept === undefined || !dropsNothing((input as JsonObject)[key], kept)) return false;
  }
  return true;
}

/** A group of cases, whose result counts only if it `stands`. */
function confirming(
  group: () => TypeConverter,
  stands: (input: unknown, result: object) => boolean,
): readonly Attempting[] {
  const confirmed = (input: unknown, result: unknown, call: Call): unknown =>
    // The whole union gives the real issue, also for a getter that throws here.
    result === FAIL || orUndefined(() => stands(input, result as object)) ? result : call.fail('value', 'undecided');
  return [
    {
      passing: 0,
      sparesInput: true,
      read: (json, call, depth) => confirmed(json, group().read(json, call, depth), call),
      write: (value, call, depth) => confirmed(value, group().write(value, call, depth), call),
    },
  ];
}

/** The cases that are left out of a group have a say only about a key that is dropped. */
export function byTags(cases: readonly Type[], [key, values, guarded]: CaseTags, registry: Registry): TypeConverter {
  const casesWith = (has: (index: number) => boolean): Type[] =>
    cases.filter((_, index) => !values[index] || has(index));
  const unionOf = (own: readonly Type[]): (() => TypeConverter) => lazy(() => withLazySearch(own, registry, true));
  const tags = new Set(values.flat());
  tags.delete(undefined);

  const groupOf = (tag: unknown, isWriting: boolean): Shortlist => {
    const hasTag = (index: number): boolean => values[index]?.includes(tag) === true;
    const own = casesWith(hasTag);
    const confirmed = confirming(unionOf(own), (_input, result) => key in result);
    if (guarded.some(hasTag)) return () => confirmed;
    // No other literal can rule out the cases that have the tag, so no favourite drops it.
    const shortlist = lazyShortlist(own, registry, false, isWriting, byTable)();
    return (json, call) => {
      const favourites = shortlist(json, call);
      return favourites.length > 0 ? favourites : confirmed;
    };
  };

  // Looking at all the cases is costly, but only once. So it is put off until an object without a tag has needed it.
  let triesTagless = values.includes(undefined);
  // A case that lacks its tag is still meant by another of its literals.
  const tagless = confirming(
    unionOf(casesWith((index) => guarded.includes(index))),
    (input, result) => (triesTagless = dropsNothing(input, result)),
  );

  const shortlistFor = (isWriting: boolean): (() => Shortlist) => {
    const groups = new Map<unknown, Shortlist>();
    const shortlist: Shortlist = (json, call) => {
      const tag = json[key];
      let group = groups.get(tag);
      if (!group && tags.has(tag)) groups.set(tag, (group = groupOf(tag, isWriting)));
      if (group) return group(json, call);
      return triesTagless && !(key in json) && findKey(json, key, call) === key ? tagless : [];
    };
    return () => shortlist;
  };

  // All the cases are objects, so none takes a primitive as it is, and none need be looked at for that.
  return favouring([], registry, false, unionOf(cases), shortlistFor);
}
