import { classOf, isInstanceOf } from '../../contracts/classes';
import { type ObjectDescriptor, descriptorOf, labelOf, remember } from '../../contracts/descriptors';
import { type Holder, type Key, getOwn, isObject, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Direction, Read, Registry, TypeConverter, Write } from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import type { Class } from '../../types/model';
import { wrongLength } from '../collections/list';
import type { Flatten } from './build-plan';
import { matchKeys } from './match-keys';
import { runHooks } from './member-reader';
import { type FlattenedConverter, type Placement, type Plan, isUnwrapped } from './plan';
import { ObjectPlans } from './plans';
import { readObject } from './read';
import { writeObject } from './write';

/** Makes faster functions for a plan, or nothing. They call `plain` for whatever they do not handle. */
export interface Optimizer {
  /** How many values a converter handles before it asks. */
  readonly threshold: number;
  reader(plan: Plan, plain: Read, plans: ObjectPlans): Read | undefined;
  writer(plan: Plan, plain: Write, afterHooks: Write): Write | undefined;
}

export interface ObjectRegistry extends Registry {
  readonly optimizer: Optimizer | undefined;
}

/** Reads and writes a class or a `t.object` in one placement. */
export class ObjectConverter implements FlattenedConverter {
  readonly passing: number = 0;
  read: Read = (json, call, depth, holder, key) => this.readCounting(json, call, depth, holder, key);
  write: Write = (value, call, depth) => this.writeCounting(value, call, depth);
  readonly plans: ObjectPlans;
  private reads: number = 0;
  private writes: number = 0;
  private readonly subclasses = new WeakMap<Class, TypeConverter>();

  constructor(
    readonly descriptor: ObjectDescriptor,
    private readonly registry: ObjectRegistry,
    private readonly placement: Placement = {},
  ) {
    const flatten: Flatten = (inner, place) => new ObjectConverter(inner, registry, place);
    this.plans = new ObjectPlans({ descriptor, placement, registry, flatten });
  }

  plan(direction: Direction): Plan | undefined {
    return this.plans.declared(direction);
  }

  parts(direction: Direction): TypeConverter[] {
    const plan = this.plans.declared(direction);
    const slots = (direction === 'read' ? plan?.read : plan?.written) ?? [];
    return [...slots, ...(plan?.extension ? [plan.extension] : [])].map((slot) => slot.converter);
  }

  isTransparent(value?: object): boolean {
    return isUnwrapped(value ? this.plans.forValue(value) : this.plans.declared('read'));
  }

  private readCounting(json: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    const { optimizer } = this.registry;
    const plan = this.plans.likely('read');
    if (optimizer && (this.reads++ < optimizer.threshold || !plan))
      return this.readPlain(json, call, depth, holder, key);
    this.read = optimizer?.reader(plan!, this.readPlain, this.plans) ?? this.readPlain;
    return this.read(json, call, depth, holder, key);
  }

  private writeCounting(value: unknown, call: Call, depth: number): unknown {
    const { optimizer } = this.registry;
    const plan = this.plans.likely('write');
    if (optimizer && (this.writes++ < optimizer.threshold || !plan)) {
      return this.writePlain(value, call, depth);
    }
    this.write = optimizer?.writer(plan!, this.writePlain, this.writeMembers) ?? this.writePlain;
    return this.write(value, call, depth);
  }

  private readonly readPlain: Read = (json, call, depth, holder, key) => {
    const { plans } = this;
    const plan = plans.declared('read');
    if (isUnwrapped(plan)) {
      if (json === undefined) return call.expected('a value', json);
      // Exact digits are looked up by the container that holds them, so the real one is used where there is one.
      const isPlaced = !call.isForeign && holder !== undefined && key !== undefined && getOwn(holder, key) === json;
      return readObject(plans, plan, isPlaced ? holder : [json], { keys: [isPlaced ? key : 0] }, call, depth - 1);
    }
    if (plan.form === 'named') {
      if (!isInputObject(json, call)) {
        return call.expected('an object', json, Array.isArray(json) ? 'For a list, declare the type as [T].' : '');
      }
      if (depth >= call.maxDepth) return call.tooDeep();
      return readObject(plans, plan, json, matchKeys(plan, json, call, depth), call, depth);
    }
    const length = plan.read.length + (plan.placement.tag === undefined ? 0 : 1);
    if (!Array.isArray(json) || json.length !== length) return wrongLength(length, json, call);
    return depth < call.maxDepth ? readObject(plans, plan, json, plan, call, depth) : call.tooDeep();
  };

  private readonly writePlain: Write = (value, call, depth) => {
    const { descriptor } = this;
    if (!isObject(value))
      return call.expected(descriptor.kind === 'class' ? `an instance of ${labelOf(descriptor)}` : 'an object', value);
    const isPlain = isPlainObject(value);
    if (!isPlain && (descriptor.kind === 'object' || classOf(value).prototype !== descriptor.of.prototype)) {
      const type = classOf(value);
      const isSubclass = descriptor.kind === 'class' && !this.placement.outer && isInstanceOf(value, descriptor.of);
      if (!isSubclass && !(typeof type === 'function' && this.registry.resolver.isRecord(descriptorOf(type)))) {
        return call.expected(
          descriptor.kind === 'class' ? `an instance of ${labelOf(descriptor)}` : 'a plain object',
          value,
        );
      }
      if (descriptor.kind === 'class') return this.subclassConverter(type).write(value, call, depth);
    }
    if (isPlain || descriptor.kind === 'object')
      return writeObject(this.plans.forValue(value), value, descriptor.kind === 'object', call, depth);
    const { beforeWrite } = (this.plans.declared('write') ?? this.plans.forValue(value)).contract.hooks;
    // A cycle is reported before a hook could run a second time.
    if (beforeWrite.length > 0 && !call.ancestors.includes(value) && runHooks(beforeWrite, value, call) === FAIL)
      return FAIL;
    return this.writeMembers(value, call, depth);
  };

  private readonly writeMembers: Write = (value, call, depth) =>
    writeObject(this.plans.forValue(value as object), value as object, true, call, depth);

  /** An instance is written by its own class's contract. */
  private subclassConverter(type: Class): TypeConverter {
    if (!this.placement.outer) return this.registry.prepare(type, 'write');
    return remember(
      this.subclasses,
      type,
      () => new ObjectConverter({ kind: 'class', of: type }, this.registry, this.placement),
    );
  }
}
