// Json.NET puts `$type`, `$id` and `$ref` among a dictionary's entries. A user's own entry may have such a key too, and
// must read back, so a key is taken for metadata only where something shows that it is.
import { FOLLOW_REFERENCES, isBareReference, isDictionaryName, isTypeName } from '../../json/metadata';
import { isIndex } from '../../json/order';
import type { JsonObject } from '../../json/value';
import type { Call, Fail } from '../../runtime/call';
import { inputAt, inputKeys } from '../../runtime/input';

function leadingType(keys: readonly string[]): boolean {
  return keys.find((key) => key !== '$id' && !isIndex(key)) === '$type';
}

/** The keys of a dictionary's entries, or `FAIL` if it is a reference that cannot be followed. */
export function entryKeys(json: JsonObject, call: Call): string[] | Fail {
  const keys = inputKeys(json, call);
  const { hasMetadata, settings } = call;
  if (!settings.dotnet) return keys;
  if (hasMetadata && !call.references && isBareReference(json)) return call.unfollowed();
  const type = leadingType(keys) && inputAt(json, '$type', call);
  const hasType = hasMetadata ? isTypeName(type) : isDictionaryName(type);
  return hasType || hasMetadata
    ? keys.filter((key) => !(key === '$type' && hasType) && !(key === '$id' && hasMetadata))
    : keys;
}

/** An entry has failed. Tells whether it is to be skipped as metadata; otherwise it may give the failure a truer cause. */
export function isMetadataAfterAll(json: JsonObject, key: string, call: Call): boolean {
  const value: unknown = Object.getOwnPropertyDescriptor(json, key)?.value;
  if ((key === '$id' || key === '$ref') && typeof value === 'string' && !call.references) {
    call.fail('reference', `this looks like the ${key} of a reference, and is no valid entry. ${FOLLOW_REFERENCES}`);
  }
  return key === '$type' && call.settings.dotnet && isTypeName(value);
}

/** Passes a written dictionary on, unless its first entry would be skipped when it is read. */
export function checkedEntries(json: JsonObject, call: Call): unknown {
  if (!call.settings.dotnet || !isDictionaryName(json.$type) || !leadingType(Object.keys(json))) return json;
  return call.under(
    '$type',
    call.fail('ambiguous', "this entry would read back as the dictionary's own type. Rename it."),
  );
}
