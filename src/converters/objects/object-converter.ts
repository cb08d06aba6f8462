import { usesToJson } from '../../contracts/classes';
import {
  type ClassDescriptor,
  type ObjectDescriptor,
  descriptorOf,
  labelOf,
  remember,
} from '../../contracts/descriptors';
import { opaqueBase } from '../../contracts/platform';
import { type Holder, type JsonObject, type Key, getOwn, isObject, isPlainObject } from '../../json/value';
import { classOf, isInstanceOf, isSameClass } from '../../metadata/identity';
import { annotationsOf } from '../../metadata/read';
import { type Call, FAIL } from '../../runtime/call';
import {
  type Direction,
  type Read,
  type Registry,
  type TypeConverter,
  type Write,
  forwarding,
} from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import { isInsideToJson, untypedWriter, writeToJson } from '../../runtime/to-json';
import type { Class } from '../../types/model';
import { wrongLength } from '../collections/list';
import type { Flatten } from './build-plan';
import { writeFiltered } from './filtered-to-json';
import { matchKeys } from './match-keys';
import { runHooks } from './member-reader';
import { type FlattenedConverter, type Placement, type Plan, isUnwrapped } from './plan';
import { ObjectPlans } from './plans';
import { readObject } from './read';
import { OWN_MEMBERS, PLAIN_FIELDS, strangerSource } from './sources';
import { refuseExtraMembers } from './subclasses';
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

/** A class with annotations is written by those, whatever `toJSON` it has. */
function wantsToJson(value: object, type: Class): boolean {
  return typeof (value as JsonObject).toJSON === 'function' && !annotationsOf(type).annotated;
}

/** Reads and writes a class or a `t.object` in one placement. */
export class ObjectConverter implements FlattenedConverter {
  readonly passing: number = 0;
  read: Read = (json, call, depth, holder, key) => this.readCounting(json, call, depth, holder, key);
  write: Write = (value, call, depth) => this.writeCounting(value, call, depth);
  readonly plans: ObjectPlans;
  /** A union's case and a flattened member must be made of members, so their `toJSON` is not asked. */
  private readonly mayUseToJson: boolean;
  private reads: number = 0;
  private writes: number = 0;
  private readonly subclasses = new WeakMap<Class, TypeConverter>();

  constructor(
    readonly descriptor: ObjectDescriptor,
    private readonly registry: ObjectRegistry,
    private readonly placement: Placement = {},
  ) {
    this.mayUseToJson = descriptor.kind === 'class' && !descriptor.members && !placement.union && !placement.outer;
    const flatten: Flatten = (inner, place) => new ObjectConverter(inner, registry, place);
    this.plans = new ObjectPlans({ descriptor, placement, registry, flatten });
  }

  plan(direction: Direction): Plan | undefined {
    return this.plans.declared(direction);
  }

  parts(direction: Direction): TypeConverter[] {
    if (direction === 'write' && this.mayUseToJson && usesToJson((this.descriptor as ClassDescriptor).of)) return [];
    const plan = this.plans.declared(direction);
    if (!plan) return [];
    const slots = [...(direction === 'read' ? plan.read : plan.written), ...(plan.extension ? [plan.extension] : [])];
    return slots.map(({ converter, member }) => ({
      ...forwarding(() => converter),
      member: `${plan.contract.label}.${member.property}`,
    }));
  }

  isTransparent(value?: object): boolean {
    if (value && this.callsToJson(value)) return !isInsideToJson(value);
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
    if (isObject(value) && this.callsToJson(value)) return this.writePlain(value, call, depth);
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
      return readObject(plans, plan, json, matchKeys(plan, json, call, depth), call, depth);
    }
    const length = plan.read.length + (plan.placement.tag === undefined ? 0 : 1);
    if (!Array.isArray(json) || json.length !== length) return wrongLength(length, json, call, false);
    return depth < call.maxDepth ? readObject(plans, plan, json, plan, call, depth) : call.tooDeep();
  };

  private readonly writePlain: Write = (value, call, depth) => {
    const { descriptor } = this;
    if (!isObject(value))
      return call.expected(
        descriptor.kind === 'class' ? `an instance of ${labelOf(descriptor)}` : 'an object',
        value,
        '',
        value !== null || !this.placement.outer,
      );
    if (isPlainObject(value))
      return writeObject(
        this.plans.forValue(value),
        value,
        descriptor.kind === 'object' ? OWN_MEMBERS : PLAIN_FIELDS,
        call,
        depth,
      );
    const type = classOf(value);
    if (descriptor.kind === 'object' || !isInstanceOf(value, descriptor.of))
      return this.writeStranger(value, type, call, depth);
    if (!isSameClass(descriptor.of, type))
      return (
        refuseExtraMembers(value, descriptor, this.registry, call) ??
        this.subclassConverter(type).write(value, call, depth)
      );
    if (this.callsToJson(value))
      return writeToJson(value, call, depth, untypedWriter(this.registry), this.writeMembers);
    const { beforeWrite } = (this.plans.declared('write') ?? this.plans.forValue(value)).contract.hooks;
    // A cycle is reported before a hook could run a second time.
    if (beforeWrite.length > 0 && !call.ancestors.includes(value) && runHooks(beforeWrite, value, call) === FAIL)
      return FAIL;
    return this.writeMembers(value, call, depth);
  };

  private readonly writeMembers: Write = (value, call, depth) => {
    const owner = value as JsonObject;
    const plan = this.plans.forValue(owner);
    if (!plan.contract.filtersToJson || typeof owner.toJSON !== 'function')
      return writeObject(plan, owner, OWN_MEMBERS, call, depth);
    const untyped = untypedWriter(this.registry);
    return writeToJson(
      owner,
      call,
      depth,
      (given) => writeFiltered(given, owner, plan, untyped, call, depth),
      () => writeObject(plan, owner, OWN_MEMBERS, call, depth),
    );
  };

  private callsToJson(value: object): boolean {
    const { of: type } = this.descriptor as ClassDescriptor;
    return this.mayUseToJson && wantsToJson(value, type) && isInstanceOf(value, type);
  }

  /** An instance of an unrelated class lends its values to the declared members, less those that its own class hides. */
  private writeStranger(value: object, type: Class, call: Call, depth: number): unknown {
    const { descriptor, registry } = this;
    const own = descriptorOf(type);
    if (wantsToJson(value, type) && !opaqueBase(type)) {
      const asPlain: Write = (plain, ...rest) =>
        writeObject(this.plans.forValue({}), plain as object, PLAIN_FIELDS, ...rest);
      return writeToJson(value, call, depth, this.writePlain, asPlain);
    }
    if (!registry.resolver.isRecord(own)) {
      return call.expected(
        descriptor.kind === 'class' ? `an instance of ${labelOf(descriptor)}` : 'a plain object',
        value,
      );
    }
    const source = strangerSource(value, own as ClassDescriptor, registry.resolver, call);
    return source === FAIL ? FAIL : writeObject(this.plans.forValue({}), value, source, call, depth);
  }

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
