import { classOf, isInstanceOf } from '../contracts/classes';
import { type ObjectShape, labelOf, remember, shapeOf } from '../contracts/shape';
import { type Holder, type Key, getOwn, isObject, isPlainObject } from '../json/value';
import type { Class } from '../types/model';
import type { Binder, Bound, Direction, Read, Write } from './bound';
import { wrongLength } from './list';
import { matchKeys } from './match-keys';
import { ObjectPlans } from './object-plans';
import { readObject, runHooks } from './object-reader';
import { writeObject } from './object-writer';
import type { Embedded, Layout, Plan } from './plan';
import { FAIL, type Run } from './run';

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

/** Reads and writes a class or a `t.object` in one layout. */
export class ObjectConverter implements Embedded {
  readonly passing: number = 0;
  read: Read = (json, run, depth, holder, key) => this.readCounting(json, run, depth, holder, key);
  write: Write = (value, run, depth) => this.writeCounting(value, run, depth);
  readonly plans: ObjectPlans;
  private reads: number = 0;
  private writes: number = 0;
  private readonly subclasses = new WeakMap<Class, Bound>();

  constructor(
    readonly shape: ObjectShape,
    private readonly binder: ObjectBinder,
    private readonly layout: Layout = {},
  ) {
    this.plans = new ObjectPlans(shape, binder, layout, (inner, place) => new ObjectConverter(inner, binder, place));
  }

  plan(direction: Direction): Plan | undefined {
    return this.plans.for(direction);
  }

  parts(direction: Direction): Bound[] {
    const plan = this.plans.for(direction);
    const slots = (direction === 'read' ? plan?.read : plan?.written) ?? [];
    return [...slots, ...(plan?.extension ? [plan.extension] : [])].map((slot) => slot.bound);
  }

  isTransparent(value?: object): boolean {
    const { form } = value ? this.plans.forValue(value) : this.plans.for('read');
    return form === 'single' || form === 'whole';
  }

  private readCounting(json: unknown, run: Run, depth: number, holder?: Holder, key?: Key): unknown {
    const { optimizer } = this.binder;
    const plan = this.plans.for('read');
    if ((optimizer && this.reads++ < optimizer.threshold) || (plan.model.open && plan.form === 'named')) {
      return this.readPlain(json, run, depth, holder, key);
    }
    this.read = optimizer?.reader(plan, this.readPlain) ?? this.readPlain;
    return this.read(json, run, depth, holder, key);
  }

  private writeCounting(value: unknown, run: Run, depth: number): unknown {
    const { optimizer } = this.binder;
    const plan = this.plans.usualForWriting();
    if (optimizer && (this.writes++ < optimizer.threshold || !plan)) {
      return this.writePlain(value, run, depth);
    }
    this.write = optimizer?.writer(plan!, this.writePlain, this.writeMembers) ?? this.writePlain;
    return this.write(value, run, depth);
  }

  private readonly readPlain: Read = (json, run, depth, holder, key) => {
    const plan = this.plans.for('read');
    if (plan.form === 'single' || plan.form === 'whole') {
      const placed = holder !== undefined && key !== undefined && getOwn(holder, key) === json;
      const value = readObject(
        plan,
        placed ? holder : [json],
        { keys: [placed ? key : 0] },
        run,
        depth - 1,
        this.plans.learn,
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
        ? readObject(plan, json, matchKeys(plan, json, run, depth), run, depth, this.plans.learn)
        : run.tooDeep();
    }
    const length = plan.read.length + (plan.layout.tag === undefined ? 0 : 1);
    if (!Array.isArray(json) || json.length !== length) return wrongLength(length, json, run);
    return depth < run.maxDepth ? readObject(plan, json, plan, run, depth, this.plans.learn) : run.tooDeep();
  };

  private readonly writePlain: Write = (value, run, depth) => {
    const { shape } = this;
    if (!isObject(value))
      return run.expected(shape.kind === 'class' ? `an instance of ${labelOf(shape)}` : 'an object', value);
    const isPlain = isPlainObject(value);
    if (!isPlain && (shape.kind === 'object' || classOf(value).prototype !== shape.of.prototype)) {
      const type = classOf(value);
      const isSubclass = shape.kind === 'class' && !this.layout.outer && isInstanceOf(value, shape.of);
      if (!isSubclass && !(typeof type === 'function' && this.binder.resolver.isRecord(shapeOf(type)))) {
        return run.expected(shape.kind === 'class' ? `an instance of ${labelOf(shape)}` : 'a plain object', value);
      }
      if (shape.kind === 'class') return this.converterOf(type).write(value, run, depth);
    }
    if (isPlain || shape.kind === 'object')
      return writeObject(this.plans.forValue(value), value, shape.kind === 'object', run, depth);
    const { beforeWrite } = (this.plans.usualForWriting() ?? this.plans.forValue(value)).model.hooks;
    // A cycle is reported before a hook could run a second time.
    if (beforeWrite.length > 0 && !run.ancestors.includes(value) && runHooks(beforeWrite, value, run) === FAIL)
      return FAIL;
    return this.writeMembers(value, run, depth);
  };

  private readonly writeMembers: Write = (value, run, depth) =>
    writeObject(this.plans.forValue(value as object), value as object, true, run, depth);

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
