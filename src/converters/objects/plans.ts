import type { ObjectDescriptor } from '../../contracts/descriptors';
import type { Draft } from '../../contracts/feature';
import type { ObjectContract, ObjectRequest } from '../../contracts/object-contract';
import { setupError } from '../../errors/json-error';
import { isPlainObject } from '../../json/value';
import type { Direction, Registry, TypeConverter } from '../../runtime/converter';
import type { Class } from '../../types/model';
import { buildPlan } from './build-plan';
import type { PlanFeature } from './feature';
import { stateWouldBeLost } from './hidden-state';
import { type Plan, type Plans, awaitsInstance } from './plan';
import { Variants, fieldsOfInstance, readingTraits } from './variants';

/** The plans of an object that stands by itself. A feature that places objects otherwise extends this. */
export class ObjectPlans implements Plans {
  readonly isImplied: boolean = false;
  readonly features: readonly PlanFeature[];
  private readPlan: Plan | undefined;
  private writePlan: Plan | undefined;
  /** Whether writing can learn the fields only from the instance at hand. */
  protected needsSample: boolean;
  private readonly readVariants = new Variants();
  private readonly writeVariants = new Variants();

  /** `placement` is what the place adds to each plan. It goes before the features of the class. */
  constructor(
    readonly descriptor: ObjectDescriptor,
    readonly registry: Registry,
    placement?: PlanFeature,
  ) {
    const own = registry.resolver.featuresOf(descriptor);
    this.features = placement ? [placement, ...own] : own;
    this.needsSample = registry.resolver.needsSample(descriptor);
  }

  declared(direction: 'read'): Plan;
  declared(direction: Direction): Plan | undefined;
  declared(direction: Direction): Plan | undefined {
    if (direction === 'read') return (this.readPlan ??= this.build(true));
    return this.needsSample ? undefined : (this.writePlan ??= this.build(false));
  }

  /** The plan that the next value will probably get, if that can be told yet. */
  likely(direction: Direction): Plan | undefined {
    const declared = this.declared(direction);
    if (declared && !(direction === 'read' ? awaitsInstance(declared) : declared.contract.open)) return declared;
    return (direction === 'read' ? this.readVariants : this.writeVariants).latest;
  }

  completedBy(instance: object): Plan {
    const traits = readingTraits(this.declared('read'), instance);
    return this.readVariants.planFor(traits, () => this.build(true, instance));
  }

  forValue(value: object): Plan {
    const isPlain = this.descriptor.kind === 'object' || isPlainObject(value);
    const plan = isPlain ? (this.writePlan ??= this.build(false)) : this.forInstance(value);
    if (plan.losesState) throw stateWouldBeLost(plan.contract);
    return plan;
  }

  /** The converter for an instance of a subclass, which is written by its own class's contract. */
  forSubclass(type: Class): TypeConverter {
    return this.registry.prepare(type, 'write');
  }

  contract(request: ObjectRequest): ObjectContract {
    return this.registry.contractOf(this.descriptor, request);
  }

  /** The plan for the instances that have the fields of `value`. */
  protected variant(value: object): Plan {
    const plan: Draft<Plan> = this.build(false, value);
    plan.fields = new Map(fieldsOfInstance(value));
    return plan;
  }

  private forInstance(value: object): Plan {
    const declared = this.declared('write');
    if (declared && !declared.contract.open && !hasOtherFields(declared.contract, value)) return declared;
    return this.writeVariants.planFor(fieldsOfInstance(value).flat(), () => this.variant(value));
  }

  private build(reading: boolean, sample?: object): Plan {
    const contract = this.contract({ reading, sample });
    const known = [this.readPlan, this.writePlan].find((plan) => plan?.contract === contract);
    const plan = known ?? buildPlan(contract, this, this.features);
    const { obstacle } = plan.creation;
    if (reading && obstacle) throw setupError(`${contract.label}: ${obstacle.reason}. ${obstacle.remedy}`);
    // For writing, an instance may yet show fields that a new one lacks.
    if (reading && plan.losesState) throw stateWouldBeLost(contract);
    return plan;
  }
}

export function hasOtherFields({ properties, setters = [] }: ObjectContract, instance: object): boolean {
  for (const key of setters) if (Object.hasOwn(instance, key)) return true;
  if (!properties) return false;
  for (const key in instance) if (!properties.has(key) && Object.hasOwn(instance, key)) return true;
  return false;
}
