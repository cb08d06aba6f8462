import { unknownKey } from '../../converters/objects/key-messages';
import { findKey } from '../../converters/objects/match-keys';
import { AN_OBJECT } from '../../errors/wanted';
import { prepend } from '../../json/order';
import type { JsonObject, Key } from '../../json/value';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { inputAt, inputKeys, isInputObject, skipKey } from '../../runtime/input';
import { weightAt } from '../../runtime/penalty';
import type { UnionSettings } from '../placements/case';

/** Where the tag and the fields of a tagged value are. */
export interface Parts {
  readonly tag: unknown;
  readonly tagKey: Key;
  /** Absent where the fields stand beside the tag. */
  readonly contentKey?: string | undefined;
}

export interface Encoding {
  /** Whether the case's own converter reads and writes the tag, among its fields. */
  readonly inline: boolean;
  split(json: unknown, call: Call, depth: number): Parts | Fail;
  /** `content` is `undefined` where there is none. */
  join(tag: unknown, content: unknown, call: Call): unknown;
}

function partsAt(json: JsonObject, tagKey: string, contentKey: string | undefined, call: Call): Parts | Fail {
  const tag = inputAt(json, tagKey, call);
  return tag === FAIL ? (call.under(tagKey, FAIL) as Fail) : { tag, tagKey, contentKey };
}

function internalNamed({ tag }: UnionSettings): Encoding {
  return {
    inline: true,
    split(json, call) {
      if (!isInputObject(json, call)) return call.expected(AN_OBJECT, json);
      const tagKey = findKey(json, tag, call);
      return partsAt(json, tagKey, undefined, call);
    },
    join: (value, content, call) => prepend(tag, value, content as JsonObject, call.text !== undefined),
  };
}

const internalPositional: Encoding = {
  inline: true,
  split: (json, call) =>
    Array.isArray(json)
      ? { tag: json[0], tagKey: 0 }
      : call.expected(['an array that starts with a tag', 'array'], json),
  join: (tag, content = []) => [tag, ...(Array.isArray(content) ? (content as unknown[]) : [content])],
};

function adjacent({ tag, content }: UnionSettings): Encoding {
  return {
    inline: false,
    split(json, call, depth) {
      if (!isInputObject(json, call)) return call.expected(AN_OBJECT, json);
      const tagKey = findKey(json, tag, call);
      const contentKey = findKey(json, content, call);
      for (const key of inputKeys(json, call)) {
        if (key === tagKey || key === contentKey) continue;
        call.tolerate(weightAt(json, key, call));
        const fault =
          call.settings.unknownKeys === 'error'
            ? unknownKey(key, [tag, content], call)
            : skipKey(json, key, call, depth + 1);
        if (fault === FAIL) return call.under(key, FAIL) as Fail;
      }
      return partsAt(json, tagKey, contentKey, call);
    },
    join: (value, fields, call) =>
      prepend(tag, value, fields === undefined ? {} : { [content]: fields }, call.text !== undefined),
  };
}

const external: Encoding = {
  inline: false,
  split(json, call) {
    const what = 'an object whose one key is a tag';
    if (!isInputObject(json, call)) return call.expected([what, 'object'], json);
    const keys = inputKeys(json, call);
    if (keys.length !== 1) return call.fail('value', `expected ${what}, found ${keys.length} keys.`);
    return { tag: keys[0], tagKey: keys[0]!, contentKey: keys[0]! };
  },
  join: (tag, content = {}) => ({ [String(tag)]: content }),
};

/** Nothing for an untagged union. */
export function encodingOf(options: UnionSettings): Encoding | undefined {
  if (options.encoding === 'internal') return options.fields === 'named' ? internalNamed(options) : internalPositional;
  return options.encoding === 'adjacent' ? adjacent(options) : options.encoding === 'external' ? external : undefined;
}
