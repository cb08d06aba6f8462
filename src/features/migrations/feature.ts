import type { Feature } from '../../converters/feature';
import { RESERVED } from '../../converters/objects/key-table';
import { defineFeature } from '../../metadata/features';
import { isDryRun } from '../../runtime/dry-run';
import { hasKey } from '../paths/annotations';
import { isFlattenedPlace } from '../placements/flattened';
import { type Migration, migrationOf } from './annotations';
import { assumedVersion, readMigrated } from './migrate';

/** A dry run may call no step, so it takes only today's version. */
function withoutSteps(migration: Migration): Migration {
  return { ...migration, oldest: migration.current, assumed: migration.current };
}

export const migrations = defineFeature<Feature>(['migration'], {
  check: (member, contract) =>
    hasKey(member) &&
    member.name.toLowerCase() === migrationOf(contract)?.key.toLowerCase() &&
    'its key holds the version of @JsonMigrate. Rename or ignore the member.',

  form({ contract, table }) {
    table.add(migrationOf(contract)!.key, RESERVED);
  },

  plan(plan, { plans, registry, faults }) {
    const declared = migrationOf(plan.contract)!;
    const migration = isDryRun(registry) ? withoutSteps(declared) : declared;
    if (plan.form !== 'named' || isFlattenedPlace(plans))
      faults.push(`${plan.contract.label}: @JsonMigrate needs named fields, and cannot be flattened.`);
    plan.constants = [...plan.constants, [migration.key, migration.current]];
    plan.aroundRead = [
      ...plan.aroundRead,
      (json, call, depth, read) =>
        readMigrated(json, migration, assumedVersion(json, migration, call), call, depth, read),
    ];
  },
});
