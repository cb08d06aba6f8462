/**
 * A copy of a part of a longer string. An engine keeps a slice as a view of the whole, so a short value would keep its
 * whole document in memory. Slicing a concatenation makes the engine copy the characters first.
 */
export function detach<T>(part: T): T {
  // Engines copy a slice of a few characters anyway.
  return typeof part === 'string' && part.length > 8 ? (` ${part}`.slice(1) as T) : part;
}
