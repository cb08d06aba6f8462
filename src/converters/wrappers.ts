import type { WrapperShape } from '../contracts/shape';
import { isObject } from '../json/value';
import { none, some } from '../types/option';
import { type Bound, NULL } from './bound';
import { FAIL } from './run';

function optional(inner: Bound): Bound {
  return {
    passing: inner.passing,
    handlesNull: inner.handlesNull,
    parts: () => [inner],
    read: (json, run, depth, holder, key) => inner.read(json, run, depth, holder, key),
    write: (value, run, depth) => (value === undefined ? undefined : inner.write(value, run, depth)),
  };
}

function nullable(inner: Bound): Bound {
  if (inner.handlesNull) return inner;
  return {
    passing: inner.passing | NULL,
    parts: () => [inner],
    read: (json, run, depth, holder, key) => (json === null ? null : inner.read(json, run, depth, holder, key)),
    write: (value, run, depth) => (value === null ? null : inner.write(value, run, depth)),
  };
}

function option(inner: Bound): Bound {
  return {
    passing: 0,
    parts: () => [inner],
    read(json, run, depth, holder, key) {
      if (json === null) return none;
      const value = inner.read(json, run, depth, holder, key);
      return value === FAIL ? FAIL : some(value);
    },
    write(value, run, depth) {
      const kind = isObject(value) && value.kind;
      if (kind !== 'some' && kind !== 'none')
        return run.invalid('an option', value, 'Make one with some(value) or none.');
      const held = (value as { value?: unknown }).value;
      return held === null || held === undefined ? null : inner.write(held, run, depth);
    },
  };
}

function withDefault(inner: Bound, create: () => unknown): Bound {
  return {
    passing: inner.passing & ~NULL,
    parts: () => [inner],
    read(json, run, depth, holder, key) {
      if (json !== null) return inner.read(json, run, depth, holder, key);
      try {
        return create();
      } catch (error) {
        return run.threw(error, 'the default');
      }
    },
    write: (value, run, depth) => inner.write(value, run, depth),
  };
}

export function wrapperConverter(shape: WrapperShape, inner: Bound): Bound {
  if (shape.kind === 'withDefault') return withDefault(inner, shape.create);
  return { optional, nullable, option }[shape.kind](inner);
}

/** For a member whose type was only inferred: the declaration may well have allowed `null` and `undefined`. */
export function inferredConverter(inner: Bound, allowsNull: boolean): Bound {
  const base = optional(allowsNull ? nullable(inner) : inner);
  const hint = " The member's type was inferred; declare another with @JsonType.";
  const explain = (result: unknown, run: Parameters<Bound['write']>[1]): unknown => {
    const problem = result === FAIL ? run.problems[0]! : undefined;
    return problem?.code === 'type' && problem.path.length === 0 ? run.fail('type', problem.text + hint) : result;
  };
  return {
    ...base,
    read: (json, run, depth, holder, key) => explain(base.read(json, run, depth, holder, key), run),
    write: (value, run, depth) => explain(base.write(value, run, depth), run),
  };
}

/** For a required member whose type allows `undefined`, which would leave its key out. */
export function neverOmitted(inner: Bound): Bound {
  return {
    ...optional(inner),
    write: (value, run, depth) =>
      value === undefined
        ? run.fail('missing', 'the member is required, but holds undefined.')
        : inner.write(value, run, depth),
  };
}
