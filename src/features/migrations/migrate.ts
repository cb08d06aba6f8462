// `@JsonMigrate`: the JSON of an old version is brought up to date before it is read.
import { findKey } from '../../converters/objects/match-keys';
import { refuseAsync, setupError } from '../../errors/json-error';
import { describe } from '../../errors/message';
import { losslessNumber } from '../../json/digits';
import { type Holder, type JsonObject, type Key, isObject, isPlainObject, setOwn } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { digitsOf } from '../../runtime/digits';
import { hasInputKey, inputAt, takeWhole, withinDepth } from '../../runtime/input';
import { readingCopyOf } from '../exact-numbers/copied-digits';
import { weightOf } from '../unions/penalty';
import { type Migration, migrationOf } from './annotations';
import { isChange } from './change';

/** A number with more digits than a double holds, while the steps move it about. It still calculates as a number. */
class LongNumber extends Number {
  constructor(readonly digits: string) {
    super(digits);
  }

  override toString(radix?: number): string {
    return radix === undefined ? this.digits : super.toString(radix);
  }
}

/** Copies containers, and passes every other value through `leaf`. */
function copyTree(json: unknown, call: Call, leaf: (from: Holder, to: Holder, key: Key) => unknown): unknown {
  const copy = Array.isArray(json) ? [] : {};
  for (const key of Array.isArray(json) ? json.keys() : Object.keys(json as object)) {
    const part = (json as JsonObject)[key];
    if (part === undefined && !Array.isArray(json)) continue;
    setOwn(
      copy,
      key,
      Array.isArray(part) || isPlainObject(part) ? copyTree(part, call, leaf) : leaf(json as Holder, copy, key),
    );
  }
  if (isObject(json)) call.states?.forEach((state) => state.copied?.(json, copy));
  return copy;
}

/** A copy that the steps may change. Each number keeps its digits, in its place or in a `LongNumber`. */
function forSteps(json: JsonObject, call: Call, depth: number): unknown {
  if (call.foreign) return takeWhole(json, call, depth, false);
  if (withinDepth(json, call, depth) === FAIL) return FAIL;
  return copyTree(json, call, (from, to, key) => {
    const value = (from as JsonObject)[key];
    const digits = typeof value === 'number' ? digitsOf(value, from, key, call) : undefined;
    if (digits === undefined) return value;
    const isLong =
      Math.abs(value as number) > Number.MAX_SAFE_INTEGER ||
      (digits.length > 15 && losslessNumber(digits) === undefined);
    if (isLong) return new LongNumber(digits);
    if (digits === String(value)) return value;
    call.spellings()!.noteNumber(to, key, digits);
    return value;
  });
}

function afterSteps(json: JsonObject, call: Call): JsonObject {
  return copyTree(json, call, (from, to, key) => {
    const value = (from as JsonObject)[key];
    const digits =
      value instanceof LongNumber ? value.digits : typeof value === 'number' && call.spellings()?.ofNumber(from, key);
    if (digits) call.spellings()!.noteNumber(to, key, digits);
    return value instanceof LongNumber ? Number(value) : value;
  }) as JsonObject;
}

/** The JSON of the current version, or `FAIL`. `assumed` is the version of JSON that has none. */
function migrate(
  json: JsonObject,
  migration: Migration,
  assumed: number,
  call: Call,
  depth: number,
): JsonObject | Fail {
  const { steps, oldest, current } = migration;
  const key = findKey(json, migration.key, call);
  const given = inputAt(json, key, call);
  const version =
    given === undefined ? assumed : call.settings.coerce && typeof given === 'string' ? Number(given) : given;
  if (version === current) return json;
  if (!Number.isInteger(version) || Number(version) < oldest || Number(version) > current) {
    const remedy = Number(version) > current ? 'A newer program wrote it.' : '';
    return call.under(
      key,
      given === FAIL ? FAIL : call.invalid(`a version from ${oldest} to ${current}`, given, remedy),
    ) as Fail;
  }
  let result = forSteps(json, call, depth);
  for (let step = version as number; step < current && result !== FAIL; step++) {
    try {
      result = steps[step]!(result as never);
    } catch (error) {
      return call.threw(error, `the migration of version ${step}`);
    }
    refuseAsync(result, `The migration of version ${step}`);
    if (!isPlainObject(result))
      throw setupError(`The migration of version ${step} gave ${describe(result)}. It must return the new JSON.`);
    if (Object.hasOwn(result, key)) result = { ...result, [key]: step + 1 };
  }
  return result === FAIL ? FAIL : afterSteps(result as JsonObject, call);
}

/** Runs `read` on the migrated JSON. A number that a step has moved is found again by its value. */
export function readMigrated(
  json: JsonObject,
  migration: Migration,
  assumed: number,
  call: Call,
  depth: number,
  read: (json: JsonObject) => unknown,
): unknown {
  const current = migrate(json, migration, assumed, call, depth);
  if (current === FAIL || current === json) return current === FAIL ? FAIL : read(json);
  // The steps may drop keys unseen. So in choosing by shape, JSON without a version goes to any case that takes it as it is.
  call.tolerate(hasInputKey(json, findKey(json, migration.key, call), call) ? 1 : weightOf(json, call) + 1);
  return readingCopyOf(json, call, () => read(current), true);
}

/** The version of input that names none. An instance has the one that its class would write. */
export function assumedVersion(json: JsonObject, { key, current, assumed }: Migration, call: Call): number {
  const own = isPlainObject(json) ? undefined : migrationOf({ annotations: annotationsOf(classOf(json)) });
  return own?.key === key ? own.current : isChange(call) ? current : assumed;
}
