// Only the plug-in's output brings this feature, so an app without such a union does not load it.
import type { DescriptorOf } from '../../contracts/descriptors';
import { bringing } from '../../metadata/features';
import type { Registry } from '../../runtime/converter';
import { isDryRun } from '../../runtime/dry-run';
import type { Descriptor, Type } from '../../types/model';
import { followsReferences } from '../../types/settings';
import { type Hurried, oneOfs, unions } from '../unions/feature';
import { withQuickly } from './hurried';
import { lazyCases } from './lazy-cases';
import { withLazySearch } from './lazy-search';
import { byTags } from './tags';

/** Whether the options may have a primitive or a plain object read as something else than its type says. */
function isRespelt(registry: Registry, coerce: boolean): boolean {
  const { settings, resolver } = registry;
  if (coerce || settings.coerce || settings.enums.caseInsensitive || settings.enums.unknown === 'default') return true;
  const hasFactory = settings.converters.some((converter) => typeof converter === 'function');
  return hasFactory || [String, Number, Boolean, Object].some((type) => resolver.converters(type).length > 0);
}

function hurried(descriptor: Descriptor, quickly: NonNullable<Hurried['quickly']>): Descriptor {
  return withQuickly(descriptor, {
    quickly: (registry, coerce) =>
      isDryRun(registry) || isRespelt(registry, coerce) ? undefined : quickly(registry, coerce),
  });
}

/**
 * `t.oneOf`, of which only as much is built as values need. `tags` has the key that tells most cases apart, the values that each case requires there, and
 * the indexes of the cases that have further literals.
 */
export function quickOneOf(
  cases: readonly Type[],
  tags?: readonly [key: string, values: readonly (readonly unknown[] | undefined)[], guarded: readonly number[]],
): Descriptor {
  // The tags were noted by property, and a naming policy may give that another key.
  const descriptor = hurried({ kind: 'oneOf', cases } as Descriptor, (registry) =>
    tags && !registry.settings.naming ? byTags(cases, tags, registry) : withLazySearch(cases, registry),
  );
  return bringing(oneOfs, descriptor);
}

/** `t.union` of plain objects, each of which is built when a value first has one of its `tags`. */
export function quickUnion(
  cases: readonly Type[],
  options: { readonly tag: string; readonly name?: string },
  tags: readonly (readonly unknown[])[],
): Descriptor {
  const union: DescriptorOf<'union'> = { kind: 'union', cases, ...options };
  const descriptor = hurried(union, (registry) => {
    const { settings } = registry;
    const isUsual = Object.keys(settings.unions).length === 0 && !followsReferences(settings) && !settings.dotnet;
    return isUsual ? lazyCases(union, cases, tags, registry) : undefined;
  });
  return bringing(unions, descriptor);
}
