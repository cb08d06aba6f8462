import { createOptimizer } from '../compiler/optimizer';
import { remember } from '../contracts/descriptors';
import { ConverterRegistry } from '../converters/registry';
import { annotationRevision } from '../metadata/store';
import type { JsonOptions } from '../types/model';
import { DEFAULT_SETTINGS, type Settings } from '../types/settings';
import { CONTRACT_RULES, mergeOptions } from './options';

/** How many distinct sets of options keep their contracts. */
const MOST_CACHED = 64;
const CONTRACT_OPTIONS = Object.keys(CONTRACT_RULES) as (keyof typeof CONTRACT_RULES)[];

/** The converters of one set of options. They are built anew if a class is annotated after its first use. */
class SharedRegistry {
  private registry: ConverterRegistry | undefined;
  private revision: number = -1;

  constructor(private readonly settings: Settings) {}

  current(): ConverterRegistry {
    if (this.revision !== annotationRevision()) {
      this.revision = annotationRevision();
      this.registry = new ConverterRegistry(this.settings, createOptimizer(this.settings.compile));
    }
    return this.registry!;
  }
}

const cache = new Map<string, SharedRegistry>();
const identities = new WeakMap<object, number>();
let identityCount = 0;

function keyOf(value: unknown, depth: number): string {
  if (Object(value) !== value) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (depth === 0 || typeof value === 'function')
    return `#${remember(identities, value as object, () => identityCount++)}`;
  return `[${Object.entries(value as object)
    .map(([name, part]) => `${name}:${keyOf(part, 0)}`)
    .join()}]`;
}

function sharedFor(settings: Settings): SharedRegistry {
  const own = CONTRACT_OPTIONS.filter((name) => settings[name] !== DEFAULT_SETTINGS[name]);
  const key = own.map((name) => `${name}=${keyOf(settings[name], 1)}`).join();
  // Only the options that shape contracts are kept, so that no call's context outlives it.
  const shared =
    cache.get(key) ??
    new SharedRegistry({ ...DEFAULT_SETTINGS, ...Object.fromEntries(own.map((name) => [name, settings[name]])) });
  cache.delete(key);
  cache.set(key, shared);
  if (cache.size > MOST_CACHED) cache.delete(cache.keys().next().value!);
  return shared;
}

/** Checked options, with the converters that go with them. */
export class Configuration {
  static readonly standard: Configuration = new Configuration(DEFAULT_SETTINGS, sharedFor(DEFAULT_SETTINGS));

  /** Calls in a loop tend to pass the same options, which then need no second check. */
  private latest: { entries: readonly [string, unknown][]; config: Configuration } | undefined;

  private constructor(
    readonly settings: Settings,
    private readonly shared: SharedRegistry,
  ) {}

  get registry(): ConverterRegistry {
    return this.shared.current();
  }

  with(options: JsonOptions | undefined): Configuration {
    if (options === undefined) return this;
    if (this.latest && isSame(options, this.latest.entries)) return this.latest.config;
    const { settings, changesContracts } = mergeOptions(this.settings, options);
    const config = new Configuration(settings, changesContracts ? sharedFor(settings) : this.shared);
    const entries = Object.entries(options);
    // An object among the options may change between calls, and a context must not outlive its call.
    if (entries.every(([name, value]) => name === 'type' || Object(value) !== value)) this.latest = { entries, config };
    return config;
  }
}

function isSame(options: JsonOptions, entries: readonly [string, unknown][]): boolean {
  let count = 0;
  for (const name in options) {
    const entry = entries[count++];
    if (entry?.[0] !== name || entry[1] !== options[name as keyof JsonOptions]) return false;
  }
  return count > 0 && count === entries.length;
}
