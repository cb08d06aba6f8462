import { usesToJson } from '../../contracts/classes';
import type { ClassDescriptor, ObjectDescriptor } from '../../contracts/descriptors';
import { type Holder, type Key, getOwn, isObject } from '../../json/value';
import type { Call } from '../../runtime/call';
import {
  type Direction,
  type Read,
  type Registry,
  type TypeConverter,
  type Write,
  forwarding,
} from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import { isInsideToJson } from '../../runtime/to-json';
import { wrongLength } from '../collections/list';
import type { Flatten } from './build-plan';
import { matchKeys } from './match-keys';
import { readVersioned } from './migrate';
import { ObjectWriter } from './object-writer';
import { type FlattenedConverter, type Placement, type Plan, isUnwrapped } from './plan';
import { ObjectPlans } from './plans';
import { readObject } from './read';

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

/** Reads and writes a class or a `t.object` in one placement, and switches to generated code once it is hot. */
export class ObjectConverter implements FlattenedConverter {
  readonly passing: number = 0;
  read: Read = (json, call, depth, holder, key) => this.readCounting(json, call, depth, holder, key);
  write: Write = (value, call, depth) => this.writeCounting(value, call, depth);
  readonly plans: ObjectPlans;
  private readonly writer: ObjectWriter;
  private reads: number = 0;
  private writes: number = 0;

  constructor(
    readonly descriptor: ObjectDescriptor,
    private readonly registry: ObjectRegistry,
    placement: Placement = {},
  ) {
    const flatten: Flatten = (inner, place) => new ObjectConverter(inner, registry, place);
    const source = { descriptor, placement, registry, flatten };
    this.plans = new ObjectPlans(source);
    this.writer = new ObjectWriter(source, this.plans);
  }

  plan(direction: Direction): Plan | undefined {
    return this.plans.declared(direction);
  }

  parts(direction: Direction): TypeConverter[] {
    if (direction === 'write' && this.writer.mayUseToJson && usesToJson((this.descriptor as ClassDescriptor).of))
      return [];
    const plan = this.plans.declared(direction);
    if (!plan) return [];
    const slots = [...(direction === 'read' ? plan.read : plan.written), ...(plan.extension ? [plan.extension] : [])];
    // A leaf has no setup errors left to find.
    const others = slots.filter(({ converter }) => converter.parts);
    return others.map(({ converter, member }) =>
      forwarding(() => converter, `${plan.contract.label}.${member.property}`),
    );
  }

  isTransparent(value?: object): boolean {
    if (value && this.writer.callsToJson(value)) return !isInsideToJson(value);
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
    if (isObject(value) && this.writer.callsToJson(value)) return this.writer.write(value, call, depth);
    const plan = this.plans.likely('write');
    if (optimizer && (this.writes++ < optimizer.threshold || !plan)) {
      return this.writer.write(value, call, depth);
    }
    this.write = optimizer?.writer(plan!, this.writer.write, this.writer.writeMembers) ?? this.writer.write;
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
        const { label, usesToJson } = plan.contract;
        const forList = Array.isArray(json) ? 'For a list, declare the type as [T].' : '';
        return call.expected(
          'an object',
          json,
          usesToJson ? `${label} is written by its toJSON, so give it a converter.` : forList,
          !plan.placement.union,
        );
      }
      if (depth >= call.maxDepth) return call.tooDeep();
      const { migration, isPartial } = plan.contract;
      if (!migration && !isPartial)
        return readObject(plans, plan, json, matchKeys(plan, json, call, depth), call, depth);
      return readVersioned(json, plan.contract, call, depth, (current) =>
        readObject(plans, plan, current, matchKeys(plan, current, call, depth), call, depth),
      );
    }
    const length = plan.read.length + (plan.placement.tag === undefined ? 0 : 1);
    if (!Array.isArray(json) || json.length !== length) return wrongLength(length, json, call, false);
    return depth < call.maxDepth ? readObject(plans, plan, json, plan, call, depth) : call.tooDeep();
  };
}
