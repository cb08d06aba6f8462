import { type JsonObject } from '../json/value';
import type { ConverterSource } from '../metadata/annotations';
import { isConverter } from '../types/define-converter';
import type { NamingPolicy } from '../types/descriptor-options';
import type { AnyConverter, Type } from '../types/model';
import type { Settings } from '../types/settings';
import { setupError } from '../errors/json-error';
import { type Candidate, initializerType, reflectedType } from './discover';
import { applyNaming } from './naming';
import type { Member } from './object-model';
import { ANY, remember, unthunk } from './shape';

const converterInstances = new WeakMap<object, AnyConverter>();

/** A converter class is built once, wherever it is named. */
export function converterFrom(source: ConverterSource): AnyConverter {
  const converter = typeof source === 'function' ? remember(converterInstances, source, () => new source()) : source;
  if (!isConverter(converter)) throw setupError('A converter needs a read or a write function.');
  return converter;
}

export function keysOf({ names, property }: Candidate, naming: NamingPolicy | undefined): readonly string[] {
  return names ?? [applyNaming(naming, property.replace(/^#+/, ''))];
}

export function takesPart(candidate: Candidate, optIn: boolean, settings: Settings): boolean {
  const { included, accessor, canGet, ignore, groups, version: range } = candidate;
  const { version } = settings;
  if (ignore === 'always' || (groups && !groups.some((group) => settings.groups.includes(group)))) return false;
  if (version !== undefined && (version < (range?.since ?? -Infinity) || version >= (range?.until ?? Infinity))) {
    return false;
  }
  if (included) return true;
  return !optIn && !candidate.access && (!accessor || (canGet && settings.includeGetters));
}

function peek({ access, property }: Candidate, instance: object): unknown {
  try {
    const value = access ? access.get(instance) : (instance as JsonObject)[property];
    return typeof value === 'function' ? undefined : value;
  } catch {
    // A getter may need members that a fresh instance lacks; then it has no default.
    return undefined;
  }
}

/** What the class as a whole knows about one member. */
export interface Circumstances {
  readonly naming: NamingPolicy | undefined;
  /** An instance that holds the initializers' values. */
  readonly fresh: object | undefined;
  /** Whether the same values will be in every instance that is read. */
  readonly freshIsTypical: boolean;
  /** From `t.generic`. */
  readonly type: Type | undefined;
  readonly argument: { readonly index: number; readonly hasDefault: boolean; readonly reflected: unknown } | undefined;
}

export function createMember(candidate: Candidate, known: Circumstances): Member {
  const { property, ignore } = candidate;
  const { fresh, argument } = known;
  const [name, ...aliases] = keysOf(candidate, known.naming);
  const readable = (candidate.canSet || !!argument) && ignore !== 'reading';
  const converter = known.type || !candidate.converter ? undefined : converterFrom(candidate.converter);
  const declared = known.type ?? candidate.type ?? converter?.for;
  const value = fresh && readable && (known.freshIsTypical || !argument) ? peek(candidate, fresh) : undefined;
  const inferred = readable
    ? (reflectedType(candidate.reflected) ?? reflectedType(argument?.reflected) ?? initializerType(value))
    : undefined;
  const hasNoDefault = argument?.hasDefault === false;
  return {
    property,
    name: name!,
    aliases,
    type: unthunk(declared ?? inferred ?? ANY),
    readable,
    writable: candidate.canGet && ignore !== 'writing',
    required: false,
    ...(typeof ignore === 'function' && {
      writeIf: (...args: unknown[]) => !ignore(...(args as [never, never, never])),
    }),
    lenient: !declared && !converter,
    converter,
    access: candidate.access,
    accessor: candidate.accessor,
    argument: argument?.index,
    checks: candidate.checks,
    flatten: candidate.flatten,
    role: candidate.extensionData ? 'extensionData' : candidate.soleValue ? 'soleValue' : undefined,
    ignore,
    initial: hasNoDefault ? { value: undefined } : fresh && known.freshIsTypical ? { value } : undefined,
  };
}
