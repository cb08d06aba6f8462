import type { IssueCode, Words } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { describe } from '../errors/message';
import { isForeignObject } from './foreign';
import { tooDeep } from './limits';
import { type JsonObject, type Key, hasTag, setOwn } from './value';

export const CONTAINS_ITSELF = 'the input contains itself, so it is not JSON.';

function isPrimitive(value: unknown): boolean {
  const type = typeof value;
  return value === null || type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint';
}

export interface CopyRules {
  /** Sees each object and its copy, and may change the copy. `given` is the same object, or the one whose `toJSON` gave it. */
  watch?(original: JsonObject, copy: JsonObject, given: object): void;
  /** Whether a value is handed on as it is. */
  passes?(value: unknown): boolean;
}

/**
 * A caller's value as a tree of our own. As in `JSON.stringify`, an `undefined` member is dropped and `toJSON` is
 * used. A bigint is kept. `depth` counts the containers around `root`.
 */
export function copyJson(root: unknown, maxDepth: number, depth: number = 0, rules: CopyRules = {}): unknown {
  const path: Key[] = [];
  const ancestors: unknown[] = [];
  const refuse = (code: IssueCode, text: Words): never => {
    throw new Refusal([{ code, path, text }]);
  };
  const copyAt = (value: unknown, key: Key): unknown => {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
    path.push(key);
    const result = copy(value);
    path.pop();
    return result;
  };
  const copyObject = (object: JsonObject, given: object): JsonObject => {
    const result = {};
    for (const key of Object.keys(object)) {
      const member = object[key];
      if (member !== undefined) setOwn(result, key, copyAt(member, key));
    }
    rules.watch?.(object, result, given);
    return result;
  };
  const copy = (given: unknown): unknown => {
    if (rules.passes?.(given)) return given;
    const { toJSON } = (typeof given === 'object' && given ? given : {}) as { toJSON?: unknown };
    // An invalid date gives null, which would hide the fault.
    const value: unknown =
      typeof toJSON === 'function' ? (toJSON.call(given, '') ?? (hasTag(given, 'Date') ? given : null)) : given;
    if (isPrimitive(value)) return value;
    if (!Array.isArray(value) && !isForeignObject(value)) {
      return refuse('type', `expected a JSON value, found ${describe(value)}.`);
    }
    if (ancestors.includes(given)) refuse('cycle', CONTAINS_ITSELF);
    if (ancestors.push(given) + depth > maxDepth) refuse('limit', tooDeep(maxDepth));
    const result = Array.isArray(value) ? Array.from(value, copyAt) : copyObject(value, given as object);
    ancestors.pop();
    return result;
  };
  return copy(root);
}
