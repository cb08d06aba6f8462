import type { WrapperDescriptor } from '../../contracts/descriptors';
import { isWrongKind } from '../../errors/issue';
import { isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { NULL, type TypeConverter } from '../../runtime/converter';
import { none, some } from '../../types/option';

function optional(inner: TypeConverter): TypeConverter {
  return {
    passing: inner.passing,
    handlesNull: inner.handlesNull,
    usual: inner.usual,
    parts: () => [inner],
    read: (json, call, depth, holder, key) => inner.read(json, call, depth, holder, key),
    write: (value, call, depth) => (value === undefined ? undefined : inner.write(value, call, depth)),
  };
}

function nullable(inner: TypeConverter): TypeConverter {
  if (inner.handlesNull) return inner;
  return {
    passing: inner.passing | NULL,
    usual: inner.usual,
    parts: () => [inner],
    read: (json, call, depth, holder, key) => (json === null ? null : inner.read(json, call, depth, holder, key)),
    write: (value, call, depth) => (value === null ? null : inner.write(value, call, depth)),
  };
}

function option(inner: TypeConverter): TypeConverter {
  return {
    passing: 0,
    parts: () => [inner],
    read(json, call, depth, holder, key) {
      if (json === null) return none;
      const value = inner.read(json, call, depth, holder, key);
      return value === FAIL ? FAIL : some(value);
    },
    write(value, call, depth) {
      const kind = isObject(value) && value.kind;
      if (kind !== 'some' && kind !== 'none')
        return call.invalid('an option', value, 'Make one with some(value) or none.');
      const held = (value as { value?: unknown }).value;
      return held === null || held === undefined ? null : inner.write(held, call, depth);
    },
  };
}

function withDefault(inner: TypeConverter, create: () => unknown): TypeConverter {
  return {
    passing: inner.passing & ~NULL,
    parts: () => [inner],
    read(json, call, depth, holder, key) {
      if (json !== null) return inner.read(json, call, depth, holder, key);
      try {
        return create();
      } catch (error) {
        return call.threw(error, 'the default');
      }
    },
    write: (value, call, depth) => inner.write(value, call, depth),
  };
}

export function wrapperConverter(descriptor: WrapperDescriptor, inner: TypeConverter): TypeConverter {
  if (descriptor.kind === 'withDefault') return withDefault(inner, descriptor.create);
  return { optional, nullable, option }[descriptor.kind](inner);
}

/** For a member whose type was only inferred: the declaration may well have allowed `null` and `undefined`. */
export function inferredConverter(inner: TypeConverter, allowsNull: boolean): TypeConverter {
  const base = optional(allowsNull ? nullable(inner) : inner);
  const hint = " The member's type was inferred; declare another with @JsonType.";
  const explain = (result: unknown, call: Call): unknown => {
    const problem = result === FAIL ? call.problems[0]! : undefined;
    return problem && isWrongKind(problem) ? call.fail('type', problem.text + hint) : result;
  };
  return {
    ...base,
    read: (json, call, depth, holder, key) => explain(base.read(json, call, depth, holder, key), call),
    write: (value, call, depth) => explain(base.write(value, call, depth), call),
  };
}

/** For a required member whose type allows `undefined`, which would leave its key out. */
export function neverOmitted(inner: TypeConverter): TypeConverter {
  return {
    ...optional(inner),
    write: (value, call, depth) =>
      value === undefined
        ? call.fail('missing', 'the member is required, but holds undefined.')
        : inner.write(value, call, depth),
  };
}
