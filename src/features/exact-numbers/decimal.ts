import type { DescriptorOf } from '../../contracts/descriptors';
import type { Feature } from '../../converters/feature';
import { checkedDigits, exactDigits, isSecondChoice } from '../../converters/scalars/bigint';
import type { Wanted } from '../../errors/wanted';
import { defineFeature } from '../../metadata/features';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';

function decimalConverter({ as = 'number', scale }: DescriptorOf<'decimal'>): TypeConverter {
  const what: Wanted = ['a decimal number', 'number'];
  /** Digits that need neither a check nor padding. */
  const ending = scale === undefined ? '(\\.\\d{1,99})?' : scale > 0 ? `\\.\\d{${scale}}` : '';
  const ready = scale! > 99 ? undefined : new RegExp(`^(-?[1-9]\\d{0,99}|0)${ending}$`);
  const scaled = (digits: string, found: unknown, call: Call): string | Fail => {
    if (ready?.test(digits)) return digits;
    const plain = checkedDigits(what, digits, found, call);
    if (plain === FAIL || scale === undefined) return plain === FAIL ? FAIL : digits;
    const [whole, fraction = ''] = plain.split('.');
    if (fraction.length > scale)
      return call.invalid(`at most ${scale} digits after the point`, found, ['Round it first.']);
    const padded = scale > 0 ? `${whole}.${fraction.padEnd(scale, '0')}` : whole!;
    return checkedDigits(what, padded, found, call) === FAIL ? FAIL : padded;
  };
  return {
    passing: 0,
    read(json, call, _depth, holder, key) {
      if (isSecondChoice(json, as)) call.tolerate();
      const digits = exactDigits(what, json, call, holder, key);
      return digits === FAIL || scaled(digits, json, call) === FAIL ? FAIL : digits;
    },
    write(value, call) {
      if (typeof value !== 'string') return call.expected(['a string of digits', 'string'], value);
      const digits = scaled(value, value, call);
      return digits === FAIL || as === 'string' ? digits : call.exactNumber(digits);
    },
  };
}

export const decimals = defineFeature<Feature>(['t.decimal'], {
  build: decimalConverter,
  writtenAs: ({ as }: DescriptorOf<'decimal'>) => as ?? 'number',
});
