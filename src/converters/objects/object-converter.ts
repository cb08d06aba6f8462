import { type ClassDescriptor, type ObjectDescriptor, descriptorOf, labelOf } from '../../contracts/descriptors';
import type { Advice } from '../../errors/issue';
import { AN_OBJECT, A_PLAIN_OBJECT, type Wanted } from '../../errors/wanted';
import { type Holder, type Key, isObject, isPlainObject } from '../../json/value';
import { classOf, isInstanceOf, isSameClass } from '../../metadata/identity';
import { once, withCopies } from '../../runtime/attempt';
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
import type { Class } from '../../types/model';
import { coerced } from '../scalars/primitives';
import type { PlanFeature } from './feature';
import { hasOnlyRows, readInPlace, readRows } from './rows';
import { matchKeys } from './match-keys';
import { runHooks } from './member-reader';
import type { Plan, Slot } from './plan';
import { ObjectPlans } from './plans';
import { readAround, readObject } from './read';
import { OWN_MEMBERS, PLAIN_FIELDS, strangerSource } from './sources';
import { refuseExtraMembers } from './subclasses';
import { writeObject } from './write';

export interface ObjectFeature extends PlanFeature {
  /** Wraps the functions of an object's converter. */
  object?(converter: ObjectConverter): void;
}

/** Reads and writes a class or a `t.object` in one placement. Features may replace its functions, also later on. */
export class ObjectConverter implements TypeConverter {
  readonly passing: number = 0;

  constructor(readonly plans: ObjectPlans) {
    const features: readonly ObjectFeature[] = plans.features;
    for (const feature of features) feature.object?.(this);
  }

  parts = (direction: Direction): readonly TypeConverter[] => {
    const plan = this.plans.declared(direction);
    return plan ? partsOfSlots(plan, direction === 'read' ? plan.read : plan.written) : [];
  };

  isTransparent = (value?: object): boolean =>
    (value ? this.plans.forValue(value) : this.plans.declared('read')).form === 'single';

  read: Read = (json, call, depth, holder, key) =>
    call.trials === undefined
      ? this.readAnew(json, call, depth, holder, key)
      : this.readInTrial(json, call, depth, holder, key);

  write: Write = (value, call, depth) =>
    call.trials?.isRepeating
      ? once(call.trials.outcomes, this, value, call, () => this.writeAnew(value, call, depth))
      : this.writeAnew(value, call, depth);

  private readInTrial(json: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    const isClass = this.plans.descriptor.kind === 'class';
    if (!call.trials!.isRepeating && !isClass) return this.readAnew(json, call, depth, holder, key);
    const read = (): unknown => this.readAnew(json, call, depth, holder, key);
    const safely = isClass ? (): unknown => withCopies(call, read) : read;
    return call.trials!.isRepeating ? once(call.trials!.outcomes, this, json, call, safely) : safely();
  }

  private readAnew(json: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    const { plans } = this;
    const plan = plans.declared('read');
    if (plan.readWith) return plan.readWith(json, call, depth, holder, key);
    if (!isInputObject(json, call)) return this.readOtherKind(json, call, depth);
    if (depth >= call.maxDepth) return call.tooDeep();
    const kept = readInPlace(plan, json, call, depth);
    if (kept !== undefined) return kept;
    if (hasOnlyRows(plan, json, call)) return readRows(plan, json, call, depth);
    if (plan.aroundRead.length === 0)
      return readObject(plans, plan, json, matchKeys(plan, json, call, depth), call, depth);
    return readAround(plan, json, call, depth, (current) =>
      readObject(plans, plan, current, matchKeys(plan, current, call, depth), call, depth),
    );
  }

  /** Decides by a value's class how it is written. */
  private writeAnew(value: unknown, call: Call, depth: number): unknown {
    const { plans } = this;
    const { descriptor, registry } = plans;
    if (!isObject(value)) return call.expected(this.expected(AN_OBJECT), value, [], value !== null || !plans.isImplied);
    if (isPlainObject(value)) {
      const source = descriptor.kind === 'object' ? OWN_MEMBERS : PLAIN_FIELDS;
      return writeObject(plans.forValue(value), value, source, call, depth);
    }
    const type = classOf(value);
    if (descriptor.kind === 'object' || !isInstanceOf(value, descriptor.of))
      return this.writeStranger(value, type, call, depth);
    if (!isSameClass(descriptor.of, type))
      return refuseExtraMembers(value, descriptor, registry, call) ?? plans.forSubclass(type).write(value, call, depth);
    const { beforeWrite } = (plans.declared('write') ?? plans.forValue(value)).contract.hooks;
    // A cycle is reported before a hook could run a second time.
    const runsHooks = beforeWrite.length > 0 && !call.ancestors.includes(value);
    return runsHooks && runHooks(beforeWrite, value, call) === FAIL ? FAIL : this.writeMembers(value, call, depth);
  }

  /** For an instance of the declared class whose hooks have run. */
  readonly writeMembers: Write = (value, call, depth) =>
    writeObject(this.plans.forValue(value as object), value as object, OWN_MEMBERS, call, depth);

  private readOtherKind(json: unknown, call: Call, depth: number): unknown {
    const { plans } = this;
    const { remedies, coerce } = plans.declared('read').contract;
    const isList = Array.isArray(json) && !remedies?.forOtherKind;
    // PHP writes an empty object as `[]`.
    if (isList && json.length === 0)
      return coerced(call, coerce, AN_OBJECT, json, 0) === FAIL ? FAIL : this.read({}, call, depth);
    const advice: Advice = isList
      ? ['For a list, declare the type as [T].', 'For a list, declare the type as `T[]`.']
      : [remedies?.forOtherKind];
    return call.expected(AN_OBJECT, json, advice, !plans.isImplied);
  }

  private expected(forPlain: Wanted): Wanted {
    const { descriptor } = this.plans;
    return descriptor.kind === 'class' ? `an instance of ${labelOf(descriptor)}` : forPlain;
  }

  /** An instance of an unrelated class lends its values to the declared members, less those that its own class hides. */
  private writeStranger(value: object, type: Class, call: Call, depth: number): unknown {
    const { resolver } = this.plans.registry;
    const own = descriptorOf(type);
    if (!resolver.isRecord(own)) return call.expected(this.expected(A_PLAIN_OBJECT), value);
    const source = strangerSource(value, own as ClassDescriptor, resolver, call);
    return source === FAIL ? FAIL : writeObject(this.plans.forValue({}), value, source, call, depth);
  }
}

/** The converters of these slots that may have setup errors left to find, each under the name of its member. */
export function partsOfSlots({ contract }: Plan, slots: readonly Slot[]): TypeConverter[] {
  return slots
    .filter(({ converter }) => converter.parts)
    .map(({ converter, member }) => forwarding(() => converter, `${contract.label}.${member.property}`));
}

/** The converter of an object that stands by itself. */
export function objectConverter(descriptor: ObjectDescriptor, registry: Registry): ObjectConverter {
  return new ObjectConverter(new ObjectPlans(descriptor, registry));
}
