import { type ObjectDescriptor, remember } from '../../contracts/descriptors';
import type { ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import type { PlanFeature } from '../../converters/objects/feature';
import { type KeySet, KeySets } from '../../converters/objects/key-sets';
import type { KeyTable } from '../../converters/objects/key-table';
import { ObjectConverter } from '../../converters/objects/object-converter';
import type { Plan } from '../../converters/objects/plan';
import { ObjectPlans } from '../../converters/objects/plans';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Class } from '../../types/model';
import type { FlattenedPlace } from '../placements/flattened';

/** A flattened object sees its parent's keys, and leaves them to the parent. */
class SharedKeySets extends KeySets {
  constructor(
    { table, keys }: Plan,
    private readonly parent: KeyTable,
  ) {
    super(table, keys);
  }

  protected override match(sent: readonly string[]): KeySet {
    const set = super.match(sent);
    const strangers = set.unknown!.filter((key) => !this.parent.isClaimed(key));
    return { ...set, unknown: undefined, strangers, skipped: [], mayHaveMetadata: false };
  }
}

function sharingKeys(parent: KeyTable): PlanFeature {
  return {
    plan(plan) {
      plan.keySets = new SharedKeySets(plan, parent);
    },
  };
}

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
    private readonly parent: KeyTable,
  ) {
    super(descriptor, registry, sharingKeys(parent));
    // The parent must know these keys before it has seen an instance.
    this.needsSample = false;
  }

  /** The plans of another type in the same place. */
  forOther(descriptor: ObjectDescriptor): FlattenedPlans {
    return new FlattenedPlans(descriptor, this.registry, this.prefix, this.outer, this.parent);
  }

  override forSubclass(type: Class): TypeConverter {
    return remember(this.subclasses, type, () => new ObjectConverter(this.forOther({ kind: 'class', of: type })));
  }

  override contract(request: ObjectRequest): ObjectContract {
    const contract = super.contract(request);
    return this.prefix ? remember(this.contracts, contract, () => withPrefix(contract, this.prefix)) : contract;
  }
}
