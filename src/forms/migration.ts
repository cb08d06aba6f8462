import type { Plan } from '../converters/objects/plan';
import { type Path, isAbout, withWholePath } from '../errors/issue';
import type { Migration } from '../features/migrations/annotations';
import { readMigrated } from '../features/migrations/migrate';
import type { JsonObject } from '../json/value';
import { Call, FAIL } from '../runtime/call';
import { FieldList, type Fields } from './fields';
import { sentMembers } from './members';
import type { Reading } from './reading';
import { numberOf } from './scalars';

/**
 * The members in the current version, or nothing if that fails. An old version has no declared types, so what its
 * steps return is read by the type once more.
 */
export function migratedMembers(
  fields: Fields,
  plan: Plan,
  migration: Migration,
  path: Path,
  reading: Reading,
): JsonObject | undefined {
  const { isOld } = reading;
  reading.isOld = true;
  const sent = reading.attempt(() => sentMembers(fields, plan, path, reading));
  reading.isOld = isOld;
  const json = sent.json as JsonObject;
  const key =
    Object.keys(json).find((name) => plan.table.fold(name) === plan.table.fold(migration.key)) ?? migration.key;
  const version = json[key];
  if (version === '') delete json[key];
  else if (typeof version === 'string') json[key] = numberOf(version) ?? version;

  const call = new Call(reading.settings, undefined);
  const assumed = reading.isChange ? migration.current : migration.assumed;
  const current = readMigrated(json, migration, assumed, call, 0, (migrated) => migrated);
  if (current === FAIL) {
    for (const problem of call.problems.map(withWholePath))
      reading.problems.push({ ...problem, path: [...path, ...problem.path] });
    return undefined;
  }
  // A key that is repeated may be a list in its own version, so that is judged after the steps.
  const lost =
    current === json ? sent.problems : sent.problems.filter((problem) => !isAbout(problem, 'repeated form key'));
  for (const problem of lost) reading.problems.push(problem);
  if (current === json) return json;
  const moved = new FieldList(reading.limits, reading.fieldCount, true).add([], current).fields;
  reading.fieldCount += moved.length;
  const members = moved.filter(({ steps }) => steps.length > 0);
  return { ...sentMembers(members, plan, path, reading), [key]: migration.current };
}
