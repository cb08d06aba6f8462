// Asks a `@JsonValidate` check for its own JSON Schema.
import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import type { Check } from '../features/validation/annotations';
import { isPlainObject } from '../json/value';
import type { JsonSchema } from './spelling';

interface ZodPart {
  readonly _zod?: {
    readonly def?: { type?: string; check?: string; pattern?: RegExp; checks?: readonly ZodPart[] };
  };
}

/**
 * Zod's schema refuses values that Zod takes where it repairs a value before testing it (`trim`, `catch`), and where a
 * pattern has flags, which it drops.
 */
function dropOverstated({ zodSchema, jsonSchema }: { zodSchema: ZodPart; jsonSchema: JsonSchema }): void {
  const steps = [zodSchema, ...(zodSchema._zod?.def?.checks ?? [])].map((part) => part._zod?.def ?? {});
  const repairs = steps.some(({ type, check }) => type === 'catch' || check === 'overwrite');
  const hasFlags = steps.some(({ pattern }) => /[imsv]/.test(pattern?.flags ?? ''));
  for (const keyword of repairs ? Object.keys(jsonSchema) : hasFlags ? ['pattern', 'allOf'] : [])
    delete jsonSchema[keyword];
}

/** What the check takes, in draft 2020-12. Checks run both ways, so its input holds in both. */
export function schemaOfCheck(check: Check): JsonSchema | undefined {
  if (!('~standard' in check)) return undefined;
  const { jsonSchema, vendor } = check['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  const libraryOptions = vendor === 'zod' ? { override: dropOverstated, unrepresentable: 'any' } : undefined;
  try {
    const schema = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions });
    return isPlainObject(schema) ? schema : undefined;
  } catch {
    // The standard has a converter throw for what it cannot express. The member's type still describes it.
    return undefined;
  }
}
