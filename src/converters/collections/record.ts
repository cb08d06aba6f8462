import type { Problem } from '../../errors/issue';
import { type JsonObject, isPlainObject, setOwn } from '../../json/value';
import { FAIL } from '../../runtime/call';
import { type TypeConverter, passes } from '../../runtime/converter';
import { inputKeys, isInputObject, readAt } from '../../runtime/input';
import { coerced } from '../scalars/primitives';
import { checkedEntries, entryKeys, isMetadataAfterAll } from './dictionary-keys';

/** Without `isDeclared` it is part of untyped JSON, where every key is an entry. */
export function recordConverter(item: TypeConverter, coerce: boolean, isDeclared: boolean = true): TypeConverter {
  return {
    passing: 0,
    parts: () => [item],
    read(json, call, depth) {
      if (!isInputObject(json, call))
        return coerced(call, coerce, 'an object', json, Array.isArray(json) && !json.length ? {} : undefined);
      if (depth >= call.maxDepth) return call.tooDeep();
      const keys = isDeclared ? entryKeys(json, call) : inputKeys(json, call);
      if (keys === FAIL) return FAIL;
      const hasMetadata = call.settings.dotnet && ('$type' in json || '$id' in json);
      let result = call.reuse && !hasMetadata ? json : {};
      call.references?.created(result);
      let problems: Problem[] | undefined;
      for (const key of keys) {
        if (result === json && passes(item.passing, json[key])) continue;
        const value = readAt(item, json, key, call, depth + 1);
        // A link that fails is found again in the document, which must stay whole for that.
        if (call.links && result === json) result = { ...json };
        if (value !== FAIL) setOwn(result, key, value);
        else if (!isMetadataAfterAll(json, key, call) && call.isFull((problems = call.collect(problems, key)))) break;
      }
      return problems ? call.reject(problems) : result;
    },
    write(value, call, depth) {
      if (!isPlainObject(value)) return call.expected('a plain object', value);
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
      return call.leave(isDeclared && !problems ? checkedEntries(result, call) : result, problems, item);
    },
  };
}
