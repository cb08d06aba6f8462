import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { partsOf } from '../errors/issue';
import * as t from '../t';
import { unwrap } from '../contracts/descriptors';
import type { Configuration } from '../serializer/configuration';
import { standard } from '../serializer/main-edition';
import { readerOf } from '../serializer/read';
import { readPlain } from '../serializer/read-plain';
import { Failure } from '../serializer/result';
import type { Infer, JsonOptions, Type } from '../types/model';
import { toJsonSchema } from './json-schema';
import type { Target } from './spelling';

/** `undefined` is to an optional type, or one with a default, what a missing key is to a member of that type. */
function read(config: Configuration, json: unknown, type: Type): unknown {
  const reader = readerOf(config, type);
  if (json !== undefined || !unwrap(type).wrappers.some(({ kind }) => kind === 'optional' || kind === 'withDefault'))
    return readPlain(reader, json, config);
  const holder = readPlain(readerOf(config, t.object({ value: type })), {}, config);
  if (!(holder instanceof Failure)) return (holder as { value?: unknown }).value;
  return new Failure(holder.problems.map((problem) => ({ ...problem, path: [] })));
}

/**
 * A type as a Standard Schema and a Standard JSON Schema. It validates parsed JSON as `fromPlain` does, and gives the
 * typed value. `jsonSchema.output` describes the JSON that `serialize` writes for that value.
 * @example
 * app.post('/orders', sValidator('json', toStandardSchema(Order)), handler);
 */
export function toStandardSchema<const T extends Type>(
  type: T,
  options?: JsonOptions,
): StandardSchemaV1<unknown, Infer<T>> & StandardJSONSchemaV1<unknown, Infer<T>> {
  const config = standard.with(options);
  // An unknown target is refused, as the standard asks.
  const describing =
    (direction: 'input' | 'output'): StandardJSONSchemaV1.Converter['input'] =>
    ({ target }) =>
      toJsonSchema(type, { ...options, target: target as Target, direction });
  return {
    '~standard': {
      version: 1,
      vendor: 'jsonwright',
      validate(json) {
        const outcome = read(config, json, type);
        if (!(outcome instanceof Failure)) return { value: outcome as Infer<T> };
        return {
          issues: outcome.problems.map(({ text, path }) => ({
            message: partsOf(text).slice(0, 2).join(' ').trim(),
            path,
          })),
        };
      },
      jsonSchema: { input: describing('input'), output: describing('output') },
    },
  };
}
