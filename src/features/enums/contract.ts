import type { DescriptorOf } from '../../contracts/descriptors';
import { applyNaming } from '../../contracts/naming';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import { getOwn, isObject } from '../../json/value';

type EnumValue = string | number;

export interface EnumContract {
  /** What is written for each value. */
  readonly written: ReadonlyMap<EnumValue, EnumValue>;
  /** The value of everything that is read. */
  readonly read: ReadonlyMap<unknown, EnumValue>;
  readonly byName: boolean;
}

export function buildEnumContract(descriptor: DescriptorOf<'enum'>): EnumContract {
  const { members, names = {}, naming, flags, fallback } = descriptor;
  if (!isObject(members)) throw setupError('t.enum takes an enum.');
  // A numeric enum also maps each number back to its name.
  const entries = Object.entries(members).filter(
    ([key, value]) =>
      typeof value === 'number' ||
      (typeof value === 'string' && !(typeof getOwn(members, value) === 'number' && `${members[value]}` === key)),
  );
  const numeric = entries.some(([, value]) => typeof value === 'number');
  const byName = descriptor.as ? descriptor.as === 'name' : numeric || descriptor.names !== undefined;
  const written = new Map<EnumValue, EnumValue>();
  const read = new Map<unknown, EnumValue>();
  const faults = Object.keys(names)
    .filter((key) => !entries.some(([name]) => name === key))
    .map((key) => `names has ${quote(key)}, which is not a member.`);
  for (const [key, value] of entries) {
    const spellings = [getOwn(names, key) ?? applyNaming(naming, key)].flat() as string[];
    if (!written.has(value)) written.set(value, byName ? spellings[0]! : value);
    // .NET writes a numeric enum either way, and a name cannot be mistaken for a number.
    for (const json of typeof value === 'number' ? [...spellings, value] : byName ? spellings : [value]) {
      if ((read.get(json) ?? value) !== value) faults.push(`two members are both ${quote(json)} in JSON.`);
      read.set(json, value);
    }
    if (flags && (!Number.isSafeInteger(value) || spellings.some((name) => /,|^\s|\s$|^$/.test(name)))) {
      faults.push(`the flag ${quote(key)} needs an integer value and a name without a comma or outer spaces.`);
    }
  }
  if (fallback !== undefined && !written.has(fallback)) faults.push(`the fallback ${quote(fallback)} is not a member.`);
  if (faults.length > 0) throw setupError(...faults.map((fault) => `t.enum: ${fault}`));
  return { written, read, byName };
}
