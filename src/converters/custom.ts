import { applyNaming } from '../contracts/naming';
import { ANY, shapeOf } from '../contracts/shape';
import { setupError } from '../errors/json-error';
import type { Holder, Key } from '../json/value';
import type { AnyConverter, ConverterContext, Infer, Type } from '../types/model';
import { anyConverter } from './any';
import { type Binder, type Bound, lazy } from './bound';
import { FAIL, type Run } from './run';
import { undecided } from './sketch';

/** Where a user's converter stands in its line. */
export interface Link {
  readonly converter: AnyConverter;
  readonly type: Type;
  readonly coerce: boolean;
  readonly next: () => Bound;
  /** The type itself may allow `null`, so the next in line decides. */
  readonly forwardsNull: boolean;
}

interface Place {
  /** The JSON or the value that the converter was given. */
  readonly own: unknown;
  readonly depth: number;
  readonly holder?: Holder | undefined;
  readonly key?: Key | undefined;
}

/** Its functions need no `this`, so a converter may destructure them. */
function contextFor(
  { type, next }: Link,
  binder: Binder,
  run: Run,
  { own, depth, holder, key }: Place,
): ConverterContext {
  const orThrow = (result: unknown): unknown => {
    if (result === FAIL) throw run.error();
    return result;
  };
  const finished = (json: unknown): unknown => {
    if (typeof json === 'object') (run.finished ??= new Set()).add(json);
    return json;
  };
  /** Passing the value on whole stays at its depth. Anything else goes down a level, which ends a runaway recursion. */
  const descend = (part: unknown, at: Key | undefined, convert: (depth: number) => unknown): unknown => {
    const inner = part === own && at === undefined ? depth : depth + 1;
    return orThrow(run.under(at, inner > run.maxDepth ? run.tooDeep() : convert(inner)));
  };
  return {
    type,
    options: run.settings,
    resolver: binder.resolver,
    context: run.settings.context,
    name: (name) => applyNaming(run.settings.naming, name),
    read: <T extends Type>(json: unknown, partType: T, at?: Key) =>
      descend(json, at, (inner) => {
        const inside = at !== undefined && typeof own === 'object' && own !== null;
        return binder.prepare(partType, 'read').read(json, run, inner, inside ? own : holder, inside ? at : key);
      }) as Infer<T>,
    write: (value, partType = ANY, at) =>
      finished(
        descend(value, at, (inner) =>
          around(own, value, run, () => binder.prepare(partType, 'write').write(value, run, inner)),
        ),
      ),
    readDefault: <T>(json: unknown) => orThrow(binder.check(next(), 'read').read(json, run, depth, holder, key)) as T,
    writeDefault: (value) =>
      finished(orThrow(around(own, value, run, () => binder.check(next(), 'write').write(value, run, depth)))),
  };
}

/** Writes `part` as something inside `own`, so that a cycle through a converter is found. */
function around(own: unknown, part: unknown, run: Run, write: () => unknown): unknown {
  if (part === own || typeof own !== 'object') return write();
  run.ancestors.push(own);
  return run.leave(write());
}

/** Runs one function of a converter, which may look at its input twice and change what it is handed. */
function guard(remedy: string): (run: Run, input: unknown, depth: number, call: () => unknown) => unknown {
  let active: { run: Run; input: unknown; depth: number } | undefined;
  return (run, input, depth, call) => {
    const outer = active;
    if (outer?.run === run && outer.input === input) {
      if (depth > outer.depth && typeof input === 'object') return run.cycle();
      throw setupError(`A converter hands its own input back to itself. Use ctx.${remedy} to reach the next in line.`);
    }
    const { reuse } = run;
    const { length } = run.ancestors;
    active = { run, input, depth };
    run.reuse = false;
    try {
      return call();
    } catch (error) {
      run.ancestors.length = length;
      return run.threw(error, 'the converter');
    } finally {
      run.reuse = reuse;
      active = outer;
    }
  };
}

export function customConverter(link: Link, binder: Binder): Bound {
  if (binder.isSketch) return undecided;
  const { converter, next, forwardsNull } = link;
  const { handlesNull } = converter;
  const [reading, writing] = [guard('readDefault'), guard('writeDefault')];
  const wire = lazy(() => {
    const shape = shapeOf(converter.wire ?? ANY);
    return shape.kind === 'any'
      ? anyConverter(binder, { ...shape, bare: true })
      : binder.bindWire(converter.wire!, link.coerce, converter);
  });
  // For an untyped value the converter is asked by the value's run-time type, and must not be asked twice.
  const writes = converter.write && !(forwardsNull && shapeOf(link.type).kind === 'any');
  return {
    passing: 0,
    handlesNull,
    parts: (direction) => [(direction === 'read' ? converter.read : writes) ? wire() : next()],
    read(json, run, depth, holder, key) {
      const skipsNull = json === null && !handlesNull;
      if (!converter.read || (skipsNull && forwardsNull)) return next().read(json, run, depth, holder, key);
      if (skipsNull) return run.expected('a value', json);
      const input = json === null ? null : wire().read(json, run, depth, holder, key);
      if (input === FAIL) return FAIL;
      const context = contextFor(link, binder, run, { own: input, depth, holder, key });
      return reading(run, input, depth, () => converter.read!(input, context));
    },
    write(value, run, depth) {
      const skipsNull = value === undefined || (value === null && !handlesNull);
      if (!writes || (skipsNull && forwardsNull)) return next().write(value, run, depth);
      if (skipsNull) return run.expected('a value', value);
      if (typeof value === 'object' && run.ancestors.includes(value)) return run.cycle();
      const context = contextFor(link, binder, run, { own: value, depth });
      const output = writing(run, value, depth, () => converter.write!(value, context));
      if (output === FAIL || (output === null && handlesNull)) return output;
      if (output === undefined)
        return run.fail('value', "the converter's write returned nothing. Return a JSON value.");
      return around(value, output, run, () => wire().write(output, run, depth));
    },
  };
}
