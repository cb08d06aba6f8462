import { remember } from '../../contracts/descriptors';
import { buildPlan } from '../../converters/objects/build-plan';
import type { Plan } from '../../converters/objects/plan';
import { type ObjectPlans, hasOtherFields } from '../../converters/objects/plans';

const usualPlans = new WeakMap<ObjectPlans, Plan>();

/** The plan for reading into an instance that exists already, which needs no way to construct. */
export function planOver(plans: ObjectPlans, target: object): Plan {
  const usual = usualPlans.get(plans)?.contract ?? plans.contract({ reading: true });
  if (usual.open || hasOtherFields(usual, target))
    return buildPlan(plans.contract({ reading: true, sample: target }), plans, plans.features);
  return remember(usualPlans, plans, () => buildPlan(usual, plans, plans.features));
}
