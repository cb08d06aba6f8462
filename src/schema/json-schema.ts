import { setupError } from '../errors/json-error';
import { describe, quote } from '../errors/message';
import { copyJson } from '../json/copy';
import { isPlainObject } from '../json/value';
import { standard } from '../serializer/main-edition';
import type { JsonOptions, Type } from '../types/model';
import { checkOptions, choice } from '../types/option-rules';
import { followsReferences } from '../types/settings';
import { Describer } from './describer';
import { type JsonSchema, Spelling, type Target } from './spelling';

/** Options of `toJsonSchema` and `toJsonSchemas`. Pass the serializer options that you read or write with, too. */
export interface JsonSchemaOptions extends JsonOptions {
  /** `'draft-2020-12'` by default. */
  readonly target?: Target;
  /** `'input'` (the default) describes what is read, `'output'` what `serialize` writes. */
  readonly direction?: 'input' | 'output';
}

function describerFor(caller: string, types: readonly Type[], options: JsonSchemaOptions): Describer {
  const { target = 'draft-2020-12', direction = 'input', ...jsonOptions } = options;
  checkOptions(
    caller,
    { target, direction },
    {
      target: choice('draft-2020-12', 'draft-07', 'openapi-3.0'),
      direction: choice('input', 'output'),
    },
  );
  const { registry, settings } = standard.with(jsonOptions);
  if (followsReferences(settings)) {
    throw setupError(
      `${caller}: a schema cannot follow a $ref in the data. Leave out references: '${settings.references}'.`,
    );
  }
  const way = direction === 'input' ? 'read' : 'write';
  for (const type of types) registry.prepare(type, way);
  return new Describer(registry, new Spelling(target), way);
}

/** Parts are shared while a schema is built. The caller gets a tree that is safe to change. */
function unshared(schema: JsonSchema): JsonSchema {
  return copyJson(schema, Infinity) as JsonSchema;
}

/**
 * The JSON Schema of a type.
 * @example
 * toJsonSchema(Order, { target: 'draft-07', naming: 'snake_case' });
 */
export function toJsonSchema(type: Type, options: JsonSchemaOptions = {}): JsonSchema {
  return unshared(describerFor('toJsonSchema', [type], options).document(type));
}

/**
 * One document that defines several types under the names given, and every class that they use. The definitions stand
 * under `$defs`, `definitions` or `components.schemas`, as the target has it.
 * @example
 * const { components } = toJsonSchemas({ Order, Customer }, { target: 'openapi-3.0' });
 */
export function toJsonSchemas(types: Readonly<Record<string, Type>>, options: JsonSchemaOptions = {}): JsonSchema {
  if (!isPlainObject(types))
    throw setupError(`toJsonSchemas: expected types by name, such as { Order }, found ${describe(types)}.`);
  // Sorted, so that no name depends on the order of the keys.
  const entries = Object.entries(types).sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name] of entries) {
    if (!/^[\w.-]+$/.test(name))
      throw setupError(
        `toJsonSchemas: ${quote(name)} cannot be a name. Use only A to Z, a to z, digits, ".", "-" and "_".`,
      );
  }
  return unshared(describerFor('toJsonSchemas', Object.values(types), options).collection(entries));
}
