import { refuseAsync } from '../errors/json-error';
import type { JsonObject } from '../json/value';
import type { Annotations } from '../metadata/annotations';
import { annotationsUnder } from '../metadata/read';
import type { Class } from '../types/model';
import type { Settings } from '../types/settings';
import { gather } from './checks';
import { type ClassFacts, allKeysOf, createMember, takesPart } from './class-members';
import { nameOf } from './classes';
import { type Construction, constructionOf, passingObject } from './construction';
import { creationOf } from './creation';
import { type ClassDescriptor, type DescriptorOf, labelOf, unthunk } from './descriptors';
import { type Candidate, discover } from './discover';
import type { ClassOutline, ContractFeature } from './feature';
import { finishObject } from './finish-object';
import { heldNamingOf } from './held-naming';
import { type Member, newMember } from './member';
import { applyNaming } from './naming';
import type { ObjectContract, ObjectRequest } from './object-contract';
import { type Spare, spareOf } from './spare';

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
  features: readonly ContractFeature[],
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
    mayBeEmpty: true,
  };
  return finishObject(
    contract,
    features,
    { settings, candidates: [], faults },
    { omitNulls, omitDefaults, initialsShared: true },
  );
}

/** Writing never calls a constructor that declares parameters. Reading does, unless it has arguments to pass. */
function spareFor(type: Class, { parameterless, members }: Construction, reading: boolean): Partial<Spare> {
  return parameterless || (reading && !members) ? spareOf(type) : {};
}

/** The candidates that were left out on purpose. A getter that nobody asked for is not among them. */
function hiddenOf(candidates: readonly Candidate[], chosen: readonly Candidate[]): Candidate[] {
  return candidates.filter((candidate) => {
    const { ignore, included, isRemoved } = candidate.annotations;
    return !chosen.includes(candidate) && (!candidate.accessor || ignore || included || isRemoved);
  });
}

function toJsonFaults(label: string, { annotated, options }: Annotations, strict: boolean): string[] {
  if (!strict || !annotated || options?.toJSON) return [];
  return [`${label} has both annotations and a toJSON. Set the class option toJSON to 'use' or 'ignore'.`];
}

/** Whether an instance has a `toJSON`: a method, or a field that holds a function and is no member. */
export function hasToJson(type: Class, candidates: readonly Candidate[]): boolean {
  const isField = ({ property, holdsFunction, annotations }: Candidate): boolean =>
    property === 'toJSON' && holdsFunction && !annotations.included;
  return typeof (type.prototype as JsonObject).toJSON === 'function' || candidates.some(isField);
}

/** Lets each feature edit what `discover` found. */
export function editCandidates(
  found: readonly Candidate[],
  features: readonly ContractFeature[],
  outline: ClassOutline,
): readonly Candidate[] {
  return features.reduce((candidates, feature) => feature.candidates?.(candidates, outline) ?? candidates, found);
}

export function buildClassContract(
  { of: type, members: filledIn = {} }: ClassDescriptor,
  settings: Settings,
  features: readonly ContractFeature[],
  { reading, sample, naming: placeNaming }: ObjectRequest,
): ObjectContract {
  const label = nameOf(type);
  const annotations = annotationsUnder(type, settings);
  const options = annotations.options ?? {};
  const naming = options.naming ?? placeNaming ?? settings.naming;
  const optIn = options.members === 'decorated';
  const strict = annotations.isStrict || settings.strict;
  const declared = constructionOf(type, annotations);
  const { instance: spare, fault } = spareFor(type, declared, reading);
  const instances = [spare, sample].filter((instance) => instance !== undefined);

  const named = [...(declared.members ?? []), ...Object.keys(filledIn)];
  const found = discover(type, annotations, instances, named, Object.keys(spare ?? {}));
  const candidates = editCandidates(found, features, { type, annotations, settings, construction: declared, filledIn });
  const chosen = candidates
    .filter((candidate) => takesPart(candidate, optIn, strict, settings))
    .sort((a, b) => (a.annotations.order ?? 0) - (b.annotations.order ?? 0));
  // What only a built instance shows cannot have been passed to its constructor.
  const passed = chosen.filter(({ property }) => spare || annotations.members.has(property));
  const construction = declared.takesObject ? passingObject(declared, passed) : declared;
  const hidden = hiddenOf(candidates, chosen);

  const faults = hasToJson(type, candidates) ? toJsonFaults(label, annotations, strict) : [];
  const heldNaming = annotations.isStrict ? options.naming : undefined;
  const built = reading ? sample : undefined;
  const facts: ClassFacts = {
    type,
    annotations,
    settings,
    construction,
    filledIn,
    naming,
    heldNaming,
    strict,
    spare,
    built,
  };
  const contract: ObjectContract = {
    kind: 'object',
    type,
    members: membersFrom(chosen, label, faults, (candidate) => {
      const member = createMember(candidate, facts);
      for (const feature of features) feature.member?.(member, facts);
      return member;
    }),
    hooks: hooksOf(annotations, label),
    label,
    plain: false,
    annotations,
    // The key of a removed member is an unknown one.
    hiddenKeys: hidden.flatMap((candidate) => (candidate.annotations.isRemoved ? [] : allKeysOf(candidate, naming))),
    hiddenProperties: hidden.map(({ property }) => property),
    setters: candidates.filter(({ accessor, canGet }) => accessor && !canGet).map(({ property }) => property),
    strict,
    naming,
    properties: optIn ? undefined : new Set(candidates.map(({ property }) => property)),
    open: !optIn && instances.length === 0,
    unknownKeys: options.unknownKeys ?? settings.unknownKeys,
    coerce: options.coerce ?? settings.coerce,
    creation: creationOf(type, construction, fault, chosen),
    mayBeEmpty: false,
  };
  return finishObject(
    contract,
    features,
    { settings, candidates, faults },
    {
      omitNulls: options.omitNulls ?? settings.omitNulls,
      omitDefaults: settings.omitDefaults,
      initialsShared: construction.parameterless && spare !== undefined,
      takesArguments: construction.members !== undefined,
    },
  );
}
