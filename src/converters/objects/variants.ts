// Some classes show their fields only on an instance, and instances may differ. A plan that is made from one instance
// is used for another only if the two agree in every trait that the plan was made from.
import { orUndefined } from '../../contracts/class-members';
import { isSameList } from '../../contracts/equal';
import type { JsonObject } from '../../json/value';
import { isOption } from '../../types/option';
import { getMember } from './access';
import type { Plan } from './plan';

const MOST_VARIANTS = 32;

/** The plans that were made from instances, each under that instance's traits. */
export class Variants {
  /** The plan that was asked for last. It only tells which one is worth generating code for. */
  latest: Plan | undefined;
  private readonly known: { traits: readonly unknown[]; plan: Plan }[] = [];

  planFor(traits: readonly unknown[], build: () => Plan): Plan {
    const { known } = this;
    let variant = known.find((other) => isSameList(other.traits, traits));
    if (!variant) {
      variant = { traits, plan: build() };
      if (known.push(variant) > MOST_VARIANTS) known.shift();
    }
    return (this.latest = variant.plan);
  }
}

/** An instance's own fields in order, and whether each holds a function. */
export function fieldsOfInstance(instance: object): [key: string, holdsFunction: boolean][] {
  return Object.keys(instance).map((key) => [
    key,
    typeof Object.getOwnPropertyDescriptor(instance, key)!.value === 'function',
  ]);
}

/** Tells apart all that an initializer could make of a value. */
function valueTrait(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return typeof value;
  return isOption(value) ? 'option' : Object.getPrototypeOf(value);
}

/** What reading learns from a new instance: its fields, which of them can be set, and the types that they suggest. */
export function readingTraits({ arguments: passed, read, contract }: Plan, instance: object): unknown[] {
  const traits: unknown[] = [];
  for (const key of Object.keys(instance)) {
    traits.push(key);
    if (passed.some(({ member }) => member.property === key)) continue;
    const field = Object.getOwnPropertyDescriptor(instance, key)!;
    traits.push(field.writable ?? field.set !== undefined, typeof field.value === 'function');
    if (!contract.properties!.has(key)) traits.push(valueTrait(orUndefined(() => (instance as JsonObject)[key])));
  }
  for (const slot of read) {
    const { conversion, storage } = slot.member;
    if (conversion.isInferred && storage.argument === undefined) {
      traits.push(valueTrait(orUndefined(() => getMember(slot, instance))));
    }
  }
  return traits;
}
