import type { Problem } from '../errors/issue';
import { type JsonObject, isObject, isPlainObject, setOwn } from '../json/value';
import { type Bound, passes } from './bound';
import { coerced } from './primitives';
import { FAIL } from './run';

export function recordConverter(item: Bound, coerce: boolean): Bound {
  return {
    passing: 0,
    parts: () => [item],
    read(json, run, depth) {
      if (!isObject(json))
        return coerced(run, coerce, 'an object', json, Array.isArray(json) && !json.length ? {} : undefined);
      if (depth >= run.maxDepth) return run.tooDeep();
      const result = run.reuse ? json : { ...json };
      run.references?.created(result);
      let problems: Problem[] | undefined;
      for (const key of Object.keys(json)) {
        const element = json[key];
        if (passes(item.passing, element)) continue;
        const value = item.read(element, run, depth + 1, json, key);
        if (value !== FAIL) setOwn(result, key, value);
        else if (run.isFull((problems = run.collect(problems, key)))) break;
      }
      return problems ? run.reject(problems) : result;
    },
    write(value, run, depth) {
      if (!isPlainObject(value)) return run.expected('a plain object', value);
      const instead = run.enter(value, depth);
      if (instead !== undefined) return instead;
      const result: JsonObject = {};
      let problems: Problem[] | undefined;
      for (const key of Object.keys(value)) {
        let json: unknown;
        try {
          json = value[key];
        } catch (error) {
          json = run.threw(error, 'the getter');
        }
        if (json !== FAIL && !passes(item.passing, json)) json = item.write(json, run, depth + 1);
        if (json === FAIL) {
          if (run.isFull((problems = run.collect(problems, key)))) break;
        } else if (json !== undefined) setOwn(result, key, json);
      }
      return run.leave(result, problems);
    },
  };
}
