// Adds class-transformer's decorators to a class's annotations. Where both speak of the same thing, ours win.
import { accessorsOf, nameOf } from '../../contracts/classes';
import { ANY } from '../../contracts/descriptors';
import type { Member } from '../../contracts/member';
import { setupError } from '../../errors/json-error';
import { converterSourcesOf } from '../../features/converters/annotations';
import { derivationOf } from '../../features/derived/annotations';
import { isExtensionData } from '../../features/extension-data/annotations';
import { isFlattened } from '../../features/flattening/annotations';
import { pathOf } from '../../features/paths/annotations';
import { isSoleValue } from '../../features/sole-values/annotations';
import type { JsonObject } from '../../json/value';
import type { MemberAnnotations } from '../../metadata/annotations';
import { bringing } from '../../metadata/features';
import { lineage } from '../../metadata/identity';
import { type Annotations, annotationsOf } from '../../metadata/read';
import type { Class, JsonOptions } from '../../types/model';
import { type AdaptedAnnotations, adapting } from './feature';
import { type Entry, type Recorded, recordedOn, worksWhen } from './storage';
import { addTransforms } from './transforms';
import { applyType } from './types';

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
  const byDefault = { reading: !optIn && (!accessor || !!accessor.set), writing: !optIn && !accessor };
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

function conversion(recorded: Recorded, own: MemberAnnotations, options: JsonOptions): AdaptedAnnotations {
  if (converterSourcesOf(own)) return {};
  const entry = recorded.types.at(-1);
  const isStated = own.type !== undefined || (own.declaration?.type !== undefined && !entry?.options?.discriminator);
  const typed = isStated ? undefined : entry;
  return {
    // This only holds the place, so that no type is inferred.
    ...(typed && { type: ANY }),
    adapt(member: Member): void {
      if (typed) applyType(member, typed);
      addTransforms(member, recorded, typed, options);
    },
  };
}

export function bridgedAnnotations(type: Class, options: JsonOptions): Annotations {
  const ours = annotationsOf(type);
  const owners = ownersOf(type);
  const all = recordedOn(owners);
  if (all.size === 0) return ours;
  const choice = ours.options?.members ?? (excludesAll(all.get(undefined), owners) ? 'decorated' : 'all');
  const members = new Map(ours.members);
  all.forEach((recorded, property) => {
    if (typeof property !== 'string') return;
    const own = members.get(property) ?? {};
    members.set(property, {
      ...own,
      isRemoved: !own.included && isLeftOut(type, property),
      ...participation(type, property, recorded, own, choice === 'decorated'),
      ...exposure(recorded, own),
      ...conversion(recorded, own, options),
    });
  });
  return bringing(adapting, { ...ours, members, annotated: true, options: { ...ours.options, members: choice } });
}
