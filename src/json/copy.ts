import type { IssueCode } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { describe } from '../errors/message';
import { tooDeep } from './limits';
import { type JsonObject, type Key, hasTag, isPlainObject, setOwn } from './value';

/**
 * A caller's value as a tree of our own, which converters may reuse. As in `JSON.stringify`, an `undefined` member is
 * dropped and a date becomes its ISO string. A bigint is kept.
 */
export function copyJson(root: unknown, maxDepth: number): unknown {
  const path: Key[] = [];
  const ancestors: unknown[] = [];
  const refuse = (code: IssueCode, text: string): never => {
    throw new Refusal([{ code, path, text }]);
  };
  const copyAt = (value: unknown, key: Key): unknown => {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
    path.push(key);
    const result = copy(value);
    path.pop();
    return result;
  };
  const copy = (value: unknown): unknown => {
    if (value === null || /^(string|number|boolean|bigint)/.test(typeof value)) return value;
    if (!Array.isArray(value) && !isPlainObject(value) && !hasTag(value, 'Object')) {
      const date = hasTag(value, 'Date') && (value as Date).toJSON();
      return date || refuse('type', `expected a JSON value, found ${describe(value)}.`);
    }
    if (ancestors.includes(value)) refuse('cycle', 'the input contains itself, so it is not JSON.');
    if (ancestors.push(value) > maxDepth) refuse('limit', tooDeep(maxDepth));
    const result = Array.isArray(value) ? Array.from(value, copyAt) : {};
    for (const key of Array.isArray(value) ? [] : Object.keys(value as JsonObject)) {
      const member = (value as JsonObject)[key];
      if (member !== undefined) setOwn(result, key, copyAt(member, key));
    }
    ancestors.pop();
    return result;
  };
  return copy(root);
}
