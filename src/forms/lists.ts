import type { Path } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { type Field, type Fields, groupByKey, holderOf, isDirect, tooManyKeys } from './fields';
import { isIndex } from './keys';
import type { Reading } from './reading';

type ItemJson = (fields: Fields, path: Path, index: number, length: number) => unknown;
type Item = readonly [index: number, fields: Fields];

/** `a=1` or `a[]=1`. */
function isAppended({ steps }: Field): boolean {
  return steps.length === 0 || (steps.length === 1 && steps[0]!.name === '');
}

/** Makes `a=1,2` into `a=1&a=2`. Each part counts towards `maxKeys`. */
export function splitFields(fields: Fields, separator: string, path: Path, reading: Reading): Fields {
  const { maxKeys } = reading.limits;
  return fields.flatMap((field) => {
    if (!isAppended(field) || typeof field.value !== 'string' || !field.value.includes(separator)) return field;
    const parts = field.value.split(separator, Math.min(maxKeys + 1, 2 ** 31));
    if ((reading.fieldCount += parts.length - 1) > maxKeys)
      throw new Refusal([{ code: 'limit', path, text: tooManyKeys(maxKeys) }]);
    return parts.map((value) => ({ ...field, value }));
  });
}

/** The items in order, or nothing if the fields are refused. */
function itemsOf(fields: Fields, path: Path, reading: Reading): Item[] | undefined {
  if (fields.every(isAppended))
    return fields.map((field, index) => [index, [{ ...field, steps: [], isListed: false }]]);
  const groups = [...groupByKey(fields)];
  const { maxKeys } = reading.limits;
  const [tooHigh] = groups.find(([key]) => isIndex(key) && Number(key) >= maxKeys) ?? [];
  if (fields.some(isDirect) || groups.some(([key]) => !isIndex(key)))
    reading.refuse(
      'type',
      path,
      'expected a list. Repeat the key, or give every item an index, as in a[0][b].',
      null,
      'array',
    );
  else if (tooHigh) reading.refuse('limit', path, `an index must be below maxKeys (${maxKeys}).`);
  else return groups.map(([key, item]): Item => [Number(key), item]).sort(([a], [b]) => a - b);
  return undefined;
}

/** Gaps between the indexes are closed, and items that say nothing are left out. */
export function listJson(fields: Fields, path: Path, reading: Reading, itemJson: ItemJson): unknown {
  if (fields.length === 1 && isDirect(fields[0]!) && Array.isArray(fields[0]!.value)) return [];
  const holder = holderOf(fields);
  if (holder && !Array.isArray(holder)) return holder;
  const items = itemsOf(fields, path, reading);
  if (!items) return null;
  const kept = items
    .map(([index, item]) => ({ index, json: itemJson(item, [...path, index], index, items.length) }))
    .filter(({ json }) => json !== undefined);
  const list = kept.map(({ json }) => json);
  reading.indexes.set(
    list,
    kept.map(({ index }) => index),
  );
  return list;
}

/** Here an item's place is its meaning, so a gap stays. */
export function tupleJson(fields: Fields, path: Path, reading: Reading, itemJson: ItemJson): unknown {
  const items = itemsOf(fields, path, reading);
  if (!items) return null;
  const gap = items.findIndex(([index], place) => index !== place);
  if (gap >= 0)
    return reading.refuse(
      'type',
      path,
      `item ${gap} is missing. Number the items from 0, without gaps.`,
      null,
      'array',
    );
  return items.map(([index, item]) => itemJson(item, [...path, index], index, items.length) ?? null);
}
