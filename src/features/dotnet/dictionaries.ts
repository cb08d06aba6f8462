// Json.NET puts `$type`, `$id` and `$ref` among a dictionary's entries. A user's own entry may have such a key too, and
// must read back, so a key is taken for metadata only where something shows that it is.
import { ALL_ENTRIES, type EntryRules } from '../../converters/collections/record';
import { isIndex } from '../../json/order';
import type { JsonObject } from '../../json/value';
import type { Call, Fail } from '../../runtime/call';
import { inputAt, inputKeys } from '../../runtime/input';
import type { Settings } from '../../types/settings';
import { isDictionaryName, isTypeName } from './type-names';

/** A class has passed over an `$id` or a `$type`, so .NET wrote the input, and a dictionary may have them too. */
export function hasSeenMetadata(call: Call): boolean {
  return call.stateOf('metadata') !== undefined;
}

export function noteMetadata(call: Call): void {
  if (!hasSeenMetadata(call)) call.keep({ name: 'metadata' });
}

function leadingType(keys: readonly string[]): boolean {
  return keys.find((key) => key !== '$id' && !isIndex(key)) === '$type';
}

/** The keys of a dictionary's entries, or `FAIL` if it is a reference that cannot be followed. */
function entryKeys(json: JsonObject, call: Call): string[] | Fail {
  const keys = inputKeys(json, call);
  const hasMetadata = hasSeenMetadata(call);
  if (hasMetadata && call.isUnfollowed(json)) return call.unfollowed();
  const type = leadingType(keys) && inputAt(json, '$type', call);
  const hasType = hasMetadata ? isTypeName(type) : isDictionaryName(type);
  return hasType || hasMetadata
    ? keys.filter((key) => !(key === '$type' && hasType) && !(key === '$id' && hasMetadata))
    : keys;
}

/** Passes a written dictionary on, unless its first entry would be skipped when it is read. */
function checkedEntries(json: JsonObject, call: Call): unknown {
  if (!isDictionaryName(json.$type) || !leadingType(Object.keys(json))) return json;
  return call.under(
    '$type',
    call.fail('ambiguous', ["this entry would read back as the dictionary's own type.", 'Rename it.']),
  );
}

const DOTNET_ENTRIES: EntryRules = {
  keysOf: entryKeys,
  skips: (json, key, call) =>
    ALL_ENTRIES.skips(json, key, call) ||
    (key === '$type' && isTypeName(Object.getOwnPropertyDescriptor(json, key)?.value)),
  checked: checkedEntries,
};

export function entryRulesOf({ dotnet }: Settings): EntryRules {
  return dotnet ? DOTNET_ENTRIES : ALL_ENTRIES;
}
