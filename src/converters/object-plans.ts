import { hidesState } from '../contracts/classes';
import type { ObjectModel } from '../contracts/object-model';
import type { ObjectShape } from '../contracts/shape';
import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import { isPlainObject } from '../json/value';
import { annotationsOf } from '../metadata/read';
import type { Binder, Direction } from './bound';
import { buildPlan, fieldsOf } from './build-plan';
import type { Embedded, Layout, Plan } from './plan';
import { sketchModel } from './sketch';

/** Instances of one class may differ in their own fields. This many such variants keep their plan. */
const MOST_VARIANTS = 32;

/** The plans of a class or a `t.object` in one layout, each built on first use. */
export class ObjectPlans {
  private readPlan: Plan | undefined;
  private writePlan: Plan | undefined;
  /** The plan that fitted the first instance written. */
  private instancePlan: Plan | undefined;
  private readonly variants = new Map<string, Plan>();

  constructor(
    private readonly shape: ObjectShape,
    private readonly binder: Binder,
    private readonly layout: Layout,
    private readonly embed: (shape: ObjectShape, layout: Layout) => Embedded,
  ) {}

  /** Completes an open plan for reading with the fields of the first instance that was built. */
  readonly learn = (instance: object): Plan => (this.readPlan = this.build(true, instance));

  /** The plan that most values are written with, once its fields are known. */
  usualForWriting(): Plan | undefined {
    const plan = this.instancePlan ?? this.for('write');
    return plan?.model.open && !this.instancePlan ? undefined : plan;
  }

  /** For writing there may be none until an instance is at hand. */
  for(direction: 'read'): Plan;
  for(direction: Direction): Plan | undefined;
  for(direction: Direction): Plan | undefined {
    if (direction === 'read') return (this.readPlan ??= this.build(true));
    if (!this.layout.outer && this.binder.resolver.needsSample(this.shape)) return undefined;
    return (this.writePlan ??= this.build(false));
  }

  /** The plan that writes `value`, which may have fields that no other instance had. */
  forValue(value: object): Plan {
    if (this.shape.kind === 'object' || isPlainObject(value)) return (this.writePlan ??= this.build(false));
    const usual = this.instancePlan ?? this.for('write');
    if (usual && (this.instancePlan || !usual.model.open) && !hasOtherFields(usual.model, value)) {
      return (this.instancePlan = usual);
    }
    const signature = JSON.stringify(Object.keys(value));
    let plan = this.variants.get(signature);
    if (!plan) {
      plan = this.build(false, value);
      const declared = this.for('write');
      if (declared && this.layout.union && !(isKeyed(declared) && isKeyed(plan))) plan = sameFields(declared, plan);
      if (this.variants.size >= MOST_VARIANTS) this.variants.clear();
      this.variants.set(signature, plan);
    }
    if (!usual || usual.model.open) this.instancePlan ??= plan;
    return plan;
  }

  /** The plan for reading into an instance that exists already, which needs no way to construct. */
  over(target: object): Plan {
    const modelOf = (sample?: object): ObjectModel =>
      this.binder.resolver.object(this.shape, { reading: true, naming: this.layout.union?.fieldNaming, sample });
    const usual = modelOf();
    return this.planOf(usual.open || hasOtherFields(usual, target) ? modelOf(target) : usual);
  }

  private planOf(model: ObjectModel): Plan {
    return buildPlan(model, this.shape, this.layout, this.binder, this.embed);
  }

  private build(reading: boolean, sample?: object): Plan {
    const { union } = this.layout;
    const { resolver, isSketch } = this.binder;
    const model = resolver.object(this.shape, { reading: reading && !isSketch, naming: union?.fieldNaming, sample });
    if (isSketch) return this.planOf(sketchModel(model));
    if (reading && model.unreadable) throw setupError(model.unreadable);
    if (model.members.length + model.hiddenKeys.length === 0 && !model.plain && !model.open && !union) {
      if (!annotationsOf(model.type).annotated && hidesState(model.type)) {
        const remedy =
          'Put @JsonInclude on a getter or #private field, give it a converter, or add @JsonObject() if it is meant to be empty.';
        throw setupError(`${model.label} has no members, so its state would be lost. ${remedy}`);
      }
    }
    return [this.readPlan, this.writePlan].find((plan) => plan?.model === model) ?? this.planOf(model);
  }
}

function hasOtherFields({ properties }: ObjectModel, instance: object): boolean {
  if (!properties) return false;
  for (const key in instance) if (!properties.has(key) && Object.hasOwn(instance, key)) return true;
  return false;
}

/** Whether a case is an object of its own keys, so that one more key changes nothing else. */
function isKeyed(plan: Plan): boolean {
  const { union } = plan.layout;
  const unwraps = union!.unwrapFieldless || union!.encoding === 'adjacent';
  return (
    plan.form === 'named' &&
    !plan.read.some((slot) => slot.embedded && !slot.member.flatten) &&
    (!unwraps || plan.model.members.length > 0)
  );
}

/** A case whose form depends on the number or order of its fields can have only those that a reader knows of. */
function sameFields(declared: Plan, found: Plan): Plan {
  const extra = fieldsOf(found.model).find(
    ({ property }) => !declared.model.members.some((member) => member.property === property),
  );
  if (!extra) return declared;
  throw setupError(
    `${found.model.label}: the field ${quote(extra.property)} needs a decorator to have a place in this union.`,
  );
}
