import type { JsonClassDecorator } from '../../decorators/signatures';
import { setupError } from '../../errors/json-error';
import { createDecorator } from '../../metadata/dialects';
import { bringing } from '../../metadata/features';
import { checkOptions, text } from '../../types/option-rules';
import type { MigrationAnnotations } from './annotations';
import { migrations } from './feature';

/**
 * Reads JSON of older versions. Step n turns the JSON of version n into that of n + 1, and the current version is
 * written under `key`.
 * @example
 * \@JsonMigrate('version', { 1: ({ name, ...rest }) => ({ ...rest, title: name }) }) class Note {}
 */
export function JsonMigrate(
  key: string,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- An old version has no type, and a step must reach into it.
  steps: Readonly<Record<number, (json: Record<string, any>) => object>>,
): JsonClassDecorator {
  checkOptions('@JsonMigrate', { key: key ?? null }, { key: text });
  const versions = Object.keys(Object(steps) as object).map(Number);
  const [oldest = NaN] = versions;
  if (
    !Number.isSafeInteger(oldest) ||
    versions.some((version, i) => version !== oldest + i || typeof steps[version] !== 'function')
  ) {
    throw setupError('@JsonMigrate takes a function for each old version, without a gap: { 1: step, 2: step }.');
  }
  const migration = { key, steps: { ...steps }, oldest, assumed: oldest, current: oldest + versions.length };
  return bringing(
    migrations,
    createDecorator('JsonMigrate', { class: (type: MigrationAnnotations) => (type.migration = migration) }),
  );
}
