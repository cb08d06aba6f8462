import type { Words } from '../errors/issue';
import type { Key } from './value';

/** Turning digits into a bigint takes more than linear time, so exact numbers are capped. */
export const MAX_DIGITS = 1000;

export function tooDeep(maxDepth: number): Words {
  return [`nested more than ${maxDepth} levels deep.`, 'Raise maxDepth if that is intended.'];
}

export function tooLong(maxLength: number): Words {
  return [
    `the input is longer than maxLength (${maxLength}).`,
    'Raise maxLength, or read a long list with deserializeStream.',
  ];
}

/** The path to the first container that does not fit in `room` levels, if there is one. */
export function pathPastDepth(json: unknown, room: number): Key[] | undefined {
  return pathUpFromTooDeep(json, room)?.reverse();
}

function pathUpFromTooDeep(json: unknown, room: number): Key[] | undefined {
  if (typeof json !== 'object' || json === null) return undefined;
  if (room <= 0) return [];
  const keys = Array.isArray(json) ? undefined : Object.keys(json);
  const count = (keys ?? (json as unknown[])).length;
  for (let i = 0; i < count; i++) {
    const key = keys ? keys[i]! : i;
    const path = pathUpFromTooDeep((json as Record<Key, unknown>)[key], room - 1);
    if (path?.push(key)) return path;
  }
  return undefined;
}
