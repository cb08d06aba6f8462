import { refuseAsync } from '../errors/json-error';
import type { JsonObject } from '../json/value';
import { type Annotations, annotationsUnder } from '../metadata/read';
import type { NamingPolicy } from '../types/descriptor-options';
import type { Class } from '../types/model';
import type { Settings } from '../types/settings';
import { wrappedKeysOf } from './backing';
import { gather } from './checks';
import { createMember, keysOf, takesPart } from './class-members';
import { nameOf, usesToJson } from './classes';
import { type Construction, constructionOf, passingObject } from './construction';
import { creationOf } from './creation';
import { type ClassDescriptor, type DescriptorOf, labelOf, unthunk } from './descriptors';
import { type Candidate, discover } from './discover';
import { finishObject } from './finish-object';
import { heldNamingOf } from './held-naming';
import { type Member, newMember } from './member';
import { applyNaming } from './naming';
import type { ObjectContract } from './object-contract';
import { type Spare, spareOf } from './spare';

export interface ObjectRequest {
  /** Whether a spare instance may be built even though the constructor declares parameters. */
  readonly reading: boolean;
  /** A union's `fieldNaming`. */
  readonly naming?: NamingPolicy | undefined;
  /** An instance with fields that the spare lacks. When reading, it is newly built. */
  readonly sample?: object | undefined;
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
  const naming = heldNamingOf(descriptor);
  const entries = Object.entries(descriptor.members).map(([property, type]) => ({ property, type }));
  const members = membersFrom(entries, label, faults, ({ property, type }) =>
    newMember({
      property,
      name: applyNaming(request.naming ?? naming ?? settings.naming, property),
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
    naming,
    hiddenKeys: [],
    hiddenProperties: [],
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
function chooseMembers(
  candidates: readonly Candidate[],
  optIn: boolean,
  strict: boolean,
  settings: Settings,
): Candidate[] {
  const taking = candidates.filter((candidate) => takesPart(candidate, optIn, strict, settings));
  const soleValues = taking.filter(({ annotations }) => annotations.soleValue);
  return (soleValues.length > 0 ? soleValues : taking).sort(
    (a, b) => (a.annotations.order ?? 0) - (b.annotations.order ?? 0),
  );
}

/** The candidates that were left out on purpose. A getter that nobody asked for is not among them. */
function hiddenOf(candidates: readonly Candidate[], chosen: readonly Candidate[]): Candidate[] {
  return candidates.filter((candidate) => {
    const { ignore, included, isRemoved } = candidate.annotations;
    return !chosen.includes(candidate) && (!candidate.accessor || ignore || included || isRemoved);
  });
}

function toJsonFaults(
  label: string,
  { annotated, options }: Annotations,
  hasToJson: boolean,
  strict: boolean,
): string[] {
  if (!strict || !annotated || !hasToJson || options?.toJSON) return [];
  return [`${label} has both annotations and a toJSON. Set the class option toJSON to 'use' or 'ignore'.`];
}

function idOf(chosen: readonly Candidate[], label: string, faults: string[]): string | undefined {
  const [id, second] = chosen.filter(({ annotations }) => annotations.isId);
  if (second) faults.push(`${label}.${second.property}: only one member can have @JsonId, and ${id!.property} has it.`);
  return id?.property;
}

export function buildClassContract(
  { of: type, members: filledIn = {} }: ClassDescriptor,
  settings: Settings,
  { reading, sample, naming: fieldNaming }: ObjectRequest,
): ObjectContract {
  const label = nameOf(type);
  const annotations = annotationsUnder(type, settings);
  const options = annotations.options ?? {};
  const naming = options.naming ?? fieldNaming ?? settings.naming;
  const optIn = options.members === 'decorated';
  const strict = annotations.isStrict || settings.strict;
  const declared = constructionOf(type, annotations);
  const { instance: spare, fault } = spareFor(type, declared, reading);
  const instances = [spare, sample].filter((instance) => instance !== undefined);

  const candidates = discover(
    type,
    annotations,
    instances,
    [...(declared.members ?? []), ...Object.keys(filledIn)],
    Object.keys(spare ?? {}),
  );
  const chosen = chooseMembers(candidates, optIn, strict, settings);
  // What only a built instance shows cannot have been passed to its constructor.
  const passed = chosen.filter(({ property }) => spare || annotations.members.has(property));
  const construction = declared.takesObject ? passingObject(declared, passed) : declared;
  const hidden = hiddenOf(candidates, chosen);
  const hasToJsonField = hidden.some(({ property, holdsFunction }) => property === 'toJSON' && holdsFunction);
  const callsToJson = (usesToJson(type) || hasToJsonField) && !annotations.annotated;
  const takesAnyField = !optIn && !chosen[0]?.annotations.soleValue;

  const hasToJson = hasToJsonField || typeof (type.prototype as JsonObject).toJSON === 'function';
  const faults = toJsonFaults(label, annotations, hasToJson, strict);
  const heldNaming = annotations.isStrict ? options.naming : undefined;
  const built = reading ? sample : undefined;
  const facts = { owner: type, naming, heldNaming, strict, construction, filledIn, spare, built };
  const contract: ObjectContract = {
    kind: 'object',
    type,
    members: membersFrom(chosen, label, faults, (candidate) => createMember(candidate, facts)),
    hooks: hooksOf(annotations, label),
    label,
    plain: false,
    // A removed key is an unknown one, except that extension data must not bring it back.
    hiddenKeys: hidden
      .filter((candidate) => !candidate.annotations.isRemoved || chosen.some((kept) => kept.annotations.extensionData))
      .flatMap((candidate) => [...keysOf(candidate, naming), candidate.property]),
    hiddenProperties: hidden.map(({ property }) => property),
    usesToJson: callsToJson,
    filtersToJson: options.toJSON === 'use',
    setters: candidates.filter(({ accessor, canGet }) => accessor && !canGet).map(({ property }) => property),
    wrappedKeys: wrappedKeysOf(type, annotations, candidates),
    strict,
    naming,
    properties: takesAnyField ? new Set(candidates.map(({ property }) => property)) : undefined,
    open: takesAnyField && instances.length === 0,
    // What toJSON wrote may not be the fields. A key that fits none of them must not pass unnoticed.
    unknownKeys: callsToJson ? 'error' : (options.unknownKeys ?? settings.unknownKeys),
    coerce: options.coerce ?? settings.coerce,
    description: options.description,
    idProperty: idOf(chosen, label, faults),
    migration: annotations.migration,
    isPartial: chosen.some((candidate) => candidate.annotations.declaration?.isPartial),
    keepsOrder: chosen.some((candidate) => candidate.annotations.extensionData?.keepOrder),
    creation: creationOf(type, construction, fault, chosen),
  };
  return finishObject(contract, faults, settings, {
    omitNulls: options.omitNulls ?? settings.omitNulls,
    omitDefaults: settings.omitDefaults,
    initialsShared: construction.parameterless && spare !== undefined,
    takesArguments: construction.members !== undefined,
  });
}
