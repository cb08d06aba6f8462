import type { UnionSettings } from '../contracts/union-contract';
import { type JsonObject, type Key, getOwn, isObject } from '../json/value';
import { withinDepth } from './any';
import { findKey, unknownKey } from './match-keys';
import { FAIL, type Fail, type Run } from './run';

/** Where the tag and the fields of a tagged value are. */
export interface Parts {
  readonly tag: unknown;
  readonly tagKey: Key;
  /** Absent where the fields stand beside the tag. */
  readonly contentKey?: string;
}

export interface Encoding {
  /** Whether the case's own converter reads and writes the tag, among its fields. */
  readonly inline: boolean;
  split(json: unknown, run: Run, depth: number): Parts | Fail;
  /** `content` is `undefined` where there is none. */
  join(tag: unknown, content: unknown): unknown;
}

function internalNamed({ tag }: UnionSettings): Encoding {
  return {
    inline: true,
    split(json, run) {
      if (!isObject(json)) return run.expected('an object', json);
      const tagKey = findKey(json, tag, run);
      return { tag: getOwn(json, tagKey), tagKey };
    },
    join: (value, content) => ({ [tag]: value, ...(content as JsonObject) }),
  };
}

const internalPositional: Encoding = {
  inline: true,
  split: (json, run) =>
    Array.isArray(json) ? { tag: json[0], tagKey: 0 } : run.expected('an array that starts with a tag', json),
  join: (tag, content = []) => [tag, ...(Array.isArray(content) ? (content as unknown[]) : [content])],
};

function adjacent({ tag, content }: UnionSettings): Encoding {
  return {
    inline: false,
    split(json, run, depth) {
      if (!isObject(json)) return run.expected('an object', json);
      const tagKey = findKey(json, tag, run);
      const contentKey = findKey(json, content, run);
      for (const key in json) {
        if (key === tagKey || key === contentKey) continue;
        run.penalty++;
        const fault =
          run.settings.unknownKeys === 'error'
            ? unknownKey(key, [tag, content], run)
            : withinDepth(json[key], run, depth + 1);
        if (fault === FAIL) return run.under(key, FAIL) as Fail;
      }
      return { tag: getOwn(json, tagKey), tagKey, contentKey };
    },
    join: (value, fields) => (fields === undefined ? { [tag]: value } : { [tag]: value, [content]: fields }),
  };
}

const external: Encoding = {
  inline: false,
  split(json, run) {
    const what = 'an object whose one key is a tag';
    if (!isObject(json)) return run.expected(what, json);
    const keys = Object.keys(json);
    if (keys.length !== 1) return run.fail('value', `expected ${what}, found ${keys.length} keys.`);
    return { tag: keys[0], tagKey: keys[0]!, contentKey: keys[0]! };
  },
  join: (tag, content = {}) => ({ [String(tag)]: content }),
};

/** Nothing for an untagged union. */
export function encodingOf(options: UnionSettings): Encoding | undefined {
  if (options.encoding === 'internal') return options.fields === 'named' ? internalNamed(options) : internalPositional;
  return options.encoding === 'adjacent' ? adjacent(options) : options.encoding === 'external' ? external : undefined;
}
