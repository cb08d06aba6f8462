import type { Problem } from '../../errors/issue';
import { AN_OBJECT, A_PLAIN_OBJECT } from '../../errors/wanted';
import { FOLLOW_REFERENCES } from '../../json/metadata';
import { type JsonObject, isPlainObject, setOwn } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { type TypeConverter, passes } from '../../runtime/converter';
import { inputKeys, isInputObject, readAt } from '../../runtime/input';
import { followsReferences } from '../../types/settings';
import { coerced } from '../scalars/primitives';

/** Which keys of a dictionary are its entries. */
export interface EntryRules {
  /** The keys to read, or `FAIL`. */
  keysOf(json: JsonObject, call: Call): string[] | Fail;
  /** An entry has failed. Tells whether it is to be skipped; otherwise it may give the failure a truer cause. */
  skips(json: JsonObject, key: string, call: Call): boolean;
  /** Passes a written dictionary on, unless it would not read back. */
  checked(json: JsonObject, call: Call): unknown;
}

/** Every key is an entry. */
export const ALL_ENTRIES: EntryRules = {
  keysOf: inputKeys,
  skips(json, key, call) {
    const value: unknown = Object.getOwnPropertyDescriptor(json, key)?.value;
    if ((key === '$id' || key === '$ref') && typeof value === 'string' && !followsReferences(call.settings)) {
      call.fail('reference', [`this looks like the ${key} of a reference, and is no valid entry.`, FOLLOW_REFERENCES]);
    }
    return false;
  },
  checked: (json) => json,
};

export function recordConverter(item: TypeConverter, coerce: boolean, rules: EntryRules = ALL_ENTRIES): TypeConverter {
  return {
    passing: 0,
    parts: () => [item],
    read(json, call, depth) {
      if (!isInputObject(json, call))
        return coerced(call, coerce, AN_OBJECT, json, Array.isArray(json) && !json.length ? {} : undefined);
      if (depth >= call.maxDepth) return call.tooDeep();
      const keys = rules.keysOf(json, call);
      if (keys === FAIL) return FAIL;
      // The rules may pass over these two keys.
      let result = call.reuse && !('$type' in json || '$id' in json) ? json : {};
      call.opening()?.(result);
      let problems: Problem[] | undefined;
      for (const key of keys) {
        if (result === json && passes(item.passing, json[key])) continue;
        const value = readAt(item, json, key, call, depth + 1);
        if (call.states && result === json) result = { ...json };
        if (value !== FAIL) setOwn(result, key, value);
        else if (!rules.skips(json, key, call) && call.isFull((problems = call.collect(problems, key)))) break;
      }
      return problems ? call.reject(problems) : result;
    },
    write(value, call, depth) {
      if (!isPlainObject(value)) return call.expected(A_PLAIN_OBJECT, value);
      const instead = call.enter(value, depth, item);
      if (instead !== undefined) return instead;
      const result: JsonObject = {};
      let problems: Problem[] | undefined;
      for (const key of Object.keys(value)) {
        let json: unknown;
        try {
          json = value[key];
        } catch (error) {
          json = call.threw(error, 'the getter');
        }
        if (json !== FAIL && !passes(item.passing, json)) json = item.write(json, call, depth + 1);
        if (json === FAIL) {
          if (call.isFull((problems = call.collect(problems, key)))) break;
        } else if (json !== undefined) {
          setOwn(result, key, json);
          call.output.spent++;
        }
      }
      return call.leave(problems ? result : rules.checked(result, call), problems, item);
    },
  };
}
