// `@JsonMigrate`: the JSON of an old version is brought up to date before it is read.
import { findKey } from '../../converters/objects/match-keys';
import { refuseAsync, setupError } from '../../errors/json-error';
import { describe } from '../../errors/message';
import { type JsonObject, isPlainObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { hasInputKey, inputAt } from '../../runtime/input';
import { weightOf } from '../../runtime/penalty';
import { readingCopyOf } from '../exact-numbers/copied-digits';
import { carryAside } from '../hiding/aside';
import { type Migration, migrationOf } from './annotations';
import { isChange } from './change';
import { afterSteps, forSteps } from './step-copy';
import { Untouched } from './untouched';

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
    const note = Number(version) > current ? ' A newer program wrote it.' : '';
    return call.under(
      key,
      given === FAIL ? FAIL : call.invalid(`a version from ${oldest} to ${current}`, given, [], note),
    ) as Fail;
  }
  const copy = forSteps(json, call, depth);
  const untouched = call.trials ? new Untouched(copy, json) : undefined;
  let result = copy;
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
  if (result === FAIL) return FAIL;
  const migrated = afterSteps(result as JsonObject, call, untouched);
  // A step's spread has not carried an instance's getters and hidden members along.
  carryAside(copy as object, migrated);
  return migrated;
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
