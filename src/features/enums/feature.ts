import type { DescriptorOf } from '../../contracts/descriptors';
import { kindOfAll } from '../../contracts/written-kind';
import type { Feature } from '../../converters/feature';
import { coercionsOf } from '../../converters/scalars/primitives';
import { listChoices } from '../../errors/message';
import { didYouMean } from '../../errors/suggest';
import { defineFeature } from '../../metadata/features';
import type { TypeConverter } from '../../runtime/converter';
import { MAP_KEY } from '../maps/key';
import { respelling } from './any-case';
import { type EnumContract, buildEnumContract } from './contract';

/** Whether each bit of `value` is some member's. It need not be a sum of members: -2 is part of `All = -1`. */
function hasOnlyBitsOf(value: unknown, members: readonly number[]): boolean {
  return (
    Number.isSafeInteger(value) && !members.reduce((rest, member) => rest & ~BigInt(member), BigInt(value as number))
  );
}

/** The members that add up to `value`, the largest first, or nothing if some bit has no member. */
function splitFlags(value: unknown, descending: readonly number[]): number[] | undefined {
  if (!Number.isSafeInteger(value)) return undefined;
  let rest = BigInt(value as number);
  const members = descending.filter((member) => {
    const bits = BigInt(member);
    if (member === 0 || (rest & bits) !== bits) return false;
    rest &= ~bits;
    return true;
  });
  // Members may overlap, so that bits are left over which a member inside `value` still covers.
  for (const member of rest ? descending : []) {
    const bits = BigInt(member);
    if ((BigInt(value as number) & bits) !== bits || !(rest & bits)) continue;
    rest &= ~bits;
    members.push(member);
  }
  return rest ? undefined : members;
}

function joinFlags(json: string, { read }: EnumContract): number | undefined {
  let bits = 0n;
  for (const name of json.split(',')) {
    const member = read.get(name.trim());
    if (member === undefined) return undefined;
    bits |= BigInt(member);
  }
  return Number(bits);
}

function enumConverter(descriptor: DescriptorOf<'enum'>, coerce: boolean): TypeConverter {
  const { flags, fallback, caseInsensitive } = descriptor;
  const contract = buildEnumContract(descriptor);
  const { written, read, byName } = contract;
  const spellings = [...written.values()];
  const what = [`${listChoices(spellings)}${flags ? ', or a combination' : ''}`, 'choice'] as const;
  const descending = flags ? ([...written.keys()] as number[]).sort((a, b) => b - a) : [];
  const kinds = new Set([...read.keys()].map((json) => typeof json));
  const valueOf = (json: unknown): unknown => {
    const member = read.get(json);
    if (member !== undefined || !flags) return member;
    return typeof json === 'string' ? joinFlags(json, contract) : hasOnlyBitsOf(json, descending) ? json : undefined;
  };
  const respell = respelling(read.keys());
  const inAnyCase = (text: string): string => (flags ? text.replace(/[^, ]+/g, respell) : respell(text));

  return {
    passing: 0,
    read(json, call, _depth, holder) {
      // A naming policy of .NET also reaches a dictionary's keys.
      const isLoose = (caseInsensitive || (holder === MAP_KEY && call.settings.dotnet)) && typeof json === 'string';
      const value = valueOf(json) ?? (isLoose ? valueOf(inAnyCase(json)) : undefined);
      const other = value === undefined && (coerce || holder === MAP_KEY) ? valueOf(coercionsOf(json)[0]) : undefined;
      if (other === undefined && !kinds.has(typeof json)) return call.expected(what, json);
      if (
        (isLoose ? valueOf(json) : value) === undefined ||
        typeof json !== typeof (written.get(value as number) ?? spellings[0])
      )
        call.tolerate();
      return value ?? other ?? fallback ?? call.invalid(what, json, [], didYouMean(json, spellings, call));
    },
    write(value, call) {
      const json = written.get(value as number);
      if (json !== undefined) return json;
      const members = flags ? splitFlags(value, descending) : undefined;
      if (!members && flags && hasOnlyBitsOf(value, descending)) return value;
      if (!members)
        return call.invalid([`a member of the enum (${listChoices([...written.keys()])})`, 'choice'], value);
      return byName && members.length > 0
        ? members
            .sort((a, b) => a - b)
            .map((member) => written.get(member))
            .join(', ')
        : value;
    },
  };
}

export const enums = defineFeature<Feature>(['t.enum'], {
  defaults: (settings) => settings.enums,
  build: (descriptor: DescriptorOf<'enum'>, _registry, coerce) => enumConverter(descriptor, coerce),
  writtenAs: (descriptor: DescriptorOf<'enum'>) => kindOfAll(buildEnumContract(descriptor).written.values()),
});
