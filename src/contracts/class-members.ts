import { setupError } from '../errors/json-error';
import { type JsonObject, getOwn } from '../json/value';
import type { IgnoreCondition, MemberAnnotations } from '../metadata/annotations';
import { reflectedProperty } from '../metadata/reflected';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Class, Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Argument, Construction } from './construction';
import { unwrap } from './descriptors';
import { type Candidate, initializerType, reflectedType } from './discover';
import { withNaming } from './held-naming';
import { type Defaults, type Member, type Role, newMember } from './member';
import { isUnknown, memberTypeOf } from './member-type';
import { applyNaming } from './naming';
import { isRepeatable } from './spare';
import { stackedConverter } from './user-converters';

export function keysOf({ annotations, property }: Candidate, naming: NamingPolicy | undefined): readonly string[] {
  return (
    annotations.path?.slice(0, 1) ??
    annotations.names ?? [applyNaming(naming, annotations.access ? property.replace(/^#+/, '') : property)]
  );
}

export function takesPart(candidate: Candidate, optIn: boolean, strict: boolean, settings: Settings): boolean {
  const { accessor, canGet } = candidate;
  const { included, access, ignore, groups, versions } = candidate.annotations;
  const { version } = settings;
  if (
    candidate.annotations.isRemoved ||
    ignore?.includes('always') ||
    (groups && !groups.some((group) => settings.groups.includes(group)))
  )
    return false;
  if (
    version !== undefined &&
    versions?.some(({ since = -Infinity, until = Infinity }) => version < since || version >= until)
  )
    return false;
  if (included) return true;
  return !optIn && !access && (!accessor || (canGet && (settings.includeGetters || (strict && candidate.canSet))));
}

/** A getter may need members that a new instance lacks. Then it shows no value. */
export function orUndefined(get: () => unknown): unknown {
  try {
    return get();
  } catch {
    return undefined;
  }
}

export function peek({ annotations: { access }, property, accessor }: Candidate, instance: object): unknown {
  // What every object inherits, such as `toString`, is no member's default.
  if (!access && !accessor && property in Object.prototype && !Object.hasOwn(instance, property)) return undefined;
  return orUndefined(() => (access ? access.get(instance) : (instance as JsonObject)[property]));
}

/** What the class as a whole knows when a member is made. */
export interface ClassFacts {
  readonly owner: Class;
  readonly naming: NamingPolicy | undefined;
  /** The policy for the object types of its members. */
  readonly heldNaming: NamingPolicy | undefined;
  readonly strict: boolean;
  readonly construction: Construction;
  /** The member types that `t.generic` filled in. */
  readonly filledIn: Readonly<Record<string, Type>>;
  /** It holds the defaults that every instance starts with. */
  readonly spare: object | undefined;
  /** An instance that was just built from input. Its values tell types, but they are no defaults. */
  readonly built: object | undefined;
}

function roleOf({ flatten, extensionData, soleValue, path, names }: MemberAnnotations): Role | undefined {
  if (path && (flatten || extensionData || soleValue || names)) {
    throw setupError('@JsonPath cannot be combined with @JsonName, @JsonFlatten, @JsonValue or @JsonExtensionData.');
  }
  const role = extensionData ? 'extensionData' : soleValue ? 'soleValue' : undefined;
  if (flatten && role) throw setupError('@JsonFlatten cannot be combined with @JsonValue or @JsonExtensionData.');
  return flatten ? 'flattened' : role;
}

/** The type of a member that declares none: by `design:type`, by `design:paramtypes`, or by its initializer. */
export function inferType(
  candidate: Candidate,
  argument: Argument | undefined,
  facts: Pick<ClassFacts, 'owner' | 'spare' | 'built'>,
): Type | undefined {
  // An argument's value in an instance that was built from input is the input's, and tells nothing.
  const witness = facts.spare ?? (argument ? undefined : facts.built);
  return (
    candidate.annotations.inferred ??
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
  const { ignore = [], required } = candidate.annotations;
  const { owner, spare } = facts;
  const hasNone = argument?.hasDefault === false;
  return {
    initial: hasNone || spare ? { value: !hasNone && readable ? peek(candidate, spare!) : undefined } : undefined,
    isRepeatable: () => isRepeatable(owner, (instance) => peek(candidate, instance)),
    isDemanded: required,
    omitsNull: ignore.includes('null'),
    omitsDefault: ignore.includes('default'),
  };
}

function writeCondition(ignore: readonly IgnoreCondition[]): Member['writeIf'] {
  const tests = ignore.filter((condition) => typeof condition === 'function');
  return tests.length > 0 ? (...args) => !tests.some((test) => test(...(args as [never, never, never]))) : undefined;
}

/** Reading would put data in place of the function, and the class would break where it calls it. */
function refuseFunction(candidate: Candidate, declared: Type, { spare, built }: ClassFacts): void {
  const instance = spare ?? built;
  // A getter of the user's is not called just for this.
  const isPrivateFunction = candidate.annotations.access && instance && typeof peek(candidate, instance) === 'function';
  if (!candidate.holdsFunction && !isPrivateFunction) return;
  if (/^(converter|class)$/.test(unwrap(declared).core.kind)) return;
  throw setupError('it holds a function, such as a signal. Give it a converter, or put @JsonIgnore on it.');
}

function refuseUnknownType(inferred: Type, { strict }: ClassFacts): void {
  if (!strict || !isUnknown(inferred)) return;
  throw setupError(
    'its type is unknown at run time, and the class is strict. Build with jsonwright/plugin, run "jsonwright check --fix", or add @JsonType; t.any() allows any JSON value.',
  );
}

export function createMember(candidate: Candidate, facts: ClassFacts): Member {
  const { property, annotations } = candidate;
  const { ignore = [] } = annotations;
  const keys = keysOf(candidate, facts.naming);
  const argument = facts.construction.argument(property);
  const readable = (candidate.canSet || argument !== undefined) && !ignore.includes('reading');
  const filledIn = getOwn(facts.filledIn, property) as Type | undefined;
  const converter = filledIn ? undefined : stackedConverter(annotations.converters);
  const infer = (): Type | undefined => (readable ? inferType(candidate, argument, facts) : undefined);
  const { type, isInferred } = memberTypeOf(annotations, filledIn, converter, infer);
  if (!converter) refuseFunction(candidate, type, facts);
  if (isInferred && readable && !annotations.extensionData) refuseUnknownType(type, facts);
  const member = newMember({
    property,
    name: keys[0]!,
    aliases: keys.slice(1),
    type: withNaming(type, facts.heldNaming),
    readable,
    writable: candidate.canGet && !ignore.includes('writing'),
    writeIf: writeCondition(ignore),
    role: roleOf(annotations),
    prefix: annotations.flatten?.prefix,
    below: annotations.path && annotations.path.length > 1 ? annotations.path.slice(1) : undefined,
    description: annotations.description,
    storage: { access: annotations.access, isAccessor: candidate.accessor, argument: argument?.index },
    conversion: { isInferred: isInferred && !facts.strict, converter, checks: annotations.checks },
    defaults: defaultsOf(candidate, argument, readable, facts),
  });
  annotations.adapt?.(member);
  return member;
}
