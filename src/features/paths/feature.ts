import { keyFault } from '../../contracts/checks';
import type { Member } from '../../contracts/member';
import type { Feature } from '../../converters/feature';
import { dottedKey, missingKey } from '../../converters/objects/key-messages';
import { ABSENT, refuseKeysAt } from '../../converters/objects/member-reader';
import type { Plan, Reader, Route, Slot } from '../../converters/objects/plan';
import { setupError } from '../../errors/json-error';
import { type Key, getOwn, isObject } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import { FAIL } from '../../runtime/call';
import { inputAt } from '../../runtime/input';
import { isExtensionData } from '../extension-data/annotations';
import { isFlattened } from '../placements/flattened';
import { isSoleValue } from '../sole-values/annotations';
import { belowOf, hasKey, pathOf } from './annotations';
import { failBelow, readBelow, setBelow, strayPaths } from './below';

/** Two paths may share their start, as long as neither ends inside the other. */
function branchApart(a: readonly string[] | undefined, b: readonly string[] | undefined): boolean {
  return a !== undefined && b !== undefined && a.some((key, index) => index < b.length && key !== b[index]);
}

/** Members with a path may share its first key, which is matched for the first of them. */
function firstKey({ key }: Slot, { plan, match }: Reader): Key {
  return match.keys[plan.table.exact.get(key)!]!;
}

function routeBelow(below: readonly string[]): Route {
  return {
    keyOf: firstKey,
    sent(slot, reader, converter) {
      const { json, call, depth } = reader;
      const element = inputAt(json, firstKey(slot, reader), call);
      const value = element === FAIL ? FAIL : readBelow(element, below, converter, call, depth + 1);
      return value === undefined ? ABSENT : value;
    },
    refuse(slot, { plan, json, call }) {
      const path = [slot.key, ...below];
      const dotted = path.findIndex((key) => key.includes('.'));
      const holder = path.slice(0, dotted).reduce<unknown>((outer, key) => isObject(outer) && getOwn(outer, key), json);
      const isDotted = dotted >= 0 && isObject(holder) && dottedKey(path, dotted, Object.keys(holder), call);
      // The object's other keys are no misspellings of one that lies deeper.
      if (!isDotted) missingKey(plan, slot, { keys: [] }, call);
      return failBelow(slot, call);
    },
    put: (slot, json, result, call) =>
      json === FAIL ? call.under(slot.key, failBelow(slot, call)) : setBelow(result, [slot.key, ...below], json),
  };
}

/** Finds the paths of the unknown keys inside the objects that members go through. */
function strayFinder({ contract, read, table }: Plan): (reader: Reader) => Key[][] {
  const starts = read
    .filter(({ member, key, index }) => belowOf(member) && table.exact.get(key) === index)
    .map((slot) => ({
      slot,
      paths: contract.members.flatMap((member) =>
        member.name === slot.key && belowOf(member) ? [belowOf(member)!] : [],
      ),
    }));
  return (reader) =>
    starts.flatMap(({ slot, paths }) => {
      const key = firstKey(slot, reader);
      return strayPaths(inputAt(reader.json, key, reader.call), paths, reader.call).map((path) => [key, ...path]);
    });
}

export const paths = defineFeature<Feature>(['path'], {
  candidates: (candidates) =>
    candidates.map((candidate) => {
      const names = pathOf(candidate)?.slice(0, 1);
      return names ? { ...candidate, annotations: { ...candidate.annotations, names } } : candidate;
    }),

  member(member, { annotations }) {
    if (!pathOf(member)) return;
    const isNamed = annotations.members.get(member.property)?.names;
    if (isNamed || isFlattened(member) || isExtensionData(member) || isSoleValue(member))
      throw setupError('@JsonPath cannot be combined with @JsonName, @JsonFlatten, @JsonValue or @JsonExtensionData.');
    member.isPlaced = belowOf(member) !== undefined;
  },

  check(member, contract) {
    const below = belowOf(member);
    if (below && contract.members.some(isExtensionData))
      return '@JsonPath cannot stand beside @JsonExtensionData, which would lose the other keys on its path.';
    const isRival = (other: Member): boolean =>
      hasKey(other) && (member.isPlaced || other.isPlaced) && !branchApart(below, belowOf(other));
    return hasKey(member) && keyFault(member, contract, isRival);
  },

  slot(slot, { form }) {
    const below = belowOf(slot.member);
    if (!below) return;
    if (form !== 'named') throw setupError('@JsonPath needs named fields.');
    slot.route = { ...slot.route, ...routeBelow(below) };
  },

  plan(plan) {
    const { readOthers } = plan;
    const straysOf = strayFinder(plan);
    const isRefusing = plan.contract.unknownKeys === 'error';
    plan.readOthers = (reader, instance) => {
      readOthers?.(reader, instance);
      if (reader.call.trials) reader.call.tolerate(straysOf(reader).length);
      if (isRefusing) refuseKeysAt(straysOf(reader), reader);
    };
  },
});
