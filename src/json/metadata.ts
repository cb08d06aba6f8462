// A `$ref` that is met while references are not followed gets a message of its own.
import { type JsonObject, isObject } from './value';

export const FOLLOW_REFERENCES = "Set references: 'objects' or 'preserve' to follow it.";

/** Whether a value is `{"$ref":"1"}`. A `$ref` that holds a URL or a pointer, as in a JSON Schema, is not of this kind. */
export function isBareReference(json: unknown): boolean {
  const id: unknown = isObject(json) && Object.getOwnPropertyDescriptor(json, '$ref')?.value;
  return typeof id === 'string' && /^[\w-]+$/.test(id) && Object.keys(json as JsonObject).length === 1;
}
