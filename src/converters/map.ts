import { writtenKind } from '../contracts/overlap';
import type { ShapeOf } from '../contracts/shape';
import type { Problem } from '../errors/issue';
import { describe, quote } from '../errors/message';
import { losslessNumber } from '../json/digits';
import { repeatedKey } from '../json/parse';
import { RawJson } from '../json/print';
import { type JsonObject, hasTag, isObject, setOwn } from '../json/value';
import { type Binder, type Bound, lazy } from './bound';
import { itemsOf, tupleConverter, writeArray } from './list';
import { FAIL, type Run } from './run';

const USE_PAIRS = "Use t.map(K, V, { format: 'pairs' }).";

export function mapConverter(shape: ShapeOf<'map'>, binder: Binder, coerce: boolean): Bound {
  const key = binder.bind(shape.key, coerce);
  const item = binder.bind(shape.item, coerce);
  const pair = tupleConverter([key, item]);
  const keyKind = lazy(() => writtenKind(shape.key, binder.resolver));

  /** Every key of an object is a string, so one that stands for a number or a boolean is turned back first. */
  const readKey = (name: string, run: Run, depth: number): unknown => {
    const literal = name === 'true' || name === 'false' ? name === 'true' : losslessNumber(name);
    const { penalty } = run;
    // As a string first, which keeps the digits of a bigint or a decimal.
    const value = key.read(name, run, depth);
    run.penalty = penalty;
    return value === FAIL && literal !== undefined && keyKind() !== 'string' ? key.read(literal, run, depth) : value;
  };

  const readEntry = (json: JsonObject, name: string, run: Run, depth: number): unknown => {
    const entryKey = readKey(name, run, depth);
    const value = entryKey === FAIL ? FAIL : item.read(json[name], run, depth, json, name);
    return value === FAIL ? FAIL : [entryKey, value];
  };

  const writeObject = (entries: [unknown, unknown][], keys: unknown[], run: Run, depth: number): unknown => {
    const result: JsonObject = {};
    let problems: Problem[] | undefined;
    for (let i = 0; i < entries.length; i++) {
      const written = keys[i] instanceof RawJson ? (keys[i] as RawJson).text : keys[i];
      const name = /^(string|number|boolean)$/.test(typeof written) ? String(written) : undefined;
      const json =
        name === undefined
          ? run.fail('value', `a key is written as ${describe(written)}, which cannot key an object. ${USE_PAIRS}`)
          : Object.hasOwn(result, name)
            ? run.fail('duplicate_key', `two keys are both written as ${quote(name)}. ${USE_PAIRS}`)
            : item.write(entries[i]![1], run, depth + 1);
      if (json === FAIL) {
        if (run.isFull((problems = run.collect(problems, name)))) break;
      } else if (json !== undefined) setOwn(result, name!, json);
    }
    return problems ? run.reject(problems) : result;
  };

  const writtenPair = tupleConverter([{ ...key, passing: 0, write: (json) => json }, item]);

  return {
    passing: 0,
    parts: () => [key, item],
    read(json, run, depth) {
      if (typeof json !== 'object' || json === null) return run.expected('an object or an array of pairs', json);
      if (depth >= run.maxDepth) return run.tooDeep();
      const map = new Map<unknown, unknown>();
      run.references?.created(map);
      let problems: Problem[] | undefined;
      for (const at of isObject(json) ? Object.keys(json) : (json as unknown[]).keys()) {
        let entry =
          typeof at === 'string'
            ? readEntry(json as JsonObject, at, run, depth + 1)
            : pair.read((json as unknown[])[at], run, depth + 1);
        const [entryKey, value] = entry === FAIL ? [] : (entry as unknown[]);
        if (entry !== FAIL && run.settings.duplicateKeys === 'error' && map.has(entryKey)) {
          entry = run.fail('duplicate_key', repeatedKey(entryKey));
        }
        if (entry !== FAIL) map.set(entryKey, value);
        else if (run.isFull((problems = run.collect(problems, at)))) break;
      }
      return problems ? run.reject(problems) : map;
    },
    write(value, run, depth) {
      if (!hasTag(value, 'Map')) return run.expected('a Map', value);
      const entries = [...(value as Map<unknown, unknown>)];
      const format = shape.format ?? (keyKind() === 'mixed' ? 'pairs' : undefined);
      if (format === 'pairs') return writeArray(itemsOf([pair]), entries, value, run, depth);
      const keys = writeArray(
        itemsOf([key]),
        entries.map(([entryKey]) => entryKey),
        value,
        run,
        depth,
      ) as unknown[] | null | typeof FAIL;
      if (keys === FAIL || keys === null) return keys;
      // Keys of unknown type come back from an object as strings, so only strings may go into one.
      if (!format && keyKind() === 'unknown' && keys.some((written) => typeof written !== 'string')) {
        return writeArray(
          itemsOf([writtenPair]),
          entries.map(([, entryValue], i) => [keys[i], entryValue]),
          value,
          run,
          depth,
        );
      }
      const instead = run.enter(value, depth);
      return instead !== undefined ? instead : run.leave(writeObject(entries, keys, run, depth));
    },
  };
}
