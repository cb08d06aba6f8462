import { type JsonObject, isPlainObject, setOwn } from '../../json/value';
import type { Entry } from './entry';

/**
 * .NET reads a `$ref` that comes before its `$id` as null. Keys may be printed in another order than they were written
 * in, as integer keys are. So each object trades places with a `$ref` to it that would be printed first.
 */
export function putIdsFirst(root: unknown, pointers: ReadonlyMap<unknown, Entry>): void {
  const passed = new Set<unknown>();
  const moved = new Set<unknown>();
  const visit = (json: unknown): void => {
    if (!Array.isArray(json) && !isPlainObject(json)) return;
    const holder = json as JsonObject;
    passed.add(holder.$id);
    for (const key of Array.isArray(json) ? json.keys() : Object.keys(json)) {
      const target = pointers.get(holder[key]);
      if (moved.has(holder[key])) setOwn(holder, key, { $ref: (holder[key] as JsonObject).$id });
      else if (target?.json && !passed.has(target.id)) {
        moved.add(target.json);
        setOwn(holder, key, target.json);
      }
      visit(holder[key]);
    }
  };
  if (pointers.size > 0) visit(root);
}
