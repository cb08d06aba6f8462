/**
 * A copy of a part of a longer string. An engine keeps a slice as a view of the whole, so a short value would keep its
 * whole document in memory. Slicing a concatenation makes the engine copy the characters first.
 */
export function detach<T>(part: T): T {
  return typeof part === 'string' ? (` ${part}`.slice(1) as T) : part;
}
