// What `IntersectionType` keeps of its classes. An option that they share stays the class's. Any other goes with the members.
import { ANY } from '../../contracts/descriptors';
import { withNaming } from '../../contracts/held-naming';
import { isUnknown } from '../../contracts/member-type';
import { applyNaming } from '../../contracts/naming';
import { setupError } from '../../errors/json-error';
import { converterSourcesOf } from '../../features/converters/annotations';
import type { DerivedMember } from '../../features/derived/annotations';
import { isExtensionData } from '../../features/extension-data/annotations';
import { type Migration, type MigrationAnnotations, migrationOf } from '../../features/migrations/annotations';
import { pathOf } from '../../features/paths/annotations';
import { type JsonObject, isPlainObject } from '../../json/value';
import type { Annotations, JsonObjectOptions, MemberAnnotations } from '../../metadata/annotations';
import { annotationsOf } from '../../metadata/read';
import type { Class } from '../../types/model';

function valuesOf<K extends keyof JsonObjectOptions>(parts: readonly Class[], option: K): JsonObjectOptions[K][] {
  return [...new Set(parts.map((part) => annotationsOf(part).options?.[option]))];
}

function sharedOptions(parts: readonly Class[], name: string): JsonObjectOptions {
  const shared = <K extends keyof JsonObjectOptions>(option: K): JsonObjectOptions[K] | undefined =>
    valuesOf(parts, option).length === 1 ? valuesOf(parts, option)[0] : undefined;
  const toJSON = valuesOf(parts, 'toJSON').filter(Boolean);
  const conflict = new Set(valuesOf(parts, 'coerce').map(Boolean)).size > 1 ? 'coerce' : toJSON.length > 1 && 'toJSON';
  if (conflict) throw setupError(`${name} joins classes that differ in the option ${conflict}. Set it alike on all.`);
  const options = {
    naming: shared('naming'),
    omitNulls: shared('omitNulls'),
    coerce: shared('coerce'),
    toJSON: toJSON[0],
    unknownKeys: valuesOf(parts, 'unknownKeys').includes('error') ? 'error' : shared('unknownKeys'),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** A step knows only its own class, so it need not hand on the keys of the others. */
function sparing(migration: Migration, others: readonly Class[]): Migration {
  // A naming policy changes no more than case and separators.
  const bare = (key: string): string => key.replace(/[_-]/g, '').toLowerCase();
  const keysOf = (part: Class): string[] =>
    [...annotationsOf(part).members].flatMap(([property, member]) =>
      member.isRemoved ? [] : (pathOf({ annotations: member })?.slice(0, 1) ?? member.names ?? [property]),
    );
  const steps = Object.entries(migration.steps).map(([version, step]) => {
    const run = (old: JsonObject): unknown => {
      const spared = new Set(others.flatMap(keysOf).map(bare));
      const kept = Object.entries(old).filter(([key]) => spared.has(bare(key)));
      const result = step(old as never);
      return isPlainObject(result) ? { ...Object.fromEntries(kept), ...result } : result;
    };
    return [version, run] as const;
  });
  return { ...migration, steps: Object.fromEntries(steps) };
}

function joinedMigration(parts: readonly Class[], name: string): Migration | undefined {
  const ownOf = (part: Class): Migration | undefined => migrationOf({ annotations: annotationsOf(part) });
  const migrating = parts.filter(ownOf);
  if (new Set(migrating.map((part) => ownOf(part)!.steps)).size > 1)
    throw setupError(`${name} joins classes with different @JsonMigrate steps. Declare one class for it.`);
  const others = parts.filter((part) => !migrating.includes(part));
  return migrating[0] && sparing(ownOf(migrating[0])!, others);
}

export function joinedClassAnnotations(parts: readonly Class[], name: string): Omit<MigrationAnnotations, 'members'> {
  return {
    isStrict: parts.every((part) => annotationsOf(part).isStrict),
    options: sharedOptions(parts, name),
    migration: joinedMigration(parts, name),
  };
}

/** A strict class enforces the type that an initializer shows, and lets no member go without one. */
function strictTypeOf(member: DerivedMember, where: string): MemberAnnotations {
  const isIdle = member.ignore?.some((when) => when === 'always' || when === 'reading') || !('inferred' in member);
  const isStated = member.type ?? member.declaration?.type ?? converterSourcesOf(member);
  if (isIdle || isStated || isExtensionData({ annotations: member })) return {};
  if (member.inferred && !isUnknown(member.inferred))
    return { declaration: { ...member.declaration, type: member.inferred } };
  throw setupError(`${where}: its type is unknown at run time, and its class is strict. Add @JsonType.`);
}

function withClassOptions(property: string, member: MemberAnnotations, part: Annotations): MemberAnnotations {
  const { naming, omitNulls } = part.options ?? {};
  const { type, declaration, names, ignore = [] } = member;
  const held = part.isStrict ? naming : undefined;
  return {
    ...member,
    ...(naming && !names && !pathOf({ annotations: member }) && { names: [applyNaming(naming, property)] }),
    ...(omitNulls && { ignore: [...ignore, 'null'] }),
    ...(held && type && { type: () => withNaming(type, held) }),
    ...(held &&
      declaration?.type && { declaration: { ...declaration, type: () => withNaming(declaration.type ?? ANY, held) } }),
  };
}

export function joinedMembers(parts: readonly Class[], name: string): Map<string, MemberAnnotations> {
  const all = new Map<string, MemberAnnotations>();
  const isMixed = parts.some((part) => !annotationsOf(part).isStrict);
  for (const part of parts) {
    const annotations = annotationsOf(part);
    const { members, options, isStrict } = annotations;
    members.forEach((member, property) => {
      const earlier = all.get(property);
      if (member.isRemoved || (options?.members === 'decorated' && !member.included && !member.hooks))
        return void all.set(property, earlier ?? { isRemoved: true });
      if (member.hooks) return void all.set(property, member);
      const isGetter = !!Object.getOwnPropertyDescriptor(part.prototype, property)?.get;
      const typed = isStrict && isMixed && !isGetter ? strictTypeOf(member, `${name}.${property}`) : {};
      const own = withClassOptions(property, { ...member, ...typed }, annotations);
      all.set(property, { ...(earlier?.isRemoved ? {} : earlier), ...own });
    });
  }
  return all;
}
