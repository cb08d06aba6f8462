// A process may hold two copies of the library, such as the ESM and the CommonJS one, and a model that one of them
// declared may bring its features into the other's calls. What both must agree on is kept here.

/** The build puts a hash of the source here, so that only copies of one release share anything. */
const RELEASE = 'jsonwright.release';

function sharedStore(): Map<string, unknown> {
  const key = Symbol.for(RELEASE);
  const store = (Reflect.get(globalThis, key) as Map<string, unknown> | undefined) ?? new Map<string, unknown>();
  // Where the global object is frozen this fails, and each copy keeps to itself.
  Reflect.defineProperty(globalThis, key, { value: store });
  return store;
}

/** The first value that any copy has offered under this name. */
export function shared<T>(name: string, value: T): T {
  const store = sharedStore();
  if (!store.has(name)) store.set(name, value);
  return store.get(name) as T;
}
