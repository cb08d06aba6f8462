// Metro knows a file's output by that file's text alone, whereas ours also depends on the types that it imports.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, utimes, watchFile } from 'node:fs';
import { RUNTIME } from '../reader/entry-points';
import type { FilePlan } from '../transform/plan';

/** Metro's workers inherit it, and so learn that its configuration went through `withFreshTypes`. */
const IS_SET_UP = 'JSONWRIGHT_METRO';

interface Transformed {
  readonly dependencies?: readonly { readonly name: string }[];
  readonly output?: readonly { readonly data: { readonly code?: string } }[];
  readonly unstable_transformResultKey?: string;
}

interface Store {
  get(key: unknown): unknown;
  set(key: unknown, value: Transformed): unknown;
  clear(): unknown;
}

interface Server {
  getBundler(): { getBundler(): { transformFile(...given: unknown[]): Promise<Transformed> } };
}

interface MetroConfig {
  readonly cacheStores?: readonly Store[] | ((library: unknown) => readonly Store[]);
  readonly cacheVersion?: string;
  readonly server?: { readonly enhanceMiddleware?: (middleware: unknown, server: Server) => unknown };
}

/** The plug-in leaves this import in each file whose output depends on other files. */
function dependsOnTypes({ dependencies = [] }: Transformed): boolean {
  return dependencies.some(({ name }) => name === RUNTIME);
}

function withoutOurs(store: Store): Store {
  return Object.assign(Object.create(store) as Store, {
    get: (key: unknown) => store.get(key),
    set: (key: unknown, value: Transformed) => (dependsOnTypes(value) ? undefined : store.set(key, value)),
    clear: () => store.clear(),
  });
}

/** A running Metro passes over a module whose key has not changed. */
function keyByOutput(server: Server): void {
  const bundler = server.getBundler().getBundler();
  const transformFile = bundler.transformFile.bind(bundler);
  bundler.transformFile = async (...given) => {
    const result = await transformFile(...given);
    if (!dependsOnTypes(result)) return result;
    const hash = createHash('sha1').update(result.output?.[0]?.data.code ?? '');
    return { ...result, unstable_transformResultKey: `${result.unstable_transformResultKey}${hash.digest('hex')}` };
  };
}

export function withFreshTypes<Config extends object>(given: Config): Config {
  const { cacheStores = [], cacheVersion = '', server = {} } = given as MetroConfig;
  process.env[IS_SET_UP] = '1';
  return {
    ...given,
    // Entries from before this was set up may be stale.
    cacheVersion: `${cacheVersion}jsonwright`,
    cacheStores: (library: unknown) =>
      (typeof cacheStores === 'function' ? cacheStores(library) : cacheStores).map(withoutOurs),
    server: {
      ...server,
      enhanceMiddleware(middleware: unknown, metro: Server): unknown {
        keyByOutput(metro);
        return server.enhanceMiddleware ? server.enhanceMiddleware(middleware, metro) : middleware;
      },
    },
  };
}

const usersOf = new Map<string, Set<string>>();
let hasWarned = false;

/** Metro does not follow a module of types alone. When one changes, its users are touched, which Metro does notice. */
export function followTypes({ file, dependencies }: FilePlan): void {
  if (!process.env[IS_SET_UP] && !hasWarned) {
    hasWarned = true;
    console.warn(
      "jsonwright: Metro's cache will keep the old types when you change one. In metro.config.js, export require('jsonwright/babel').metro(config).",
    );
  }
  for (const dependency of process.env[IS_SET_UP] ? dependencies : []) {
    const users = usersOf.get(dependency) ?? new Set<string>();
    const touch = (): void => users.forEach((user) => utimes(user, new Date(), new Date(), () => undefined));
    if (users.size === 0) watchContent(dependency, touch);
    usersOf.set(dependency, users.add(file.fileName));
  }
}

/** Two files may depend on each other, so being touched must not count as a change. */
function watchContent(path: string, changed: () => void): void {
  const read = (): string => (existsSync(path) ? readFileSync(path, 'utf8') : '');
  let text = read();
  watchFile(path, { persistent: false, interval: 200 }, () => {
    const before = text;
    text = read();
    if (text !== before) changed();
  });
}
