import { setupError } from '../errors/json-error';
import { copyJson } from '../json/copy';
import { Configuration } from '../serializer/configuration';
import type { JsonOptions, Type } from '../types/model';
import { checkOptions, choice } from '../types/option-rules';
import { Describer } from './describer';
import { type JsonSchema, Spelling, type Target } from './spelling';

/** Options of `toJsonSchema`. Pass the serializer options that you read or write with, too. */
export interface JsonSchemaOptions extends JsonOptions {
  /** `'draft-2020-12'` by default. */
  readonly target?: Target;
  /** `'input'` (the default) describes what is read, `'output'` what `serialize` writes. */
  readonly direction?: 'input' | 'output';
}

/**
 * The JSON Schema of a type.
 * @example
 * toJsonSchema(Order, { target: 'draft-07', naming: 'snake_case' });
 */
export function toJsonSchema(type: Type, options: JsonSchemaOptions = {}): JsonSchema {
  const { target = 'draft-2020-12', direction = 'input', ...jsonOptions } = options;
  checkOptions(
    'toJsonSchema',
    { target, direction },
    {
      target: choice('draft-2020-12', 'draft-07', 'openapi-3.0'),
      direction: choice('input', 'output'),
    },
  );
  const { registry, settings } = Configuration.standard.with(jsonOptions);
  if (settings.references === 'preserve') {
    throw setupError("toJsonSchema: a schema cannot follow a $ref in the data. Leave out references: 'preserve'.");
  }
  const way = direction === 'input' ? 'read' : 'write';
  registry.prepare(type, way);
  // Parts are shared while it is built. The caller gets a tree that is safe to change.
  return copyJson(new Describer(registry, new Spelling(target), way).document(type), Infinity) as JsonSchema;
}
