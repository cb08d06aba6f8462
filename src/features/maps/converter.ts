import { type DescriptorOf, descriptorOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { writtenKind } from '../../contracts/written-kind';
import { itemsOf, tupleConverter, writeArray, wrongLength } from '../../converters/collections/list';
import type { Problem } from '../../errors/issue';
import { describe, quote } from '../../errors/message';
import { losslessNumber, plainDigits } from '../../json/digits';
import { repeatedKey } from '../../json/parse';
import { RawJson } from '../../json/print';
import { type JsonObject, hasTag, isObject, setOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, type Write, lazy } from '../../runtime/converter';
import { isInputObject, readAt } from '../../runtime/input';
import { withoutPenalty } from '../../runtime/penalty';
import { isOneOf } from '../../types/kinds';
import type { Type } from '../../types/model';
import { entryRulesOf } from '../dotnet/dictionaries';
import { MAP_KEY } from './key';
import { inMapOrder, inTextOrder } from './order';

const USE_PAIRS = "Use t.map(K, V, { format: 'pairs' }).";

/** The boolean or number that a key spells. .NET writes `True`, and may give a double 17 digits where fewer would do. */
function literalOf(name: string): boolean | number | undefined {
  if (/^(true|false)$/i.test(name)) return name.length === 4;
  const digits = plainDigits(name);
  return digits !== undefined && digits === plainDigits(Number(name).toPrecision(17))
    ? Number(name)
    : losslessNumber(name);
}

/** The type of the keys where they stand in an object. .NET writes a numeric enum by name there, whatever it does elsewhere. */
export function objectKeyType({ key }: DescriptorOf<'map'>, resolver: Contracts): Type {
  const own = descriptorOf(key);
  const isByName =
    resolver.settings.dotnet &&
    own.kind === 'enum' &&
    !own.as &&
    resolver.converters(key).length === 0 &&
    writtenKind(key, resolver) === 'number';
  return isByName ? ({ ...own, as: 'name' } as Type) : key;
}

export function mapConverter(descriptor: DescriptorOf<'map'>, registry: Registry, coerce: boolean): TypeConverter {
  const key = registry.converterFor(descriptor.key, coerce);
  const item = registry.converterFor(descriptor.item, coerce);
  const objectKey = lazy(() => registry.converterFor(objectKeyType(descriptor, registry.resolver), coerce));
  const rules = entryRulesOf(registry.settings);
  const pair = tupleConverter([key, item]);
  const keyKind = lazy(() => writtenKind(descriptor.key, registry.resolver));

  /** Every key of an object is a string, so one that stands for a number or a boolean is turned back first. */
  const readKey = (name: string, call: Call, depth: number): unknown => {
    const literal = keyKind() === 'string' ? undefined : literalOf(name);
    const hasLiteral = literal !== undefined;
    // Offered as a string, such a key would go to a union's fallback.
    const isAsWritten =
      hasLiteral && typeof literal === keyKind() && Number.isSafeInteger(+literal) && `${literal}` === name;
    // Any other is a string first, which keeps the digits of a bigint or a decimal.
    const value = withoutPenalty(call, () => key.read(isAsWritten ? literal : name, call, depth, MAP_KEY));
    return value === FAIL && hasLiteral && !isAsWritten ? key.read(literal, call, depth) : value;
  };

  const readEntry = (json: JsonObject, name: string, call: Call, depth: number): unknown => {
    const entryKey = readKey(name, call, depth);
    const value = entryKey === FAIL ? FAIL : readAt(item, json, name, call, depth);
    return value === FAIL ? FAIL : [entryKey, value];
  };

  const readPair = (json: unknown, call: Call, depth: number): unknown =>
    Array.isArray(json) ? pair.read(json, call, depth) : wrongLength(2, json, call, false);

  const writeObject = (entries: [unknown, unknown][], keys: unknown[], call: Call, depth: number): unknown => {
    const result: JsonObject = {};
    const names: string[] = [];
    let problems: Problem[] | undefined;
    for (let i = 0; i < entries.length; i++) {
      const written = keys[i] instanceof RawJson ? (keys[i] as RawJson).text : keys[i];
      const name = isOneOf(typeof written, 'string', 'number', 'boolean') ? String(written) : undefined;
      const json =
        name === undefined
          ? call.fail('value', [`a key is written as ${describe(written)}, which cannot key an object.`, USE_PAIRS])
          : Object.hasOwn(result, name)
            ? call.fail('duplicate_key', [
                `two keys are both written as ${quote(name)}.`,
                `${USE_PAIRS} For .NET, use a type of key that tells them apart.`,
              ])
            : item.write(entries[i]![1], call, depth + 1);
      if (json === FAIL) {
        if (call.isFull((problems = call.collect(problems, name)))) break;
      } else if (json !== undefined) {
        setOwn(result, name!, json);
        names.push(name!);
      }
    }
    return problems ? call.reject(problems) : rules.checked(inMapOrder(result, names, call), call);
  };

  const writtenPair = tupleConverter([{ ...key, passing: 0, literals: undefined, write: (json) => json }, item]);

  const writeMap: Write = (value, call, depth) => {
    const map = value as Map<unknown, unknown>;
    const writeList = (each: TypeConverter, list: unknown[]): unknown =>
      writeArray(itemsOf([each]), list, map, call, depth);
    const entries = [...map];
    const format = descriptor.format ?? (keyKind() === 'mixed' ? 'pairs' : undefined);
    if (format === 'pairs') return writeList(pair, entries);
    const keys = writeList(objectKey(), [...map.keys()]);
    if (!Array.isArray(keys)) return keys;
    // Keys of unknown type come back from an object as strings, so only strings may go into one.
    if (!format && keyKind() === 'unknown' && keys.some((written) => typeof written !== 'string')) {
      return writeList(
        writtenPair,
        entries.map(([, value], i): unknown[] => [keys[i], value]),
      );
    }
    const instead = call.enter(map, depth);
    return instead !== undefined ? instead : call.leave(writeObject(entries, keys, call, depth));
  };

  return {
    passing: 0,
    parts: () => [key, item],
    read(json, call, depth) {
      if (!Array.isArray(json) && !isInputObject(json, call))
        return call.expected(['an object or an array of pairs', 'object'], json);
      if (depth >= call.maxDepth) return call.tooDeep();
      const places = isObject(json) ? inTextOrder(rules.keysOf(json, call), json, call) : (json as unknown[]).keys();
      if (places === FAIL) return FAIL;
      const map = new Map<unknown, unknown>();
      call.opening()?.(map);
      let problems: Problem[] | undefined;
      for (const at of places) {
        let entry =
          typeof at === 'string'
            ? readEntry(json as JsonObject, at, call, depth + 1)
            : readPair((json as unknown[])[at], call, depth + 1);
        if (entry === FAIL && typeof at === 'string' && rules.skips(json as JsonObject, at, call)) continue;
        const [entryKey, value] = entry === FAIL ? [] : (entry as unknown[]);
        if (entry !== FAIL && call.settings.duplicateKeys === 'error' && map.has(entryKey)) {
          entry = call.fail('duplicate_key', repeatedKey(entryKey));
        }
        if (entry !== FAIL) map.set(entryKey, value);
        else if (call.isFull((problems = call.collect(problems, at)))) break;
      }
      return problems ? call.reject(problems) : map;
    },
    write(value, call, depth) {
      if (!hasTag(value, 'Map')) return call.expected('a Map', value);
      return call.once(value, writeMap, depth);
    },
  };
}
