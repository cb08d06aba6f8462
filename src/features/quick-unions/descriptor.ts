// Only the plug-in's output brings this feature, so an app without such a union does not load it.
import type { DescriptorOf } from '../../contracts/descriptors';
import { bringing } from '../../metadata/features';
import type { Registry } from '../../runtime/converter';
import type { Descriptor, Type } from '../../types/model';
import { followsReferences } from '../../types/settings';
import { objectTypeModifiers } from '../modifiers/entries';
import { type WithLazyCases, oneOfs, unions } from '../unions/feature';
import type { Seeded } from '../unions/one-of';
import { lazyCases } from './lazy-cases';

/** Whether the options may have a tag or a plain object read as something else than its type says. */
function isRespelt(registry: Registry, coerce: boolean): boolean {
  const { settings, resolver } = registry;
  if (coerce || settings.coerce || settings.enums.caseInsensitive || settings.enums.unknown === 'default') return true;
  if (objectTypeModifiers(settings).length > 0) return true;
  const hasFactory = settings.converters.some((converter) => typeof converter === 'function');
  return hasFactory || [String, Number, Boolean, Object].some((type) => resolver.converters(type).length > 0);
}

/** The notes are not enumerable. So a copy, as a class's `naming` makes, lacks them, and no comparison sees them. */
function withNotes(descriptor: DescriptorOf<'oneOf' | 'union'>, notes: Seeded | WithLazyCases): Descriptor {
  for (const [key, value] of Object.entries(notes)) Object.defineProperty(descriptor, key, { value });
  return Object.freeze(descriptor) as Descriptor;
}

/**
 * `t.oneOf`, with what the build has noted of a large union of plain objects: the key that tells most cases apart, and
 * the values that each case requires there. Earlier builds add a third note, which is not needed.
 */
export function quickOneOf(
  cases: readonly Type[],
  tags?: readonly [key: string, values: readonly (readonly unknown[] | undefined)[], guarded?: readonly number[]],
): Descriptor {
  // The tags were noted by property, and a naming policy may give that another key.
  const seedFor: Seeded['seedFor'] = (registry, coerce) =>
    registry.settings.naming || isRespelt(registry, coerce) ? undefined : [tags![0], tags![1]];
  return bringing(oneOfs, withNotes({ kind: 'oneOf', cases }, tags ? { seedFor } : {}));
}

/** `t.union` of plain objects, each of which is built when a value first has one of its `tags`. */
export function quickUnion(
  cases: readonly Type[],
  options: { readonly tag: string; readonly name?: string },
  tags: readonly (readonly unknown[])[],
): Descriptor {
  const union: DescriptorOf<'union'> = { kind: 'union', cases, ...options };
  const lazyCasesFor: WithLazyCases['lazyCasesFor'] = (registry, coerce) => {
    const { settings } = registry;
    const isUsual = Object.keys(settings.unions).length === 0 && !followsReferences(settings) && !settings.dotnet;
    return isUsual && !isRespelt(registry, coerce) ? lazyCases(union, cases, tags, registry) : undefined;
  };
  return bringing(unions, withNotes({ ...union }, { lazyCasesFor }));
}
