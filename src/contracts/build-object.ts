import { refuseAsync } from '../errors/json-error';
import { quote } from '../errors/message';
import type { JsonObject } from '../json/value';
import { type Annotations, annotationsOf } from '../metadata/read';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Class } from '../types/model';
import type { Settings } from '../types/settings';
import { gather } from './checks';
import { createMember, keysOf, takesPart } from './class-members';
import { nameOf } from './classes';
import { type Construction, constructionOf } from './construction';
import { type ClassDescriptor, type DescriptorOf, labelOf, unthunk } from './descriptors';
import { type Candidate, discover } from './discover';
import { finishObject } from './finish-object';
import { type Member, newMember } from './member';
import { applyNaming } from './naming';
import type { Creation, ObjectContract } from './object-contract';
import { type Spare, spareOf } from './spare';

export interface ObjectRequest {
  /** Whether a spare instance may be built even though the constructor declares parameters. */
  readonly reading: boolean;
  /** A union's `fieldNaming`. */
  readonly naming?: NamingPolicy | undefined;
  /** An instance with fields that the spare lacks. When reading, it is newly built. */
  readonly sample?: object | undefined;
}

export function usesToJson(type: Class): boolean {
  return typeof (type.prototype as JsonObject).toJSON === 'function' && !annotationsOf(type).annotated;
}

function hooksOf({ members }: Annotations, label: string): ObjectContract['hooks'] {
  const hooks: ObjectContract['hooks'] = { afterRead: [], beforeWrite: [] };
  members.forEach((method, name) => {
    const call = (instance: JsonObject, context: unknown): void => {
      const hook = (method.access ? method.access.get(instance) : instance[name]) as (context: unknown) => unknown;
      refuseAsync(hook.call(instance, context), `${label}.${name}: the hook`);
    };
    method.hooks?.forEach((moment) => hooks[moment].push(call));
  });
  return hooks;
}

function whyUnreadable(label: string, fault: string | undefined, members: readonly Candidate[]): string | undefined {
  if (fault === undefined && (members.length === 0 || members.some(({ canSet }) => canSet))) return undefined;
  const reason =
    fault === undefined
      ? 'none of its members can be assigned, so reading would give only defaults'
      : `new ${label}() threw: ${fault}`;
  const example = members.map(({ property }) => quote(property)).join(', ') || '"a", "b"';
  return `${label}: ${reason}. Add @JsonConstructor(${example}) to the class or to a static factory, or give it a converter.`;
}

/** Makes a member of each item, and notes the setup errors in `faults`. */
function membersFrom<T extends { property: string }>(
  items: readonly T[],
  label: string,
  faults: string[],
  create: (item: T) => Member,
): Member[] {
  return items.flatMap((item) => gather(faults, `${label}.${item.property}`, () => create(item)) ?? []);
}

export function buildPlainContract(
  descriptor: DescriptorOf<'object'>,
  settings: Settings,
  request: ObjectRequest,
): ObjectContract {
  const label = labelOf(descriptor);
  const faults: string[] = [];
  const entries = Object.entries(descriptor.members).map(([property, type]) => ({ property, type }));
  const members = membersFrom(entries, label, faults, ({ property, type }) =>
    newMember({
      property,
      name: applyNaming(request.naming ?? settings.naming, property),
      type: unthunk(type),
      defaults: { initial: { value: undefined } },
    }),
  );
  const { unknownKeys, coerce, omitNulls, omitDefaults } = settings;
  const contract: ObjectContract = {
    kind: 'object',
    type: Object,
    members,
    hooks: { afterRead: [], beforeWrite: [] },
    label,
    plain: true,
    hiddenKeys: [],
    open: false,
    unknownKeys,
    coerce,
    creation: { create: () => ({}) },
  };
  return finishObject(contract, faults, settings, { omitNulls, omitDefaults, initialsShared: true });
}

/** Writing never calls a constructor that declares parameters. Reading does, unless it has arguments to pass. */
function spareFor(type: Class, { parameterless, members }: Construction, reading: boolean): Partial<Spare> {
  return parameterless || (reading && !members) ? spareOf(type) : {};
}

/** The candidates that become members, in the order of writing. A sole value pushes all others out. */
function chooseMembers(candidates: readonly Candidate[], optIn: boolean, settings: Settings): Candidate[] {
  const taking = candidates.filter((candidate) => takesPart(candidate, optIn, settings));
  const soleValues = taking.filter(({ annotations }) => annotations.soleValue);
  return (soleValues.length > 0 ? soleValues : taking).sort(
    (a, b) => (a.annotations.order ?? 0) - (b.annotations.order ?? 0),
  );
}

/** The keys of the candidates that were left out on purpose. A getter that nobody asked for has none. */
function hiddenKeysOf(leftOut: readonly Candidate[], naming: NamingPolicy | undefined): string[] {
  return leftOut
    .filter(({ accessor, annotations }) => !accessor || annotations.ignore || annotations.included)
    .flatMap((candidate) => [...keysOf(candidate, naming), candidate.property]);
}

function creationOf(construction: Construction, obstacle: () => string | undefined): Creation {
  const { members, hasFactory, create } = construction;
  return { argumentCount: members?.length, hasFactory, create, obstacle: members ? undefined : obstacle() };
}

export function buildClassContract(
  { of: type, members: filledIn = {} }: ClassDescriptor,
  settings: Settings,
  { reading, sample, naming: fieldNaming }: ObjectRequest,
): ObjectContract {
  const label = nameOf(type);
  const annotations = annotationsOf(type);
  const options = annotations.options ?? {};
  const naming = options.naming ?? fieldNaming ?? settings.naming;
  const optIn = options.members === 'decorated';
  const construction = constructionOf(type, annotations);
  const { instance: spare, fault } = spareFor(type, construction, reading);
  const instances = [spare, sample].filter((instance) => instance !== undefined);

  const candidates = discover(type, annotations, instances, [
    ...(construction.members ?? []),
    ...Object.keys(filledIn),
  ]);
  const chosen = chooseMembers(candidates, optIn, settings);
  const leftOut = candidates.filter((candidate) => !chosen.includes(candidate));
  const takesAnyField = !optIn && !chosen[0]?.annotations.soleValue;

  const faults: string[] = [];
  const facts = { owner: type, naming, construction, filledIn, spare, built: reading ? sample : undefined };
  const contract: ObjectContract = {
    kind: 'object',
    type,
    members: membersFrom(chosen, label, faults, (candidate) => createMember(candidate, facts)),
    hooks: hooksOf(annotations, label),
    label,
    plain: false,
    hiddenKeys: hiddenKeysOf(leftOut, naming),
    properties: takesAnyField ? new Set(candidates.map(({ property }) => property)) : undefined,
    open: takesAnyField && instances.length === 0,
    // What toJSON wrote may not be the fields. A key that fits none of them must not pass unnoticed.
    unknownKeys: usesToJson(type) ? 'error' : (options.unknownKeys ?? settings.unknownKeys),
    coerce: options.coerce ?? settings.coerce,
    description: options.description,
    creation: creationOf(construction, () => whyUnreadable(label, fault, chosen)),
  };
  return finishObject(contract, faults, settings, {
    omitNulls: options.omitNulls ?? settings.omitNulls,
    omitDefaults: settings.omitDefaults,
    initialsShared: construction.parameterless && spare !== undefined,
    takesArguments: construction.members !== undefined,
  });
}
