import type { Path } from '../errors/issue';
import type { Type } from '../types/model';
import { type Fields, dottedLength, groupByKey } from './fields';
import type { Reading } from './reading';
import { hasKeys, targetOf } from './target';

/** A record, a map or extension data. Where the items have no keys, a dot belongs to the entry's key. */
export function dictionaryEntries(fields: Fields, item: Type, path: Path, reading: Reading): [string, unknown][] {
  const { resolver } = reading.registry;
  const groups = groupByKey(fields, hasKeys(targetOf(item, resolver), resolver) ? undefined : dottedLength);
  return [...groups]
    .map(([key, inner]): [string, unknown] => [key, reading.json(inner, item, [...path, key])])
    .filter(([, json]) => json !== undefined);
}
