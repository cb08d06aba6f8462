/** The text of an object that keeps its state where `Object.keys` does not see it, and that never gets an `$id`. */
function textOf(value: object): string | undefined {
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind === 'Date') return (value as Date).toISOString();
  return /^(URL|Uint8Array|Temporal\.\w+)$/.test(kind) ? String(value) : undefined;
}

/**
 * A tree for `toStrictEqual`, which alone sees neither the order of a map or set nor the state of a Temporal value, and
 * cannot tell a shared object from a copy. With `sharing`, an object met again is the path where it was first met.
 */
export function outline(root: unknown, sharing: boolean): unknown {
  const paths = new Map<object, string>();
  const visit = (value: unknown, path: string): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const type = Object.getPrototypeOf(value)?.constructor;
    const text = textOf(value);
    if (text !== undefined) return { type, text };
    if (sharing && paths.has(value)) return { sameAs: paths.get(value) };
    paths.set(value, path);
    if (Array.isArray(value) || value instanceof Set || value instanceof Map)
      return { type, items: [...value].map((item, index) => visit(item, `${path}[${index}]`)) };
    const members = Object.keys(value)
      .sort()
      .map((key) => [key, visit((value as Record<string, unknown>)[key], `${path}.${key}`)]);
    return { type, members };
  };
  return visit(root, '$');
}
