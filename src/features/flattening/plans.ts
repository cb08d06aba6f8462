import { type ObjectDescriptor, remember } from '../../contracts/descriptors';
import type { ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import type { PlanFeature } from '../../converters/objects/feature';
import { type KeySet, KeySets } from '../../converters/objects/key-sets';
import { ObjectConverter } from '../../converters/objects/object-converter';
import { ObjectPlans } from '../../converters/objects/plans';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Class } from '../../types/model';
import type { FlattenedPlace } from './place';

/** A flattened object sees its parent's keys, and leaves them to the parent. */
class SharedKeySets extends KeySets {
  protected override match(sent: readonly string[]): KeySet {
    return { ...super.match(sent), unknown: undefined, skipped: [], mayHaveMetadata: false };
  }
}

const SHARING_KEYS: PlanFeature = {
  plan(plan) {
    plan.keySets = new SharedKeySets(plan.table, plan.keys);
  },
};

function withPrefix(contract: ObjectContract, prefix: string): ObjectContract {
  const prefixed = (key: string): string => prefix + key;
  const members = contract.members.map((member) => ({
    ...member,
    name: prefixed(member.name),
    aliases: member.aliases.map(prefixed),
  }));
  return { ...contract, members, hiddenKeys: contract.hiddenKeys.map(prefixed) };
}

export class FlattenedPlans extends ObjectPlans implements FlattenedPlace {
  override readonly isImplied: boolean = true;
  private readonly contracts = new WeakMap<ObjectContract, ObjectContract>();
  private readonly subclasses = new WeakMap<Class, TypeConverter>();

  constructor(
    descriptor: ObjectDescriptor,
    registry: Registry,
    readonly prefix: string,
    readonly outer: readonly ObjectDescriptor[],
  ) {
    super(descriptor, registry, SHARING_KEYS);
    // The parent must know these keys before it has seen an instance.
    this.needsSample = false;
  }

  /** The plans of another type in the same place. */
  forOther(descriptor: ObjectDescriptor): FlattenedPlans {
    return new FlattenedPlans(descriptor, this.registry, this.prefix, this.outer);
  }

  override forSubclass(type: Class): TypeConverter {
    return remember(this.subclasses, type, () => new ObjectConverter(this.forOther({ kind: 'class', of: type })));
  }

  protected override contract(request: ObjectRequest): ObjectContract {
    const contract = super.contract(request);
    return this.prefix ? remember(this.contracts, contract, () => withPrefix(contract, this.prefix)) : contract;
  }
}
