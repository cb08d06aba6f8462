import { setupError } from '../errors/json-error';
import type { JsonObject } from '../json/value';
import type { ConverterSource } from '../metadata/annotations';
import { reflectedProperty } from '../metadata/read';
import { isConverter } from '../types/define-converter';
import type { NamingPolicy } from '../types/descriptor-options';
import type { AnyConverter, Class, Type } from '../types/model';
import type { Settings } from '../types/settings';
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

export function keysOf({ annotations, property }: Candidate, naming: NamingPolicy | undefined): readonly string[] {
  return annotations.names ?? [applyNaming(naming, annotations.access ? property.replace(/^#+/, '') : property)];
}

export function takesPart(candidate: Candidate, optIn: boolean, settings: Settings): boolean {
  const { accessor, canGet } = candidate;
  const { included, access, ignore, groups, version: range } = candidate.annotations;
  const { version } = settings;
  if (ignore === 'always' || (groups && !groups.some((group) => settings.groups.includes(group)))) return false;
  if (version !== undefined && (version < (range?.since ?? -Infinity) || version >= (range?.until ?? Infinity))) {
    return false;
  }
  if (included) return true;
  return !optIn && !access && (!accessor || (canGet && settings.includeGetters));
}

function peek({ annotations: { access }, property }: Candidate, instance: object): unknown {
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
  readonly owner: Class;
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
  const { property, annotations } = candidate;
  const { ignore } = annotations;
  const { fresh, argument } = known;
  const keys = keysOf(candidate, known.naming);
  const readable = (candidate.canSet || !!argument) && ignore !== 'reading';
  const converter = known.type || !annotations.converter ? undefined : converterFrom(annotations.converter);
  const declared = known.type ?? annotations.type ?? converter?.for;
  const value = fresh && readable && (known.freshIsTypical || !argument) ? peek(candidate, fresh) : undefined;
  const infer = (): Type | undefined =>
    reflectedType(reflectedProperty(known.owner, property)) ??
    reflectedType(argument?.reflected) ??
    initializerType(value);
  const hasNoDefault = argument?.hasDefault === false;
  // Every field is set here, so that all members share one shape in the engine.
  return {
    property,
    name: keys[0]!,
    aliases: keys.slice(1),
    type: unthunk(declared ?? (readable ? infer() : undefined) ?? ANY),
    kind: undefined,
    readable,
    writable: candidate.canGet && ignore !== 'writing',
    required: false,
    writeIf: typeof ignore === 'function' ? (...args) => !ignore(...(args as [never, never, never])) : undefined,
    lenient: !declared && !converter,
    converter,
    access: annotations.access,
    accessor: candidate.accessor,
    argument: argument?.index,
    checks: annotations.checks,
    flatten: annotations.flatten,
    role: annotations.extensionData ? 'extensionData' : annotations.soleValue ? 'soleValue' : undefined,
    ignore,
    initial: hasNoDefault ? { value: undefined } : fresh && known.freshIsTypical ? { value } : undefined,
    fill: undefined,
    omits: undefined,
    verified: false,
  };
}
