import type { ContractResolver } from '../contracts/resolver';
import { ANY, type Normal, labelOf, sameShape, shapeOf } from '../contracts/shape';
import { quote } from '../errors/message';
import { RawJson } from '../json/print';
import { isObject } from '../json/value';
import type { Binder, Bound } from './bound';
import type { Entry } from './reference-table';
import { FAIL } from './run';
import { sketchReferences } from './sketch';

const RESERVED = ['$id', '$ref', '$values'];

/** Gives a container's converter Json.NET's `$id`, `$ref` and `$values`. */
function referenced(inner: Bound, shape: Normal, resolver: ContractResolver): Bound {
  const untyped = shapeOf(ANY);
  const isInstance = (value: unknown, of: Normal): boolean =>
    of.kind === 'union'
      ? resolver.union(of).cases.some((item) => isInstance(value, item.shape))
      : of.kind === 'class' && !of.members && value instanceof of.of;
  /** Whether what was met before, under the entry's type, can stand here too. */
  const fits = (entry: Entry, value: unknown): boolean =>
    sameShape(entry.shape, shape) || (isInstance(value, shape) && isInstance(value, entry.shape));

  return {
    passing: 0,
    parts: () => [inner],
    read(json, run, depth, holder, key) {
      if (!isObject(json) || inner.isTransparent?.()) return inner.read(json, run, depth, holder, key);
      const table = run.references!;
      const isReference = Object.hasOwn(json, '$ref');
      const target = isReference ? table.targets.get(json.$ref) : json;
      const refuse = (text: string): unknown =>
        run.under(isReference ? '$ref' : undefined, run.fail('reference', text));
      if (!target) return refuse(`no object has the $id ${quote(json.$ref)}.`);
      if (isReference && Object.keys(json).length > 1) return refuse('a $ref must be the only key of its object.');

      const entries = table.entriesOf(target);
      const known = entries.find(
        (entry) => shape === untyped || fits(entry, entry.value) || (entry.tentative && isReference),
      );
      if (known)
        return known.value ?? refuse('it points at an object whose constructor is still waiting for this value.');
      const other = entries.find((entry) => entry.shape !== untyped);
      if (other)
        return refuse(
          `expected ${labelOf(shape)}, but a $ref makes this the same object as one of type ${labelOf(other.shape)}.`,
        );

      const entry = table.identified.has(target)
        ? table.add(target, shape, run.choices?.replaying === false)
        : undefined;
      if (entry) table.await(entry);
      const value = Array.isArray(target.$values)
        ? run.under('$values', inner.read(target.$values, run, depth + 1, target, '$values'))
        : inner.read(target, run, depth, holder, key);
      if (value === FAIL && isReference && run.problems[0]!.code !== 'limit') {
        return refuse(
          `the object with the $id ${quote(json.$ref)} does not fit ${labelOf(shape)}: ${run.problems[0]!.text}`,
        );
      }
      if (entry) {
        table.claim();
        // A failed object is reported where it stands; references to it need not fail as well.
        entry.value = value === FAIL ? (entry.value ?? {}) : value;
      }
      return value;
    },
    write(value, run, depth) {
      if (typeof value !== 'object' || value === null || inner.isTransparent?.(value))
        return inner.write(value, run, depth);
      if (depth >= run.maxDepth) return run.tooDeep();
      const table = run.references!;
      const known = table.entriesOf(value).find((entry) => fits(entry, value));
      if (known) return { $ref: known.id };
      const undo = table.checkpoint();
      const { id } = table.add(value, shape, false);
      const mayBeList =
        shape.kind !== 'class' &&
        shape.kind !== 'object' &&
        shape.kind !== 'record' &&
        (shape !== untyped || Array.isArray(value));
      const json = inner.write(value, run, mayBeList ? depth + 1 : depth);
      if (Array.isArray(json)) return { $id: id, $values: json };
      if (!isObject(json) || json instanceof RawJson) {
        if (json !== FAIL) undo();
        return json;
      }
      const taken = RESERVED.find((name) => Object.hasOwn(json, name));
      if (!taken) return { $id: id, ...json };
      return run.under(
        taken,
        run.fail('reference', "this key has a meaning of its own under references: 'preserve'. Rename it."),
      );
    },
  };
}

export function withReferences(bound: Bound, shape: Normal, binder: Binder): Bound {
  if (binder.settings.references !== 'preserve') return bound;
  return binder.isSketch ? sketchReferences(bound) : referenced(bound, shape, binder.resolver);
}
