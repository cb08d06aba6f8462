import '../features/reflection/polyfill';

export type { StandardJSONSchemaV1, StandardSchemaV1, StandardTypedV1 } from '@standard-schema/spec';
export { type JsonSchemaOptions, toJsonSchema, toJsonSchemas } from './json-schema';
export type { JsonSchema } from './spelling';
export { toStandardSchema } from './standard-schema';
