import { setupError } from '../errors/json-error';
import { type JsonObject, getOwn } from '../json/value';
import type { MemberAnnotations } from '../metadata/annotations';
import { reflectedProperty } from '../metadata/read';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Class, Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Argument, Construction } from './construction';
import { ANY, unthunk } from './descriptors';
import { type Candidate, initializerType, reflectedType } from './discover';
import { type Defaults, type Member, type Role, newMember } from './member';
import { applyNaming } from './naming';
import { isRepeatable } from './spare';
import { converterFrom } from './user-converters';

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

/** A getter may need members that a new instance lacks. Then it shows no value. */
export function orUndefined(get: () => unknown): unknown {
  try {
    return get();
  } catch {
    return undefined;
  }
}

function peek({ annotations: { access }, property }: Candidate, instance: object): unknown {
  const value = orUndefined(() => (access ? access.get(instance) : (instance as JsonObject)[property]));
  return typeof value === 'function' ? undefined : value;
}

/** What the class as a whole knows when a member is made. */
export interface ClassFacts {
  readonly owner: Class;
  readonly naming: NamingPolicy | undefined;
  readonly construction: Construction;
  /** The member types that `t.generic` filled in. */
  readonly filledIn: Readonly<Record<string, Type>>;
  /** It holds the defaults that every instance starts with. */
  readonly spare: object | undefined;
  /** An instance that was just built from input. Its values tell types, but they are no defaults. */
  readonly built: object | undefined;
}

function roleOf({ flatten, extensionData, soleValue }: MemberAnnotations): Role | undefined {
  const role = extensionData ? 'extensionData' : soleValue ? 'soleValue' : undefined;
  if (flatten && role) throw setupError('@JsonFlatten cannot be combined with @JsonValue or @JsonExtensionData.');
  return flatten ? 'flattened' : role;
}

/** The type of a member that declares none: by `design:type`, by `design:paramtypes`, or by its initializer. */
function inferType(candidate: Candidate, argument: Argument | undefined, facts: ClassFacts): Type | undefined {
  // An argument's value in an instance that was built from input is the input's, and tells nothing.
  const witness = facts.spare ?? (argument ? undefined : facts.built);
  return (
    reflectedType(reflectedProperty(facts.owner, candidate.property)) ??
    reflectedType(argument?.reflected) ??
    initializerType(witness && peek(candidate, witness))
  );
}

function defaultsOf(
  candidate: Candidate,
  argument: Argument | undefined,
  readable: boolean,
  facts: ClassFacts,
): Defaults {
  const { ignore, required } = candidate.annotations;
  const { owner, spare } = facts;
  const hasNone = argument?.hasDefault === false;
  return {
    initial: hasNone || spare ? { value: !hasNone && readable ? peek(candidate, spare!) : undefined } : undefined,
    isRepeatable: () => isRepeatable(owner, (instance) => peek(candidate, instance)),
    isDemanded: required,
    omitted: ignore === 'null' || ignore === 'default' ? ignore : undefined,
  };
}

export function createMember(candidate: Candidate, facts: ClassFacts): Member {
  const { property, annotations } = candidate;
  const { ignore } = annotations;
  const keys = keysOf(candidate, facts.naming);
  const argument = facts.construction.argument(property);
  const readable = (candidate.canSet || argument !== undefined) && ignore !== 'reading';
  const filledIn = getOwn(facts.filledIn, property) as Type | undefined;
  const converter = filledIn || !annotations.converter ? undefined : converterFrom(annotations.converter);
  const declared = filledIn ?? annotations.type ?? converter?.for;
  return newMember({
    property,
    name: keys[0]!,
    aliases: keys.slice(1),
    type: unthunk(declared ?? (readable ? inferType(candidate, argument, facts) : undefined) ?? ANY),
    readable,
    writable: candidate.canGet && ignore !== 'writing',
    writeIf: typeof ignore === 'function' ? (...args) => !ignore(...(args as [never, never, never])) : undefined,
    role: roleOf(annotations),
    prefix: annotations.flatten?.prefix,
    storage: { access: annotations.access, isAccessor: candidate.accessor, argument: argument?.index },
    conversion: { isInferred: !declared && !converter, converter, checks: annotations.checks },
    defaults: defaultsOf(candidate, argument, readable, facts),
  });
}
