// The values of the `$type` that .NET adds to an object.
import { inOrder } from '../../json/order';
import type { JsonObject } from '../../json/value';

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

/** `json` with any `$id` and `$type` in front, which is the only place where .NET sees them. */
export function withMetadataFirst(json: JsonObject, isPrinted: boolean): JsonObject {
  return '$id' in json || '$type' in json ? inOrder(json, ['$id', '$type'], isPrinted) : json;
}
