// The seams of a plan. They run once for a class in one placement, in the order in which they stand here.
import type { ContractFeature, Draft } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Plan, Plans, Slot } from './plan';

/** What a feature has at hand while it edits a plan. */
export interface PlanWork {
  readonly plans: Plans;
  readonly registry: Registry;
  /** The members that are to get a slot. */
  members: readonly Member[];
  readonly faults: string[];
}

export interface PlanFeature extends ContractFeature {
  /** Chooses the form, and the members that have a place in it. */
  form?(plan: Draft<Plan>, work: PlanWork): void;
  /** The converter of a member, if that is not its type's. `registry` is the one for this object's members. */
  memberConverter?(member: Member, plan: Plan, registry: Registry, work: PlanWork): TypeConverter | undefined;
  /** Edits a slot: wraps its converter, or gives it a route. `own` is the member's converter without any wrapper. */
  slot?(slot: Draft<Slot>, plan: Plan, own: TypeConverter, work: PlanWork): void;
  /** Enters keys into the table, and adds steps. */
  plan?(plan: Draft<Plan>, work: PlanWork): void;
}
