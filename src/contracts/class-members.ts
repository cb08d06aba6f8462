import { setupError } from '../errors/json-error';
import { type JsonObject, getOwn } from '../json/value';
import type { IgnoreCondition, MemberAnnotations } from '../metadata/annotations';
import type { NamingPolicy } from '../types/descriptor-options';
import { isKind } from '../types/kinds';
import type { Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Argument } from './construction';
import { unwrap } from './descriptors';
import { type Candidate, initializerType } from './discover';
import type { ClassOutline } from './feature';
import { withNaming } from './held-naming';
import { type Defaults, type Member, newMember } from './member';
import { isUnknown, memberTypeOf } from './member-type';
import { applyNaming } from './naming';
import { isRepeatable } from './spare';

export function keysOf({ annotations, property }: Candidate, naming: NamingPolicy | undefined): readonly string[] {
  return annotations.names ?? [applyNaming(naming, annotations.access ? property.replace(/^#+/, '') : property)];
}

/** The keys that a property may come under. */
export function allKeysOf(candidate: Candidate, naming: NamingPolicy | undefined): string[] {
  return [...keysOf(candidate, naming), candidate.property];
}

/** Whether the options `groups` and `version` let a member take part. */
export function isSelected({ groups, versions }: MemberAnnotations, { groups: chosen, version }: Settings): boolean {
  return (
    (!groups || groups.some((group) => chosen.includes(group))) &&
    (version === undefined ||
      !versions?.some(({ since = -Infinity, until = Infinity }) => version < since || version >= until))
  );
}

export function takesPart(
  { accessor, canGet, canSet, annotations }: Candidate,
  optIn: boolean,
  strict: boolean,
  settings: Settings,
): boolean {
  const { included, access, ignore, isRemoved } = annotations;
  if (isRemoved || ignore?.includes('always') || !isSelected(annotations, settings)) return false;
  if (included) return true;
  return !optIn && !access && (!accessor || (canGet && (settings.includeGetters || (strict && canSet))));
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
export interface ClassFacts extends ClassOutline {
  readonly naming: NamingPolicy | undefined;
  /** The policy for the object types of its members. */
  readonly heldNaming: NamingPolicy | undefined;
  readonly strict: boolean;
  /** It holds the defaults that every instance starts with. */
  readonly spare: object | undefined;
  /** An instance that was just built from input. Its values tell types, but they are no defaults. */
  readonly built: object | undefined;
}

function defaultsOf(
  candidate: Candidate,
  argument: Argument | undefined,
  readable: boolean,
  facts: ClassFacts,
): Defaults {
  const { ignore = [], required } = candidate.annotations;
  const { type, spare } = facts;
  const hasNone = argument?.hasDefault === false;
  return {
    initial: hasNone || spare ? { value: !hasNone && readable ? peek(candidate, spare!) : undefined } : undefined,
    isRepeatable: () => isRepeatable(type, (instance) => peek(candidate, instance)),
    isDemanded: required,
    omitsNull: ignore.includes('null'),
    omitsDefault: ignore.includes('default'),
  };
}

export function writeCondition(ignore: readonly IgnoreCondition[]): Member['writeIf'] {
  const tests = ignore.filter((condition) => typeof condition === 'function');
  return tests.length > 0 ? (...args) => !tests.some((test) => test(...(args as [never, never, never]))) : undefined;
}

/** Reading would put data in place of the function, and the class would break where it calls it. */
function refuseFunction(candidate: Candidate, declared: Type, { spare, built }: ClassFacts): void {
  const instance = spare ?? built;
  // A getter of the user's is not called just for this.
  const isPrivateFunction = candidate.annotations.access && instance && typeof peek(candidate, instance) === 'function';
  if (!candidate.holdsFunction && !isPrivateFunction) return;
  if (isKind(unwrap(declared).core, 'converter', 'class')) return;
  throw setupError('it holds a function, such as a signal. Give it a converter, or put @JsonIgnore on it.');
}

function refuseUnknownType(inferred: Type, { strict }: ClassFacts): void {
  if (!strict || !isUnknown(inferred)) return;
  throw setupError(
    'its type is unknown at run time, and the class is strict. Build with jsonwright/plugin, run "jsonwright check --fix", or add @JsonType; t.any() allows any JSON value.',
  );
}

/** The type of a member that declares none: by a feature's hint, or by its initializer. */
export function inferType(candidate: Candidate, witness: object | undefined): Type | undefined {
  return candidate.hint ?? initializerType(witness && peek(candidate, witness));
}

export function createMember(candidate: Candidate, facts: ClassFacts): Member {
  const { property, annotations, isCustom } = candidate;
  const { ignore = [] } = annotations;
  const keys = keysOf(candidate, facts.naming);
  const argument = facts.construction.argument(property);
  const readable = (candidate.canSet || argument !== undefined) && !ignore.includes('reading');
  // An argument's value in an instance that was built from input is the input's, and tells nothing.
  const witness = facts.spare ?? (argument ? undefined : facts.built);
  const infer = (): Type | undefined => (readable ? inferType(candidate, witness) : undefined);
  const { type, isInferred } = memberTypeOf(annotations, getOwn(facts.filledIn, property) as Type | undefined, infer);
  if (!isCustom) refuseFunction(candidate, type, facts);
  if (!isCustom && isInferred && readable) refuseUnknownType(type, facts);
  return newMember({
    property,
    name: keys[0]!,
    aliases: keys.slice(1),
    type: withNaming(type, facts.heldNaming),
    readable,
    writable: candidate.canGet && !ignore.includes('writing'),
    writeIf: writeCondition(ignore),
    annotations,
    storage: { access: annotations.access, isAccessor: candidate.accessor, argument: argument?.index },
    conversion: { isInferred: isInferred && !isCustom && !facts.strict, isCustom },
    defaults: defaultsOf(candidate, argument, readable, facts),
  });
}
