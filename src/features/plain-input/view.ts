// What `fromPlain` is given is the caller's own value. Only what the type reads of it is touched.
import { inheritedKeys, inheritsKey, isForeignObject, isPresent } from '../../json/foreign';
import type { JsonObject } from '../../json/value';
import type { InputView } from '../../runtime/call';
import { isHidden } from '../hiding/is-hidden';
import { isTakenId } from '../references/copies';
import { copyInput } from './copy';

export const CALLERS_VALUE: InputView = {
  isObject: isForeignObject,

  keysOf(json, call) {
    return Object.keys(json).filter(
      (key) => isPresent(json, key) && !isHidden(json, key, call) && !isTakenId(json, key, call),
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

  copyOf(json, call, depth, use) {
    try {
      return copyInput(json, call, depth, use);
    } catch (error) {
      return call.threw(error, 'a getter or toJSON');
    }
  },
};
