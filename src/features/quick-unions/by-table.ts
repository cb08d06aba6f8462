// A large union has hundreds of small objects. Each is met too seldom for code of its own to be optimized, or even to
// stay in the processor's cache. So these few functions serve them all. They stop at the first failure and name no
// path, which is why only a favourite may use them: the search reports its issues.
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type TypeConverter, passes } from '../../runtime/converter';
import type { Attempting } from '../unions/attempts';
import { type Row, type Table, tableOf, tableUnder } from './table';

/** An object with more keys, or of a type that has been built more often, is built faster by generated code. */
const MOST_KEYS_READ = 40;
const MOST_KEYS_WRITTEN = 20;
const MOST_BUILT = 2000;

function isTakenAsItIs({ passing, literals }: Row, value: unknown): boolean {
  return passes(passing, value) || (literals !== undefined && literals.includes(value));
}

/** Whether an object has only declared keys, in their order, and all the required ones. */
function isInOrder({ first }: Table, json: JsonObject): boolean {
  let row = first;
  for (const key in json) {
    while (row !== undefined && row.key !== key && !row.isRequired) row = row.following;
    if (row === undefined || row.key !== key) return false;
    row = row.following;
  }
  while (row !== undefined && !row.isRequired) row = row.following;
  return row === undefined;
}

/** The same for a few keys in any order. */
function hasFewKnownKeys({ first }: Table, json: JsonObject): boolean {
  let count = 0;
  for (const _ in json) if (++count > MOST_KEYS_READ) return false;
  for (let row = first; row !== undefined; row = row.following) {
    if (json[row.key] !== undefined) count--;
    else if (row.isRequired) return false;
  }
  return count === 0;
}

function readValue(row: Row, value: unknown, json: JsonObject, call: Call, depth: number): unknown {
  const table = tableUnder(row);
  const result = table !== undefined && isObject(value) ? readByTable(table, value, call, depth + 1) : undefined;
  return result ?? row.converter.read(value, call, depth + 1, json, row.key);
}

/** The object itself is the result, unless one of its values reads as something else. It is never changed. */
function readInOrder({ first }: Table, json: JsonObject, call: Call, depth: number): unknown {
  let result = json;
  let row = first!;
  for (const key in json) {
    while (row.key !== key) row = row.following!;
    const value = json[key];
    if (isTakenAsItIs(row, value)) continue;
    const part = readValue(row, value, json, call, depth);
    if (part === FAIL) return FAIL;
    if (part === value) continue;
    if (result === json) result = { ...json };
    result[key] = part;
  }
  return result;
}

function readReordering({ first }: Table, json: JsonObject, call: Call, depth: number): unknown {
  const result: JsonObject = {};
  for (let row = first; row !== undefined; row = row.following) {
    let value = json[row.key];
    if (value === undefined) continue;
    if (!isTakenAsItIs(row, value) && (value = readValue(row, value, json, call, depth)) === FAIL) return FAIL;
    result[row.key] = value;
  }
  return result;
}

/** Gives `undefined`, before any value is read, for an object that is left to its own converter. */
function readByTable(table: Table, json: JsonObject, call: Call, depth: number): unknown {
  if (depth >= call.maxDepth || call.states !== undefined) return undefined;
  if (isInOrder(table, json)) return readInOrder(table, json, call, depth);
  if (table.reorderings >= MOST_BUILT || !hasFewKnownKeys(table, json)) return undefined;
  table.reorderings++;
  return readReordering(table, json, call, depth);
}

function writeValue(row: Row, value: unknown, call: Call, depth: number): unknown {
  const table = tableUnder(row);
  return table !== undefined && servesWriting(table, value, call)
    ? writeByTable(table, value, call, depth + 1)
    : row.converter.write(value, call, depth + 1);
}

function servesWriting({ rowCount, writings }: Table, value: unknown, call: Call): value is JsonObject {
  return rowCount <= MOST_KEYS_WRITTEN && writings < MOST_BUILT && call.states === undefined && isPlainObject(value);
}

function writeRows({ first }: Table, owner: JsonObject, call: Call, depth: number): unknown {
  const result: JsonObject = {};
  for (let row = first; row !== undefined; row = row.following) {
    let value: unknown;
    try {
      value = owner[row.key];
    } catch (error) {
      return call.threw(error, `getting ${row.key}`);
    }
    if (!isTakenAsItIs(row, value) && (value = writeValue(row, value, call, depth)) === FAIL) return FAIL;
    if (value !== undefined) result[row.key] = value;
  }
  return result;
}

function writeByTable(table: Table, owner: JsonObject, call: Call, depth: number): unknown {
  table.writings++;
  const instead = call.enter(owner, depth, table.plan);
  return instead !== undefined ? instead : call.leave(writeRows(table, owner, call, depth), undefined, table.plan);
}

/** Stands in for the converter of a favourite. */
export function byTable(converter: TypeConverter): Attempting {
  const table = tableOf(converter);
  if (!table) return converter;
  return {
    passing: 0,
    sparesInput: true,
    read(json, call, depth) {
      // The parts of the input may be kept, but nothing below may change them: the search may yet need them.
      const mayKeep = call.reuse;
      call.reuse = false;
      return (
        (mayKeep ? readByTable(table, json as JsonObject, call, depth) : undefined) ?? converter.read(json, call, depth)
      );
    },
    write: (value, call, depth) =>
      servesWriting(table, value, call) ? writeByTable(table, value, call, depth) : converter.write(value, call, depth),
  };
}
