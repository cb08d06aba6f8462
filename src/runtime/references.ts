import { ANY, type AnyDescriptor, descriptorOf, labelOf, sameType } from '../contracts/descriptors';
import type { ContractResolver } from '../contracts/resolver';
import { quoteInput } from '../errors/message';
import { isPresent } from '../json/foreign';
import { RawJson } from '../json/print';
import { isObject } from '../json/value';
import { FAIL } from './call';
import type { Registry, TypeConverter } from './converter';
import { dryRunReferences } from './dry-run';
import { inputKeys } from './input';
import type { Entry } from './reference-table';

const RESERVED = ['$id', '$ref', '$values'];

/** Gives a container's converter Json.NET's `$id`, `$ref` and `$values`. */
function referenced(inner: TypeConverter, descriptor: AnyDescriptor, resolver: ContractResolver): TypeConverter {
  const untyped = descriptorOf(ANY);
  const isInstance = (value: unknown, of: AnyDescriptor): boolean =>
    of.kind === 'union'
      ? resolver
          .union(of)
          .cases.some((item) => isInstance(value, item.nested ? descriptorOf(item.type) : item.descriptor))
      : of.kind === 'class' && !of.members && value instanceof of.of;
  /** Whether what was met before, under the entry's type, can stand here too. */
  const fits = (entry: Entry, value: unknown): boolean =>
    sameType(entry.descriptor, descriptor) || (isInstance(value, descriptor) && isInstance(value, entry.descriptor));

  return {
    passing: 0,
    parts: () => [inner],
    read(json, call, depth, holder, key) {
      if (!isObject(json) || inner.isTransparent?.()) return inner.read(json, call, depth, holder, key);
      const table = call.references!;
      const isReference = isPresent(json, '$ref');
      const target = isReference ? table.targets.get(json.$ref) : json;
      const refuse = (text: string): unknown =>
        call.under(isReference ? '$ref' : undefined, call.fail('reference', text));
      if (!target) return refuse(`no object has the $id ${quoteInput(json.$ref)}.`);
      if (isReference && inputKeys(json, call).length > 1) return refuse('a $ref must be the only key of its object.');

      const entries = table.entriesOf(target);
      const known = entries.find(
        (entry) => descriptor === untyped || fits(entry, entry.value) || (entry.tentative && isReference),
      );
      if (known)
        return known.value ?? refuse('it points at an object whose constructor is still waiting for this value.');
      const other = entries.find((entry) => entry.descriptor !== untyped);
      if (other)
        return refuse(
          `expected ${labelOf(descriptor)}, but a $ref makes this the same object as one of type ${labelOf(other.descriptor)}.`,
        );

      const entry = table.identified.has(target)
        ? table.add(target, descriptor, call.caseMemo?.replaying === false)
        : undefined;
      if (entry) table.await(entry);
      const value = Array.isArray(target.$values)
        ? call.under('$values', inner.read(target.$values, call, depth + 1, target, '$values'))
        : inner.read(target, call, depth, holder, key);
      if (value === FAIL && isReference && call.problems[0]!.code !== 'limit') {
        return refuse(
          `the object with the $id ${quoteInput(json.$ref)} does not fit ${labelOf(descriptor)}: ${call.problems[0]!.text}`,
        );
      }
      if (entry) {
        table.claim();
        // A failed object is reported where it stands; references to it need not fail as well.
        entry.value = value === FAIL ? (entry.value ?? {}) : value;
      }
      return value;
    },
    write(value, call, depth) {
      if (typeof value !== 'object' || value === null || inner.isTransparent?.(value))
        return inner.write(value, call, depth);
      if (depth >= call.maxDepth) return call.tooDeep();
      const table = call.references!;
      const known = table.entriesOf(value).find((entry) => fits(entry, value));
      if (known) return { $ref: known.id };
      const undo = table.checkpoint();
      const { id } = table.add(value, descriptor, false);
      const mayBeList =
        descriptor.kind !== 'class' &&
        descriptor.kind !== 'object' &&
        descriptor.kind !== 'record' &&
        (descriptor !== untyped || Array.isArray(value));
      const json = inner.write(value, call, mayBeList ? depth + 1 : depth);
      if (Array.isArray(json)) return { $id: id, $values: json };
      if (!isObject(json) || json instanceof RawJson) {
        if (json !== FAIL) undo();
        return json;
      }
      const taken = RESERVED.find((name) => Object.hasOwn(json, name));
      if (!taken) return { $id: id, ...json };
      return call.under(
        taken,
        call.fail('reference', "this key has a meaning of its own under references: 'preserve'. Rename it."),
      );
    },
  };
}

export function withReferences(converter: TypeConverter, descriptor: AnyDescriptor, registry: Registry): TypeConverter {
  if (registry.settings.references !== 'preserve') return converter;
  return registry.isDryRun ? dryRunReferences(converter) : referenced(converter, descriptor, registry.resolver);
}
