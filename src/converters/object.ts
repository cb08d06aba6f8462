import { classOf, hidesState, isInstanceOf } from '../contracts/classes';
import type { ObjectModel } from '../contracts/object-model';
import { type ObjectShape, labelOf, remember } from '../contracts/shape';
import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import { type Holder, type Key, getOwn, isObject, isPlainObject } from '../json/value';
import { annotationsOf } from '../metadata/read';
import type { Class } from '../types/model';
import type { Binder, Bound, Direction, Read, Write } from './bound';
import { buildPlan, fieldsOf } from './build-plan';
import { wrongLength } from './list';
import { matchKeys } from './match-keys';
import { readObject, runHooks } from './object-reader';
import { writeObject } from './object-writer';
import type { Embedded, Layout, Plan } from './plan';
import { FAIL, type Run } from './run';
import { sketchModel } from './sketch';

/** Makes faster functions for a plan, or nothing. They call `plain` for whatever they do not handle. */
export interface Optimizer {
  /** How many values a converter handles before it asks. */
  readonly threshold: number;
  reader(plan: Plan, plain: Read): Read | undefined;
  writer(plan: Plan, plain: Write, afterHooks: Write): Write | undefined;
}

export interface ObjectBinder extends Binder {
  readonly optimizer: Optimizer | undefined;
}

/** Instances of one class may differ in their own fields. This many such variants keep their plan. */
const MOST_VARIANTS = 32;

/** Reads and writes a class or a `t.object` in one layout. Its plans are built on first use. */
export class ObjectConverter implements Embedded {
  readonly passing: number = 0;
  read: Read = (json, run, depth, holder, key) => this.readCounting(json, run, depth, holder, key);
  write: Write = (value, run, depth) => this.writeCounting(value, run, depth);
  private readPlan: Plan | undefined;
  private writePlan: Plan | undefined;
  /** The plan that fitted the first instance written. */
  private instancePlan: Plan | undefined;
  private overPlan: Plan | undefined;
  private reads: number = 0;
  private writes: number = 0;
  private readonly variants = new Map<string, Plan>();
  private readonly subclasses = new WeakMap<Class, Bound>();

  constructor(
    readonly shape: ObjectShape,
    private readonly binder: ObjectBinder,
    private readonly layout: Layout = {},
  ) {}

  /** For writing there may be none until an instance is at hand. */
  plan(direction: 'read'): Plan;
  plan(direction: Direction): Plan | undefined;
  plan(direction: Direction): Plan | undefined {
    if (direction === 'read') return (this.readPlan ??= this.build(true));
    if (!this.layout.outer && this.binder.resolver.needsSample(this.shape)) return undefined;
    return (this.writePlan ??= this.build(false));
  }

  parts(direction: Direction): Bound[] {
    const plan = this.plan(direction);
    const slots = (direction === 'read' ? plan?.read : plan?.written) ?? [];
    return [...slots, ...(plan?.extension ? [plan.extension] : [])].map((slot) => slot.bound);
  }

  isTransparent(value?: object): boolean {
    const { form } = value ? this.planFor(value) : this.plan('read');
    return form === 'single' || form === 'whole';
  }

  /** The plan that writes `value`, which may have fields that no other instance had. */
  planFor(value: object): Plan {
    if (this.shape.kind === 'object' || isPlainObject(value)) return (this.writePlan ??= this.build(false));
    const usual = this.instancePlan ?? this.plan('write');
    if (usual && (this.instancePlan || !usual.model.open) && !hasOtherFields(usual.model, value)) {
      return (this.instancePlan = usual);
    }
    const signature = JSON.stringify(Object.keys(value));
    let plan = this.variants.get(signature);
    if (!plan) {
      plan = this.build(false, value);
      const declared = this.plan('write');
      if (declared && this.layout.union && !(isKeyed(declared) && isKeyed(plan))) plan = sameFields(declared, plan);
      if (this.variants.size >= MOST_VARIANTS) this.variants.clear();
      this.variants.set(signature, plan);
    }
    if (!usual || usual.model.open) this.instancePlan ??= plan;
    return plan;
  }

  /** The plan for reading into an instance that exists already, which needs no way to construct. */
  planOver(target: object): Plan {
    const modelOf = (sample?: object): ObjectModel =>
      this.binder.resolver.object(this.shape, { reading: true, naming: this.layout.union?.fieldNaming, sample });
    const usual = modelOf();
    if (usual.open || hasOtherFields(usual, target)) return this.planOf(modelOf(target));
    return (this.overPlan ??= this.planOf(usual));
  }

  private planOf(model: ObjectModel): Plan {
    return buildPlan(
      model,
      this.shape,
      this.layout,
      this.binder,
      (shape, layout) => new ObjectConverter(shape, this.binder, layout),
    );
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

  private readonly learn = (instance: object): Plan => (this.readPlan = this.build(true, instance));

  private readCounting(json: unknown, run: Run, depth: number, holder?: Holder, key?: Key): unknown {
    const { optimizer } = this.binder;
    const plan = this.plan('read');
    if ((optimizer && this.reads++ < optimizer.threshold) || (plan.model.open && plan.form === 'named')) {
      return this.readPlain(json, run, depth, holder, key);
    }
    this.read = optimizer?.reader(plan, this.readPlain) ?? this.readPlain;
    return this.read(json, run, depth, holder, key);
  }

  private writeCounting(value: unknown, run: Run, depth: number): unknown {
    const { optimizer } = this.binder;
    const plan = this.instancePlan ?? this.plan('write');
    if (optimizer && (this.writes++ < optimizer.threshold || !plan || (plan.model.open && !this.instancePlan))) {
      return this.writePlain(value, run, depth);
    }
    this.write = optimizer?.writer(plan!, this.writePlain, this.writeMembers) ?? this.writePlain;
    return this.write(value, run, depth);
  }

  private readonly readPlain: Read = (json, run, depth, holder, key) => {
    const plan = this.readPlan!;
    if (plan.form === 'single' || plan.form === 'whole') {
      const placed = holder !== undefined && key !== undefined && getOwn(holder, key) === json;
      const value = readObject(
        plan,
        placed ? holder : [json],
        { keys: [placed ? key : 0] },
        run,
        depth - 1,
        this.learn,
      );
      // The field stands where the object does, so its key is no step of a path.
      return value === FAIL
        ? run.reject(run.problems.map((problem) => ({ ...problem, path: problem.path.slice(1) })))
        : value;
    }
    if (plan.form === 'named') {
      if (!isObject(json))
        return run.expected('an object', json, Array.isArray(json) ? 'For a list, declare the type as [T].' : '');
      return depth < run.maxDepth
        ? readObject(plan, json, matchKeys(plan, json, run, depth), run, depth, this.learn)
        : run.tooDeep();
    }
    const length = plan.read.length + (plan.layout.tag === undefined ? 0 : 1);
    if (!Array.isArray(json) || json.length !== length) return wrongLength(length, json, run);
    return depth < run.maxDepth ? readObject(plan, json, plan, run, depth, this.learn) : run.tooDeep();
  };

  private readonly writePlain: Write = (value, run, depth) => {
    const { shape } = this;
    if (!isObject(value))
      return run.expected(shape.kind === 'class' ? `an instance of ${labelOf(shape)}` : 'an object', value);
    const isPlain = isPlainObject(value);
    if (!isPlain && (shape.kind === 'object' || classOf(value).prototype !== shape.of.prototype)) {
      const type = classOf(value);
      const isModel =
        typeof type === 'function' && type !== Object && this.binder.resolver.isRecord({ kind: 'class', of: type });
      if (!isModel && !(shape.kind === 'class' && isInstanceOf(value, shape.of) && !this.layout.outer)) {
        return run.expected(shape.kind === 'class' ? `an instance of ${labelOf(shape)}` : 'a plain object', value);
      }
      if (shape.kind === 'class') return this.converterOf(type).write(value, run, depth);
    }
    if (isPlain || shape.kind === 'object')
      return writeObject(this.planFor(value), value, shape.kind === 'object', run, depth);
    const { beforeWrite } = (this.instancePlan ?? this.planFor(value)).model.hooks;
    // A cycle is reported before a hook could run a second time.
    if (beforeWrite.length > 0 && !run.ancestors.includes(value) && runHooks(beforeWrite, value, run) === FAIL)
      return FAIL;
    return this.writeMembers(value, run, depth);
  };

  private readonly writeMembers: Write = (value, run, depth) =>
    writeObject(this.planFor(value as object), value as object, true, run, depth);

  /** An instance is written by its own class's contract. */
  private converterOf(type: Class): Bound {
    if (!this.layout.outer) return this.binder.prepare(type, 'write');
    return remember(
      this.subclasses,
      type,
      () => new ObjectConverter({ kind: 'class', of: type }, this.binder, this.layout),
    );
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
