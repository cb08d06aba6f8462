// Members with `@JsonPath`. The first key of a path is matched like any other; these functions go the rest of the way.
import { findKey } from '../../converters/objects/match-keys';
import type { Slot } from '../../converters/objects/plan';
import { AN_OBJECT } from '../../errors/wanted';
import { type JsonObject, setOwn } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { inputAt, inputKeys, isInputObject } from '../../runtime/input';
import { belowOf } from './annotations';

export const NO_INDEX =
  '@JsonPath cannot lead into a list. Declare the list as a member, and add a getter for the item.';

/** Reads what lies under `keys`, starting in `json`. Gives `undefined` if a key on the way is missing or holds `null`. */
export function readBelow(
  json: unknown,
  keys: readonly string[],
  converter: TypeConverter,
  call: Call,
  depth: number,
): unknown {
  if (json === undefined || json === null) return undefined;
  if (!isInputObject(json, call)) {
    const isIndexed = Array.isArray(json) && /^\d+$/.test(keys[0]!);
    return call.expected(AN_OBJECT, json, [NO_INDEX], isIndexed);
  }
  if (depth >= call.maxDepth) return call.tooDeep();
  const key = findKey(json, keys[0]!, call);
  const element = inputAt(json, key, call);
  if (element === undefined || element === FAIL) return call.under(key, element);
  const value =
    keys.length > 1
      ? readBelow(element, keys.slice(1), converter, call, depth + 1)
      : converter.read(element, call, depth + 1, json, key);
  return call.under(key, value);
}

/** Whether a key on the way holds `null`. */
export function meetsNull(json: unknown, [key, ...rest]: readonly string[], call: Call): boolean {
  if (key === undefined || !isInputObject(json, call)) return json === null;
  return meetsNull(inputAt(json, findKey(json, key, call), call), rest, call);
}

/** Puts the call's latest failure at the end of a member's path. */
export function failBelow({ member }: Slot, call: Call): Fail {
  for (const key of [...(belowOf(member) ?? [])].reverse()) call.under(key, FAIL);
  return FAIL;
}

export function setBelow(result: JsonObject, path: readonly string[], json: unknown): void {
  const keys = [...path];
  const last = keys.pop()!;
  let holder = result;
  for (const step of keys) {
    if (!Object.hasOwn(holder, step)) setOwn(holder, step, {});
    holder = holder[step] as JsonObject;
  }
  setOwn(holder, last, json);
}

/** The paths of the keys inside `json` that lie on none of `paths`. */
export function strayPaths(json: unknown, paths: readonly (readonly string[])[], call: Call): string[][] {
  if (!isInputObject(json, call) || paths.some(({ length }) => length === 0)) return [];
  const matched = paths.map(([first]) => findKey(json, first!, call));
  return inputKeys(json, call).flatMap((key) => {
    const rests = paths.filter((_, index) => matched[index] === key).map((path) => path.slice(1));
    return rests.length === 0
      ? [[key]]
      : strayPaths(inputAt(json, key, call), rests, call).map((path) => [key, ...path]);
  });
}
