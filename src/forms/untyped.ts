import type { Path } from '../errors/issue';
import { type Fields, groupByKey, holderOf, isDirect } from './fields';
import { isIndex } from './keys';
import { listJson } from './lists';
import type { Reading } from './reading';

export function refuseMixed(path: Path, reading: Reading): unknown {
  return reading.refuse('duplicate_key', path, 'the key has both a value and keys inside it. Send only one of them.');
}

/** Indexes with gaps are keys, such as ids, which closing the gaps would lose. */
function isList(fields: Fields): boolean {
  const names = [...new Set(fields.map(({ steps: [step] }) => step?.name ?? ''))];
  if (!names.every((name) => name === '' || isIndex(name))) return false;
  return names.includes('') || names.every((name) => Number(name) < names.length);
}

/** Without a type, text stays text, a repeated key is a list, and brackets and dots nest. */
export function untypedJson(fields: Fields, path: Path, reading: Reading): unknown {
  if (fields.length === 1 && isDirect(fields[0]!) && !fields[0]!.isListed) return fields[0]!.value;
  const holder = holderOf(fields);
  if (holder) return holder;
  if (isList(fields)) return listJson(fields, path, reading, (item, at) => untypedJson(item, at, reading));
  if (fields.some(isDirect)) return refuseMixed(path, reading);
  return Object.fromEntries(
    [...groupByKey(fields)].map(([key, inner]) => [key, untypedJson(inner, [...path, key], reading)]),
  );
}
