import type { Plan } from '../converters/objects/plan';
import type { Path } from '../errors/issue';
import { isPartial } from '../features/derived/annotations';
import { migrationOf } from '../features/migrations/annotations';
import { isPlainObject } from '../json/value';
import { type Fields, holderOf, isDirect } from './fields';
import { tupleJson } from './lists';
import { sentMembers, slotJson } from './members';
import { migratedMembers } from './migration';
import type { Reading } from './reading';
import { fillUnsent } from './unsent';
import { untypedJson } from './untyped';

/** The fields that have keys, or nothing if a value stands where an object should. */
export function keyedFields(fields: Fields): Fields | undefined {
  if (Array.isArray(holderOf(fields))) return undefined;
  if (fields.some((field) => isDirect(field) && !isPlainObject(field.value))) return undefined;
  return fields.filter((field) => !isDirect(field));
}

function positionalJson(fields: Fields, plan: Plan, path: Path, reading: Reading): unknown {
  return tupleJson(fields, path, reading, (item, at, index) => {
    const slot = plan.read[plan.keys.indexOf(index)];
    return slot ? slotJson(item, slot, at, reading) : untypedJson(item, at, reading);
  });
}

export function objectJson(fields: Fields, plan: Plan, path: Path, reading: Reading): unknown {
  if (plan.form === 'single' && plan.read[0]) return slotJson(fields, plan.read[0], path, reading);
  if (plan.form === 'positional') return positionalJson(fields, plan, path, reading);
  const keyed = keyedFields(fields);
  if (!keyed) return untypedJson(fields, path, reading);
  const migration = migrationOf(plan.contract);
  const { isChange } = reading;
  reading.isChange ||= isPartial(plan.contract);
  const json = migration
    ? migratedMembers(keyed, plan, migration, path, reading)
    : sentMembers(keyed, plan, path, reading);
  reading.isChange = isChange;
  if (!json) return null;
  const sent = Object.keys(json).length;
  fillUnsent(json, plan, reading.registry);
  reading.penalty += Object.keys(json).length - sent;
  return json;
}
