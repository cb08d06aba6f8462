// What `fromPlain` is given is the caller's own value. Only what the type reads of it is touched.
import { copyJson } from '../../json/copy';
import { inheritedKeys, inheritsKey, isForeignObject, isPresent } from '../../json/foreign';
import { type JsonObject, isPlainObject } from '../../json/value';
import { isNeverWritten } from '../../metadata/read';
import type { InputView } from '../../runtime/call';

export const CALLERS_VALUE: InputView = {
  isObject: isForeignObject,

  keysOf(json, call) {
    const hasClass = !isPlainObject(json);
    return Object.keys(json).filter(
      (key) =>
        isPresent(json, key) &&
        !(hasClass && isNeverWritten(json, key, call.settings)) &&
        !call.states?.some((state) => state.hides?.(json, key)),
    );
  },

  gettersOf: inheritedKeys,

  hasKey: (json, key) => isPresent(json, key) || inheritsKey(json, key),

  valueAt(json, key, call) {
    try {
      return Object.hasOwn(json, key) || inheritsKey(json, key) ? (json as JsonObject)[key] : undefined;
    } catch (error) {
      return call.threw(error, 'the getter');
    }
  },

  copyOf(json, call, depth, isKept) {
    try {
      return copyJson(json, call.maxDepth, depth, (original, copy) => {
        call.states?.forEach((state) => state.copied?.(original, copy));
        // A copy has no class, so nothing would keep an ignored member from being written later.
        if (isKept)
          for (const key of Object.keys(copy)) if (isNeverWritten(original, key, call.settings)) delete copy[key];
      });
    } catch (error) {
      return call.threw(error, 'a getter or toJSON');
    }
  },
};
