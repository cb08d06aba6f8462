import type { ObjectDescriptor } from '../../contracts/descriptors';
import type { ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import type { Plan } from '../../converters/objects/plan';
import { ObjectPlans } from '../../converters/objects/plans';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import type { Registry } from '../../runtime/converter';
import type { CasePlan, Placement, UnionSettings } from '../placements/case';
import { caseFeature } from './case-feature';
import { fieldsOf } from './fields';

/** Whether a case is an object of its own keys, so that one more key changes nothing else. */
function isKeyed(plan: CasePlan, union: UnionSettings): boolean {
  const unwraps = union.unwrapFieldless || union.encoding === 'adjacent';
  return plan.form === 'named' && !plan.unwrapped?.readable && (!unwraps || plan.contract.members.length > 0);
}

/** A case whose form depends on the number or order of its fields can have only those that a reader knows of. */
function sameFields(declared: Plan, found: Plan): Plan {
  const extra = fieldsOf(found.contract).find(
    ({ property }) => !declared.contract.members.some((member) => member.property === property),
  );
  if (!extra) return declared;
  throw setupError(
    `${found.contract.label}: the field ${quote(extra.property)} needs a decorator to have a place in this union.`,
  );
}

/** The plans of a class or a `t.object` as a case of a union. */
export class CasePlans extends ObjectPlans {
  override readonly isImplied: boolean = true;

  constructor(
    descriptor: ObjectDescriptor,
    registry: Registry,
    private readonly placement: Placement,
  ) {
    super(descriptor, registry, caseFeature(placement));
  }

  override contract(request: ObjectRequest): ObjectContract {
    return super.contract({ ...request, naming: this.placement.union.fieldNaming });
  }

  protected override variant(value: object): Plan {
    const [declared, found] = [this.declared('write'), super.variant(value)];
    const isFixed = declared && ![declared, found].every((plan) => isKeyed(plan, this.placement.union));
    return isFixed ? sameFields(declared, found) : found;
  }
}
