// The keys that .NET adds to an object's own: `$id`, `$ref` and `$type`.
import { type JsonObject, isObject } from './value';

export const FOLLOW_REFERENCES = "Set references: 'objects' or 'preserve' to follow it.";

/** Whether a value is `{"$ref":"1"}`. A `$ref` that holds a URL or a pointer, as in a JSON Schema, is not of this kind. */
export function isBareReference(json: unknown): boolean {
  const id: unknown = isObject(json) && Object.getOwnPropertyDescriptor(json, '$ref')?.value;
  return typeof id === 'string' && /^[\w-]+$/.test(id) && Object.keys(json as JsonObject).length === 1;
}

/** Whether a value is a .NET type with its assembly, such as `"Shop.Order, Shop"`. */
export function isTypeName(json: unknown): json is string {
  return typeof json === 'string' && /^[\w.+`<>]+(\[.*])?, [\w.-]+(, Version=[^[\]]*)?$/.test(json);
}

/** Whether it is one of the dictionaries that come with .NET or F#. */
export function isDictionaryName(json: unknown): boolean {
  return (
    isTypeName(json) &&
    /^(System|Microsoft\.FSharp)\.[\w.]*(Dictionary|Hashtable|SortedList|ExpandoObject|Map)\b/.test(json)
  );
}
