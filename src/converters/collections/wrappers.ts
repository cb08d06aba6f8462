import type { WrapperDescriptor } from '../../contracts/descriptors';
import { isObject } from '../../json/value';
import { FAIL } from '../../runtime/call';
import { NULL, type TypeConverter } from '../../runtime/converter';
import { none, some } from '../../types/option';

export function optionalConverter(inner: TypeConverter): TypeConverter {
  return {
    passing: inner.passing,
    omitsUndefined: true,
    literals: inner.literals,
    wraps: inner,
    handlesNull: inner.handlesNull,
    usual: inner.usual,
    parts: () => [inner],
    read: (json, call, depth, holder, key) => inner.read(json, call, depth, holder, key),
    write: (value, call, depth) => (value === undefined ? undefined : inner.write(value, call, depth)),
  };
}

export function nullableConverter(inner: TypeConverter): TypeConverter {
  if (inner.handlesNull) return inner;
  return {
    passing: inner.passing | NULL,
    literals: inner.literals,
    wraps: inner,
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
        return call.invalid('an option', value, ['Make one with some(value) or none.']);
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

function wrapperConverter(descriptor: WrapperDescriptor, inner: TypeConverter): TypeConverter {
  if (descriptor.kind === 'withDefault') return withDefault(inner, descriptor.create);
  return { optional: optionalConverter, nullable: nullableConverter, option }[descriptor.kind](inner);
}

/** `wrappers` are given outermost first. */
export function inWrappers(wrappers: readonly WrapperDescriptor[], inner: TypeConverter): TypeConverter {
  return wrappers.reduceRight((wrapped, wrapper) => wrapperConverter(wrapper, wrapped), inner);
}

/** For a required member whose type allows `undefined`, which would leave its key out. */
export function neverOmitted(inner: TypeConverter): TypeConverter {
  return {
    ...optionalConverter(inner),
    omitsUndefined: false,
    write: (value, call, depth) =>
      value === undefined
        ? call.fail('missing', 'the member is required, but holds undefined.')
        : inner.write(value, call, depth),
  };
}
