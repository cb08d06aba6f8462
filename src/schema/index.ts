export { type JsonSchemaOptions, toJsonSchema } from './json-schema';
export type { JsonSchema } from './spelling';
export { toStandardSchema } from './standard-schema';
