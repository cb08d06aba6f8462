import { remember } from '../../contracts/descriptors';
import { arrayConverter, oneOrManyConverter } from '../../converters/collections/list';
import type { Feature } from '../../converters/feature';
import { bySubclass } from '../../converters/objects/subclasses';
import { getOwn, isObject } from '../../json/value';
import { type TypeConverter, forwarding } from '../../runtime/converter';
import { StandIn, isDryRun } from '../../runtime/dry-run';
import { isKind } from '../../types/kinds';
import { familyOf } from '../families/family';
import { Referenced } from './referenced';
import { ReferenceTable } from './table';
import { addUntypedReferences, leadsToList } from './untyped';

/** Sees through `$id` and `$values`, and lets a `$ref` stand for anything. */
function dryRunReferences(inner: TypeConverter): TypeConverter {
  return {
    ...forwarding(() => inner),
    read(json, call, depth) {
      if (!isObject(json) || inner.isTransparent?.()) return inner.read(json, call, depth);
      const { $id: _id, ...rest } = json;
      return '$ref' in json ? new StandIn() : inner.read(json.$values ?? rest, call, depth);
    },
  };
}

/** How many `$id`s each streamed array has so far. */
const streams = new WeakMap<object, { ids: number }>();

/** The options `references: 'preserve'` and `'objects'`. */
export const references: Feature = {
  start(call, stream) {
    const { settings, root } = call;
    const table = new ReferenceTable(
      settings.references === 'objects',
      stream && remember(streams, stream, () => ({ ids: 0 })),
    );
    call.keep(table);
    // A `$ref` may lead to any part of the document again.
    call.reuse = false;
    if (root) table.index(getOwn(root, 0), settings.maxDepth, call.foreign !== undefined);
  },

  build(descriptor, registry, coerce) {
    if (descriptor.kind !== 'oneOrMany') return undefined;
    const item = registry.converterFor(descriptor.item, coerce);
    return oneOrManyConverter(item, registry.container(arrayConverter(item), descriptor), leadsToList);
  },

  /** Under `'objects'`, only an object of members or entries gets an `$id`. */
  container(converter, descriptor, registry, isKeyed = isKind(descriptor, 'class', 'object', 'record', 'map')) {
    const isMarked = isKeyed || registry.settings.references === 'preserve';
    return isDryRun(registry)
      ? dryRunReferences(converter)
      : new Referenced(converter, descriptor, registry.resolver, isMarked);
  },

  /** An instance of a subclass gets its `$id` under its own class. A union does that by itself. */
  wrap(converter, descriptor, registry) {
    if (descriptor.kind !== 'class' || isDryRun(registry)) return converter;
    return !descriptor.members && familyOf(descriptor.of) ? converter : bySubclass(converter, descriptor.of, registry);
  },

  untyped: addUntypedReferences,
};
