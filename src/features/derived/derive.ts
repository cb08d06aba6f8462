// `partial`, `pick` and `omit`: new types that are made from the members of another.
import { editCandidates } from '../../contracts/build-object';
import { inferType, peek } from '../../contracts/class-members';
import { nameOf } from '../../contracts/classes';
import { constructionOf } from '../../contracts/construction';
import { descriptorOf, labelOf, unthunk, unwrap } from '../../contracts/descriptors';
import type { ClassOutline } from '../../contracts/feature';
import { type Candidate, discover } from '../../contracts/discover';
import { applyNaming } from '../../contracts/naming';
import { opaqueBase } from '../../contracts/platform';
import { spareOf } from '../../contracts/spare';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import { didYouMean } from '../../errors/suggest';
import { setOwn } from '../../json/value';
import type { MemberAnnotations } from '../../metadata/annotations';
import { bringing } from '../../metadata/features';
import { isSameClass, lineage } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import { recordOn } from '../../metadata/store';
import { genericType, optionalType } from '../../types/descriptors';
import type { Class, Descriptor, Type } from '../../types/model';
import { DEFAULT_SETTINGS } from '../../types/settings';
import { converterSourcesOf } from '../converters/annotations';
import { errors } from '../errors/feature';
import { isExtensionData } from '../extension-data/annotations';
import { familyOf } from '../families/family';
import { migrationOf } from '../migrations/annotations';
import { backingFields } from '../orms/backing';
import { pathOf } from '../paths/annotations';
import { type FlattenAnnotations, isFlattened } from '../placements/flattened';
import { reflection } from '../reflection/feature';
import { keepsOtherKeys } from '../rest-keys/rest';
import { isSoleValue } from '../sole-values/annotations';
import type { DerivedMember } from './annotations';
import { isDefault, modelOf } from './defaults';
import { derivedClasses } from './feature';

type Constructor<T> = new () => T;
type Fields<T> = { [K in keyof T]: T[K] } & {};

interface Derivation {
  readonly title: 'partial' | 'pick' | 'omit';
  readonly keys: readonly PropertyKey[];
}

function keeps({ title, keys }: Derivation, property: string): boolean {
  return keys.includes(property) === (title === 'pick');
}

function refuseUnknownKeys({ title, keys }: Derivation, label: string, known: readonly string[]): void {
  const stray = keys.find((key) => !known.includes(key as string));
  if (stray !== undefined)
    throw setupError(`${title}: ${label} has no member ${quote(stray)}.${didYouMean(stray, known)}`);
}

/** The properties of a source class, as a contract would find them under no options. */
function candidatesOf(type: Class, instances: readonly object[], also: readonly string[]): readonly Candidate[] {
  const annotations = annotationsOf(type);
  const construction = constructionOf(type, annotations);
  const outline: ClassOutline = { type, annotations, construction, settings: DEFAULT_SETTINGS, filledIn: {} };
  const found = discover(type, annotations, instances, also, []);
  const hinted = found.map((candidate) => ({ ...candidate, hint: (candidate.annotations as DerivedMember).inferred }));
  return editCandidates(hinted, [errors, backingFields, reflection], outline);
}

/** A member of the source as one of the derived class, where whatever is read is a plain field. */
function deriveMember(
  candidate: Candidate,
  source: Class,
  spare: object | undefined,
  isPartial: boolean,
): DerivedMember {
  const { access: _access, ...annotations } = candidate.annotations;
  const { construct, isStrict } = annotationsOf(source);
  const argument = constructionOf(source, annotationsOf(source)).argument(candidate.property);
  const isRead = candidate.canSet || !!argument || (construct !== undefined && !construct.members);
  const member: DerivedMember = {
    ...annotations,
    inferred: isRead ? inferType(candidate, spare) : undefined,
  };
  if (candidate.accessor && isRead && isStrict)
    member.included ||= annotationsOf(source).options?.members !== 'decorated';
  if (!isPartial || !isRead || isExtensionData(candidate)) return member;
  const flattened = isFlattened(candidate) && (member.type ?? member.declaration?.type ?? member.inferred);
  if (flattened) member.type = () => partial(typeInside(flattened) as Class);
  return { ...member, required: false, declaration: { ...member.declaration, isPartial } };
}

/** What a removed member must keep for its inner keys to be known. */
function flatteningOf(candidate: Candidate, spare: object | undefined): MemberAnnotations {
  const { flatten, type, declaration }: FlattenAnnotations = candidate.annotations;
  return flatten
    ? ({ flatten, type: type ?? declaration?.type ?? inferType(candidate, spare) } as FlattenAnnotations)
    : {};
}

function typeInside(type: Type): Type {
  return unthunk(unwrap(type).wrappers.at(-1)?.inner ?? type);
}

/** The source's fields may be known only from an instance, so this waits until the derived class is first used. */
function deriveMembers(source: Class, derivation: Derivation): Map<string, MemberAnnotations> {
  const annotations = annotationsOf(source);
  const construction = constructionOf(source, annotations);
  const spare = construction.members ? undefined : spareOf(source).instance;
  const candidates = candidatesOf(source, spare ? [spare] : [], construction.members ?? []);
  refuseUnknownKeys(derivation, nameOf(source), [
    ...candidates.map(({ property }) => property),
    ...methodsOf(source).keys(),
  ]);
  const members = new Map<string, MemberAnnotations>();
  for (const candidate of candidates) {
    const { property, accessor, annotations: own } = candidate;
    // An accessor that is no member stays none, although the derived class would show it as a field.
    if (
      accessor &&
      !own.included &&
      !own.ignore &&
      !(annotations.isStrict && candidate.canSet) &&
      keeps(derivation, property)
    )
      continue;
    const member = keeps(derivation, property)
      ? deriveMember(candidate, source, spare, derivation.title === 'partial')
      : { isRemoved: true, names: pathOf(candidate)?.slice(0, 1) ?? own.names, ...flatteningOf(candidate, spare) };
    members.set(property.replace(/^#+/, ''), member);
  }
  annotations.members.forEach((member, name) => member.hooks && !member.access && members.set(name, member));
  return members;
}

/** Its methods, and the getters that only compute a value. */
function methodsOf(source: Class): Map<string, PropertyDescriptor> {
  const methods = new Map<string, PropertyDescriptor>();
  const passed = constructionOf(source, annotationsOf(source)).members ?? [];
  for (const { prototype } of lineage(source).reverse()) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype as object))) {
      if (name === 'constructor' || descriptor.set || passed.includes(name)) methods.delete(name);
      else methods.set(name, descriptor);
    }
  }
  return methods;
}

/** Gives a new instance the defaults that a new instance of the source has. */
function copyDefaults(
  target: object,
  source: Class,
  derivation: Derivation,
  methods: ReadonlyMap<string, unknown>,
): void {
  const annotations = annotationsOf(source);
  const model = modelOf(source);
  for (const candidate of model ? candidatesOf(source, [model], []) : []) {
    const { property, accessor, holdsFunction, annotations: own } = candidate;
    const isMember = accessor ? !methods.has(property) && (own.included || annotations.isStrict) : !holdsFunction;
    if (isMember && keeps(derivation, property) && isDefault(source, candidate))
      setOwn(target, property.replace(/^#+/, ''), peek(candidate, model!));
  }
}

function deriveClass(source: Class, derivation: Derivation): Class {
  const { title } = derivation;
  const annotations = annotationsOf(source);
  const { members, options, isStrict } = annotations;
  const migration = migrationOf({ annotations });
  const isSole = [...members.values()].some((member) => isSoleValue({ annotations: member }));
  if (isSameClass(source, familyOf(source)?.owner) || converterSourcesOf(annotations) || isSole || opaqueBase(source)) {
    throw setupError(
      `${title}: ${nameOf(source)} is not written as its own members. For a union, derive from each case.`,
    );
  }
  const methods = methodsOf(source);
  const derived = class {
    constructor() {
      if (title !== 'partial') copyDefaults(this, source, derivation, methods);
    }
  };
  Object.defineProperty(derived, 'name', { value: `${applyNaming('PascalCase', title)}${nameOf(source)}` });
  methods.forEach((descriptor, name) => Object.defineProperty(derived.prototype, name, descriptor));
  // A partial is a change, not a saved document, so one without a version is of today's.
  const versioned = migration && title === 'partial' ? { ...migration, assumed: migration.current } : migration;
  const record = Object.assign(recordOn(derived.prototype), {
    options,
    isStrict,
    migration: versioned,
    mayBeEmpty: true,
    derivedFrom: { sources: [source], keeps: (property: string) => keeps(derivation, property) },
  });
  let derivedMembers: Map<string, MemberAnnotations> | undefined;
  Object.defineProperty(record, 'members', { get: () => (derivedMembers ??= deriveMembers(source, derivation)) });
  return bringing(derivedClasses, derived);
}

function derive(type: Type, derivation: Derivation): unknown {
  const descriptor = descriptorOf(type);
  if (descriptor.kind !== 'class' && descriptor.kind !== 'object') {
    throw setupError(`${derivation.title} takes a class or a t.object, not ${labelOf(descriptor)}.`);
  }
  if (!Array.isArray(derivation.keys)) throw setupError(`${derivation.title} takes an array of property names.`);
  const entries = Object.entries(descriptor.members ?? {}).filter(([key]) => keeps(derivation, key));
  if (descriptor.kind === 'class') {
    const derived = deriveClass(descriptor.of, derivation);
    return descriptor.members ? genericType(derived, Object.fromEntries(entries)) : derived;
  }
  refuseUnknownKeys(derivation, labelOf(descriptor), Object.keys(descriptor.members));
  if (derivation.title === 'omit' && keepsOtherKeys(descriptor))
    throw setupError(`omit: ${labelOf(descriptor)} keeps all other keys, and so would keep these too. Use pick.`);
  const isPartial = derivation.title === 'partial';
  const members = Object.fromEntries(entries.map(([key, member]) => [key, isPartial ? optionalType(member) : member]));
  return isPartial ? { ...descriptor, members } : { kind: 'object', members };
}

/**
 * The same members, each of them optional and without its default. Of a class, it is a class that can be extended.
 * @example
 * class UserPatch extends partial(User) {}
 */
export function partial<T extends object>(type: Class<T>): Constructor<Partial<T>>;
export function partial<T extends object>(type: Descriptor<T>): Descriptor<Partial<T>>;
export function partial(type: Type): unknown {
  return derive(type, { title: 'partial', keys: [] });
}

/** Only these members, named by property. */
export function pick<T extends object, const K extends keyof T>(
  type: Class<T>,
  keys: readonly K[],
): Constructor<Fields<Pick<T, K>>>;
export function pick<T extends object, const K extends keyof T>(
  type: Descriptor<T>,
  keys: readonly K[],
): Descriptor<Fields<Pick<T, K>>>;
export function pick(type: Type, keys: readonly PropertyKey[]): unknown {
  return derive(type, { title: 'pick', keys });
}

/** All members but these, named by property. */
export function omit<T extends object, const K extends keyof T>(
  type: Class<T>,
  keys: readonly K[],
): Constructor<Fields<Omit<T, K>>>;
export function omit<T extends object, const K extends keyof T>(
  type: Descriptor<T>,
  keys: readonly K[],
): Descriptor<Fields<Omit<T, K>>>;
export function omit(type: Type, keys: readonly PropertyKey[]): unknown {
  return derive(type, { title: 'omit', keys });
}
