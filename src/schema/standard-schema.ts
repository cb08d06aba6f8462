import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { Configuration } from '../serializer/configuration';
import { readPlain, readerOf } from '../serializer/read';
import { Failure } from '../serializer/result';
import type { Infer, JsonOptions, Type } from '../types/model';
import { toJsonSchema } from './json-schema';
import type { Target } from './spelling';

/**
 * A type as a Standard Schema and a Standard JSON Schema. It validates parsed JSON as `fromPlain` does, and gives the
 * typed value.
 * @example
 * app.post('/orders', sValidator('json', toStandardSchema(Order)), handler);
 */
export function toStandardSchema<const T extends Type>(
  type: T,
  options?: JsonOptions,
): StandardSchemaV1<unknown, Infer<T>> & StandardJSONSchemaV1<unknown, Infer<T>> {
  const config = Configuration.standard.with(options);
  // `toJsonSchema` refuses a target that it does not know, as the standard asks.
  const describing =
    (direction: 'input' | 'output'): StandardJSONSchemaV1.Converter['input'] =>
    ({ target }) =>
      toJsonSchema(type, { ...options, target: target as Target, direction });
  return {
    '~standard': {
      version: 1,
      vendor: 'jsonwright',
      validate(json) {
        const outcome = readPlain(readerOf(config, type), json, config.settings);
        if (!(outcome instanceof Failure)) return { value: outcome as Infer<T> };
        return { issues: outcome.problems.map(({ text, path }) => ({ message: text, path })) };
      },
      jsonSchema: { input: describing('input'), output: describing('output') },
    },
  };
}
