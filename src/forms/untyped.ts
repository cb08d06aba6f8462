import type { Path } from '../errors/issue';
import { type Fields, groupByKey, isDirect } from './fields';
import { isIndex } from './keys';
import { listJson } from './lists';
import type { Reading } from './reading';

export function refuseMixed(path: Path, reading: Reading): unknown {
  return reading.refuse('duplicate_key', path, 'the key has both a value and keys inside it. Send only one of them.');
}

/** Without a type, text stays text, a repeated key is a list, and brackets and dots nest. */
export function untypedJson(fields: Fields, path: Path, reading: Reading): unknown {
  if (fields.length === 1 && isDirect(fields[0]!)) return fields[0]!.value;
  if (fields.every(({ steps: [step] }) => !step || step.name === '' || isIndex(step.name)))
    return listJson(fields, path, reading, (item, at) => untypedJson(item, at, reading));
  if (fields.some(isDirect)) return refuseMixed(path, reading);
  return Object.fromEntries(
    [...groupByKey(fields)].map(([key, inner]) => [key, untypedJson(inner, [...path, key], reading)]),
  );
}
