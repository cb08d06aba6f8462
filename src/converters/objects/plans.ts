import { hidesState } from '../../contracts/classes';
import type { ObjectContract } from '../../contracts/object-contract';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import { isPlainObject } from '../../json/value';
import { annotationsOf } from '../../metadata/read';
import type { Direction } from '../../runtime/converter';
import { dryRunContract } from '../../runtime/dry-run';
import { type PlanSource, buildPlan, fieldsOf } from './build-plan';
import { type Plan, awaitsInstance } from './plan';
import { Variants, fieldsOfInstance, readingTraits } from './variants';

/** The plans of a class or a `t.object` in one placement. Which one a value gets depends on that value alone. */
export class ObjectPlans {
  private readPlan: Plan | undefined;
  private writePlan: Plan | undefined;
  private overPlan: Plan | undefined;
  /** Whether writing can learn the fields only from the instance at hand. */
  private readonly needsSample: boolean;
  private readonly readVariants = new Variants();
  private readonly writeVariants = new Variants();

  constructor(private readonly source: PlanSource) {
    this.needsSample = !source.placement.outer && source.registry.resolver.needsSample(source.descriptor);
  }

  /** The plan that the class alone gives. For writing there may be none. */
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

  /** The plan that reads the other members of an instance that was just built from its arguments. */
  completedBy(instance: object): Plan {
    const traits = readingTraits(this.declared('read'), instance);
    return this.readVariants.planFor(traits, () => this.build(true, instance));
  }

  /** The plan that writes `value`, which may have fields that the class does not show. */
  forValue(value: object): Plan {
    const isPlain = this.source.descriptor.kind === 'object' || isPlainObject(value);
    const plan = isPlain ? (this.writePlan ??= this.build(false)) : this.forInstance(value);
    if (plan.losesState) throw stateWouldBeLost(plan.contract);
    return plan;
  }

  private forInstance(value: object): Plan {
    const declared = this.declared('write');
    if (declared && !declared.contract.open && !hasOtherFields(declared.contract, value)) return declared;
    const fields = fieldsOfInstance(value);
    return this.writeVariants.planFor(fields.flat(), () => {
      const plan = { ...this.build(false, value), fields: new Map(fields) };
      const isFixed = declared && this.source.placement.union && !(isKeyed(declared) && isKeyed(plan));
      return isFixed ? sameFields(declared, plan) : plan;
    });
  }

  /** The plan for reading into an instance that exists already, which needs no way to construct. */
  over(target: object): Plan {
    const usual = this.overPlan?.contract ?? this.contract(true);
    if (usual.open || hasOtherFields(usual, target)) return buildPlan(this.contract(true, target), this.source);
    return (this.overPlan ??= buildPlan(usual, this.source));
  }

  private contract(reading: boolean, sample?: object): ObjectContract {
    const { descriptor, placement, registry } = this.source;
    return registry.resolver.object(descriptor, { reading, naming: placement.union?.fieldNaming, sample });
  }

  private build(reading: boolean, sample?: object): Plan {
    const { source } = this;
    if (source.registry.isDryRun) return buildPlan(dryRunContract(this.contract(false, sample)), source);
    const contract = this.contract(reading, sample);
    // A case may consist of nothing but a getter for its tag.
    const isOnlyTag = source.placement.tagMember?.readable === false && contract.members.length === 1;
    if (reading && contract.creation.obstacle && !isOnlyTag) throw setupError(contract.creation.obstacle);
    if (contract.usesToJson && source.placement.outer) {
      throw setupError(
        `${contract.label} has a toJSON, so it cannot be flattened. Add @JsonObject() to use its members.`,
      );
    }
    const losesState = !source.placement.union && seemsToHideState(contract);
    // For writing, an instance may yet show fields that a new one lacks.
    if (losesState && reading) throw stateWouldBeLost(contract);
    const known = [this.readPlan, this.writePlan].find((plan) => plan?.contract === contract);
    return known ?? Object.assign(buildPlan(contract, source), { losesState });
  }
}

function seemsToHideState({ members, hiddenKeys, plain, open, type, filtersToJson }: ObjectContract): boolean {
  if (members.length + hiddenKeys.length > 0 || plain || open || filtersToJson) return false;
  const { annotated, isStrict, source, mayBeEmpty } = annotationsOf(type);
  // Without useDefineForClassFields, nothing at run time shows the fields of a class that was built without the plug-in.
  return isStrict ? !source && !mayBeEmpty : !annotated && hidesState(type);
}

function stateWouldBeLost({ label, type }: ObjectContract): Error {
  if (annotationsOf(type).isStrict) {
    return setupError(
      `${label} is strict, but shows no members at run time. Build with jsonwright/plugin, run "jsonwright check --fix", or add @JsonObject() if it is meant to be empty.`,
    );
  }
  const remedy =
    'Put @JsonInclude on each getter, #private field or field without an initializer, give it a converter, or add @JsonObject() if it is meant to be empty.';
  return setupError(`${label} has no members, so its state would be lost. ${remedy}`);
}

function hasOtherFields({ properties, setters = [] }: ObjectContract, instance: object): boolean {
  for (const key of setters) if (Object.hasOwn(instance, key)) return true;
  if (!properties) return false;
  for (const key in instance) if (!properties.has(key) && Object.hasOwn(instance, key)) return true;
  return false;
}

/** Whether a case is an object of its own keys, so that one more key changes nothing else. */
function isKeyed(plan: Plan): boolean {
  const { union } = plan.placement;
  const unwraps = union!.unwrapFieldless || union!.encoding === 'adjacent';
  return (
    plan.form === 'named' &&
    !plan.read.some((slot) => slot.flattened && slot.member.role !== 'flattened') &&
    (!unwraps || plan.contract.members.length > 0)
  );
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
