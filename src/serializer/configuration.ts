import { remember } from '../contracts/descriptors';
import { isSameList } from '../contracts/equal';
import { ContractResolver } from '../contracts/resolver';
import type { Feature } from '../converters/feature';
import { ConverterRegistry } from '../converters/registry';
import { isObject, isPlainObject } from '../json/value';
import { annotationRevision } from '../metadata/store';
import type { Call } from '../runtime/call';
import type { JsonOptions } from '../types/model';
import { DEFAULT_SETTINGS, type Settings } from '../types/settings';
import { CONTRACT_RULES, mergeOptions } from './options';

/** How many distinct sets of options keep their contracts. */
const MOST_CACHED = 64;
const MOST_RECENT = 8;
const CONTRACT_OPTIONS = Object.keys(CONTRACT_RULES) as (keyof typeof CONTRACT_RULES)[];

/** What an entry point chooses: the features that take part in every type, under these options. */
export type Edition = (settings: Settings) => readonly Feature[];

/** The converters of one set of options. They are built anew if a class is annotated after its first use. */
class SharedRegistry {
  /** Those of the features that have work at the start of each call. */
  readonly starting: readonly Feature[];
  private registry: ConverterRegistry | undefined;
  private revision: number = -1;

  constructor(
    private readonly settings: Settings,
    private readonly features: readonly Feature[],
  ) {
    this.starting = features.filter((feature) => feature.start);
  }

  current(): ConverterRegistry {
    if (this.revision !== annotationRevision()) {
      this.revision = annotationRevision();
      this.registry = new ConverterRegistry(new ContractResolver(this.settings, this.features));
    }
    return this.registry!;
  }
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

function keyOf(value: unknown, depth: number): string {
  if (Object(value) !== value) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (depth === 0 || typeof value === 'function')
    return `#${remember(identities, value as object, () => identityCount++)}`;
  return `[${Object.entries(value as object)
    .map(([name, part]) => `${name}:${keyOf(part, depth - 1)}`)
    .join()}]`;
}

/** Gives the registry for some options. Those that shape contracts alike share one. */
function registriesOf(edition: Edition): (settings: Settings) => SharedRegistry {
  const cache = new Map<string, SharedRegistry>();
  return (settings) => {
    const own = CONTRACT_OPTIONS.filter((name) => settings[name] !== DEFAULT_SETTINGS[name]);
    // An entry of `modifiers` is a copy, and so is known by its parts.
    const key = own.map((name) => `${name}=${keyOf(settings[name], name === 'modifiers' ? 2 : 1)}`).join();
    // Only the options that shape contracts are kept, so that no call's context outlives it.
    const lasting = { ...DEFAULT_SETTINGS, ...Object.fromEntries(own.map((name) => [name, settings[name]])) };
    const shared = cache.get(key) ?? new SharedRegistry(lasting, edition(lasting));
    cache.delete(key);
    cache.set(key, shared);
    if (cache.size > MOST_CACHED) cache.delete(cache.keys().next().value!);
    return shared;
  };
}

type Entry = readonly [name: string, value: unknown];

interface Recent {
  readonly given: readonly Entry[];
  readonly config: Configuration;
}

/** Checked options, with the converters that go with them. */
export class Configuration {
  /** Calls tend to pass the same few sets of options, which then need no second check. */
  private recent: Recent[] | undefined = undefined;

  constructor(
    readonly settings: Settings,
    private readonly sharedFor: (settings: Settings) => SharedRegistry,
    private readonly shared: SharedRegistry = sharedFor(settings),
  ) {}

  /** Lets the features prepare a call. */
  start(call: Call, stream?: object): void {
    const { starting } = this.shared;
    for (let i = 0; i < starting.length; i++) starting[i]!.start!(call, stream);
  }

  get registry(): ConverterRegistry {
    return this.shared.current();
  }

  with(options: JsonOptions | undefined): Configuration {
    if (options === undefined) return this;
    const config = this.recall(options) ?? this.derive(options);
    const { settings, shared } = config;
    const { type = settings.type, context = settings.context } = options;
    if (type === settings.type && context === settings.context) return config;
    return new Configuration({ ...settings, type, context }, this.sharedFor, shared);
  }

  private recall(options: JsonOptions): Configuration | undefined {
    if (!this.recent || !isPlainObject(options)) return undefined;
    for (const { given, config } of this.recent) if (isSame(options, given)) return config;
    return undefined;
  }

  /** Without `type` and `context`, which differ from call to call. A context must not outlive its call either. */
  private derive(options: JsonOptions): Configuration {
    const { settings, changesContracts } = mergeOptions(this.settings, options);
    const lasting = { ...settings, type: this.settings.type, context: this.settings.context };
    const config = new Configuration(lasting, this.sharedFor, changesContracts ? undefined : this.shared);
    // The caller may change a list or a group between calls, so they are compared with copies.
    const given = Object.entries(options)
      .filter(([name]) => isLasting(name))
      .map(([name, value]): Entry => [
        name,
        Array.isArray(value) ? [...(value as unknown[])] : isObject(value) ? { ...value } : value,
      ]);
    if ((this.recent ??= []).unshift({ given, config }) > MOST_RECENT) this.recent.pop();
    return config;
  }
}

/** The configuration of an entry point's calls without options. */
export function rootConfiguration(edition: Edition): Configuration {
  return new Configuration(DEFAULT_SETTINGS, registriesOf(edition));
}

function isLasting(name: string): boolean {
  return name !== 'type' && name !== 'context';
}

/** Whether a list or a group of options has the parts that its copy has. */
function hasSameParts(value: unknown, copy: unknown): boolean {
  if (Array.isArray(copy)) return Array.isArray(value) && isSameList(value, copy);
  if (!isObject(copy) || !isPlainObject(value)) return false;
  const names = Object.keys(value);
  return names.length === Object.keys(copy).length && names.every((name) => name in copy && value[name] === copy[name]);
}

function isSame(options: JsonOptions, given: readonly Entry[]): boolean {
  let count = 0;
  for (const name in options) {
    if (!isLasting(name)) continue;
    const entry = given[count++];
    const value = options[name as keyof JsonOptions];
    if (entry?.[0] !== name || !(entry[1] === value || hasSameParts(value, entry[1]))) return false;
  }
  return count === given.length;
}
