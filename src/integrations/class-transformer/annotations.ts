// Adds class-transformer's decorators to a class's annotations. Where both speak of the same thing, ours win.
import * as t from '../../t';
import { accessorsOf, nameOf } from '../../contracts/classes';
import { ANY } from '../../contracts/descriptors';
import { reflectedType } from '../../contracts/discover';
import type { Member } from '../../contracts/member';
import { spareOf } from '../../contracts/spare';
import { setupError } from '../../errors/json-error';
import { converterSourcesOf } from '../../features/converters/annotations';
import { derivationOf } from '../../features/derived/annotations';
import { isExtensionData } from '../../features/extension-data/annotations';
import { pathOf } from '../../features/paths/annotations';
import { isFlattened } from '../../features/placements/flattened';
import { reflectedProperty } from '../../features/reflection/feature';
import { isSoleValue } from '../../features/sole-values/annotations';
import type { JsonObject } from '../../json/value';
import type { Annotations, MemberAnnotations } from '../../metadata/annotations';
import { bringing } from '../../metadata/features';
import { lineage } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import type { Class, JsonOptions } from '../../types/model';
import { propertiesWithRules } from '../class-validator/rules';
import { ALL_OPT_IN, type AdaptedAnnotations, adapting } from './feature';
import { type Entry, type Recorded, type TypeEntry, recordedOn, worksWhen } from './storage';
import { addTransforms } from './transforms';
import { type ItemOf, applyCoercion, applyType, choosesByInput, isCoveredBy, namedBy, needsTransform } from './types';

const DIRECTIONS = ['reading', 'writing'] as const;

/** The classes whose decorators count, the farthest first. */
function ownersOf(type: Class): Class[] {
  const derivedFrom = derivationOf(type);
  const inherited = derivedFrom?.sources.flatMap(ownersOf) ?? [];
  refuseMixedStrategies(type, derivedFrom?.sources ?? []);
  return [...new Set([...inherited, ...lineage(type).reverse(), type])];
}

/** Whether `pick` or `omit` left a property out, and no subclass has decorated it again. */
function isLeftOut(type: Class, property: string): boolean {
  const derivedFrom = derivationOf(type);
  if (!derivedFrom || recordedOn(lineage(type)).has(property)) return false;
  const having = derivedFrom.sources.filter((source) => recordedOn(ownersOf(source)).has(property));
  return !derivedFrom.keeps(property) || having.every((source) => isLeftOut(source, property));
}

/** Whether the nearest decorator on the class or an ancestor is `@Exclude`. */
function excludesAll(recorded: Recorded | undefined, owners: readonly Class[]): boolean {
  const placeOf = (entries: readonly Entry[] = []): number => owners.indexOf(entries.at(-1)?.target as Class);
  return placeOf(recorded?.excludes) > placeOf(recorded?.exposes);
}

/** A class has one strategy, so those that `IntersectionType` joins must agree in theirs. */
function refuseMixedStrategies(type: Class, sources: readonly Class[]): void {
  if (sources.length < 2) return;
  const strategies = sources.map(ownersOf).map((owners) => excludesAll(recordedOn(owners).get(undefined), owners));
  if (new Set(strategies).size > 1)
    throw setupError(`${nameOf(type)} joins classes with and without @Exclude(). Put it on all of them, or on none.`);
}

/** `@JsonInclude` lifts an `@Exclude` beside it or on a parent, but not one on a subclass. */
function isLifted({ target }: Entry, property: string, { ignore }: MemberAnnotations): boolean {
  const parent = lineage(target)[1];
  return ignore?.length === 0 && (!parent || annotationsOf(parent).members.get(property)?.ignore !== ignore);
}

/** Whether a property takes part, and in which directions. */
function participation(
  type: Class,
  property: string,
  { exposes, excludes }: Recorded,
  own: MemberAnnotations,
  optIn: boolean,
): MemberAnnotations {
  const accessor = accessorsOf(type).get(property);
  const isMethod = !accessor && typeof (type.prototype as JsonObject)[property] === 'function';
  const byDefault: Record<(typeof DIRECTIONS)[number], boolean> = {
    reading: !optIn && (!accessor || !!accessor.set),
    writing: !optIn && !accessor,
  };
  const ignored = DIRECTIONS.filter(
    (direction) =>
      excludes.some((entry) => worksWhen(entry, direction) && !isLifted(entry, property, own)) ||
      !(own.included || (byDefault[direction] && !isMethod) || exposes.some((entry) => worksWhen(entry, direction))),
  );
  if (ignored.length === 2) return { ignore: ['always'] };
  const call = (owner: object): unknown => (owner as Record<string, () => unknown>)[property]!();
  return {
    included: true,
    ignore: [...(own.ignore ?? []), ...ignored],
    ...(isMethod && { access: { get: call } }),
  };
}

function exposure({ exposes }: Recorded, own: MemberAnnotations): MemberAnnotations {
  const { name, groups, since, until } = exposes.at(-1)?.options ?? {};
  const isPlaced = [pathOf, isFlattened, isExtensionData, isSoleValue].some((has) => has({ annotations: own }));
  return {
    names: own.names ?? (name && !isPlaced ? [name] : undefined),
    groups: own.groups ?? (groups?.length ? groups : undefined),
    versions: own.versions ?? [{ since: since || undefined, until: until || undefined }],
  };
}

/** Whether `@Type` gives the member its type. A type that was only read from the source yields to one that says more. */
function isTypedBy(entry: TypeEntry, { type, declaration }: MemberAnnotations, itemOf: ItemOf): boolean {
  if (type !== undefined) return false;
  if (declaration?.type === undefined || !isCoveredBy(entry, declaration.type)) return true;
  return !choosesByInput(entry) && itemOf(namedBy(entry)) !== namedBy(entry);
}

function conversion(
  recorded: Recorded,
  own: MemberAnnotations,
  options: JsonOptions,
  itemOf: ItemOf,
): AdaptedAnnotations {
  if (converterSourcesOf(own)) return {};
  const entry = own.type === undefined ? recorded.types.at(-1) : undefined;
  const readsByTransform = recorded.transforms.some((transform) => worksWhen(transform, 'reading'));
  return {
    // This only holds the place, so that no type is inferred.
    ...(entry && own.declaration?.type === undefined && { type: ANY }),
    adapt(member: Member): void {
      const isBuilt = entry && readsByTransform && !choosesByInput(entry) && needsTransform(entry);
      if (isBuilt) {
        member.type = ANY;
        member.conversion = { ...member.conversion, isInferred: true };
      } else if (entry && isTypedBy(entry, own, itemOf)) applyType(member, entry, itemOf);
      if (entry) applyCoercion(member, entry);
      addTransforms(member, recorded, isBuilt || (entry && choosesByInput(entry)) ? undefined : entry, options);
    },
  };
}

/** Below target ES2022, a field without an initializer shows only in the decorators that it has. */
function withValidatedFields(type: Class, ours: Annotations, recorded: ReadonlyMap<unknown, Recorded>): Annotations {
  const unseen = [...propertiesWithRules(type)].filter(
    (property) => !ours.members.has(property) && !(property in (type.prototype as object)),
  );
  if (unseen.length === 0) return ours;
  const { instance = {} } = type.length === 0 ? spareOf(type) : {};
  const erased = unseen.filter((property) => !Object.hasOwn(instance, property));
  const field = (property: string): MemberAnnotations =>
    ours.isStrict && !recorded.has(property)
      ? { declaration: { type: t.nullish(reflectedType(reflectedProperty(type, property)) ?? ANY) } }
      : {};
  return { ...ours, members: new Map([...ours.members, ...erased.map((key) => [key, field(key)] as const)]) };
}

export function bridgedAnnotations(type: Class, options: JsonOptions, itemOf: ItemOf = (named) => named): Annotations {
  const ours = annotationsOf(type);
  const owners = ownersOf(type);
  const all = recordedOn(owners);
  const fields = withValidatedFields(type, ours, all);
  if (all.size === 0) return fields;
  const ofClass = ours.options?.members ?? (excludesAll(all.get(undefined), owners) ? 'decorated' : 'all');
  const choice = ALL_OPT_IN in options ? 'decorated' : ofClass;
  const members = new Map(fields.members);
  all.forEach((recorded, property) => {
    if (typeof property !== 'string') return;
    const own = members.get(property) ?? {};
    members.set(property, {
      ...own,
      isRemoved: !own.included && isLeftOut(type, property),
      ...participation(type, property, recorded, own, choice === 'decorated'),
      ...exposure(recorded, own),
      ...conversion(recorded, own, options, itemOf),
    });
  });
  return bringing(adapting, { ...ours, members, annotated: true, options: { ...ours.options, members: choice } });
}
