// A literal that is a bigint is read as any bigint is, digit for digit, and then compared.
import type { DescriptorOf } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { setupError } from '../../errors/json-error';
import { choiceAmong } from '../../errors/wanted';
import { bringing, defineFeature } from '../../metadata/features';
import { type Call, FAIL } from '../../runtime/call';
import type { Tag } from '../../types/descriptor-options';
import { makeDescriptor } from '../../types/make-descriptor';
import type { Descriptor } from '../../types/model';

const bigintLiterals = defineFeature<Feature>(['t.bigint'], {
  wrap(inner, { values }: DescriptorOf<'bigint'>) {
    if (!values) return inner;
    const checked = (value: unknown, call: Call): unknown =>
      typeof value === 'bigint' && !values.includes(value) ? call.invalid(choiceAmong(values), value) : value;
    return {
      passing: 0,
      read: (json, call, ...place) => checked(inner.read(json, call, ...place), call),
      write: (value, call, depth) => (checked(value, call) === FAIL ? FAIL : inner.write(value, call, depth)),
    };
  },
});

/** Exactly one of `values`. */
export function literalType<const V extends readonly (Tag | null)[] | readonly bigint[]>(
  ...values: V
): Descriptor<V[number]> {
  const bigints = values.filter((value) => typeof value === 'bigint');
  if (bigints.length === 0) return makeDescriptor('literal', { values });
  if (bigints.length < values.length)
    throw setupError('t.literal takes bigints or other values. Join the two with t.oneOf.');
  return bringing(bigintLiterals, makeDescriptor('bigint', { values }));
}
