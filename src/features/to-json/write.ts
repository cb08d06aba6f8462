import { ANY } from '../../contracts/descriptors';
import type { Call } from '../../runtime/call';
import type { Registry, Write } from '../../runtime/converter';
import { filterCopies } from './copies';

/** The values whose `toJSON` is running. One that writes itself from there gets its members. */
const running = new Set<object>();

export function isInsideToJson(value: object): boolean {
  return running.has(value);
}

/**
 * Writes what `toJSON` gives in place of `value`, with `write`. If that is the value itself, or `toJSON` is what asked
 * for this, `writeItself` goes on without it.
 */
export function writeToJson(value: object, call: Call, depth: number, write: Write, writeItself: Write): unknown {
  if (running.has(value)) return writeItself(value, call, depth);
  let replacement: unknown;
  running.add(value);
  try {
    replacement = (value as { toJSON(key: string): unknown }).toJSON('');
  } catch (error) {
    return call.threw(error, 'toJSON');
  } finally {
    running.delete(value);
  }
  if (replacement === value) return writeItself(value, call, depth);
  const instead = call.enter(value, -1, running);
  return instead !== undefined ? instead : call.leave(write(replacement, call, depth), undefined, running);
}

/** Keeps from `write` what is hidden in the copies that the `toJSON` of `owner` made of other instances. */
export function filtering(write: Write, owner: object, registry: Registry, renames: boolean = true): Write {
  return (given, call, depth) => {
    let filtered: unknown;
    try {
      filtered = filterCopies(given, owner, registry, call, renames);
    } catch (error) {
      return call.threw(error, 'toJSON');
    }
    return write(filtered, call, depth);
  };
}

export function untypedWriter(registry: Registry): Write {
  return (value, call, depth) => registry.converterFor(ANY).write(value, call, depth);
}
