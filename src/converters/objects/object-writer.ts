import { type ClassDescriptor, descriptorOf, labelOf, remember } from '../../contracts/descriptors';
import { refuseBackingRecord } from '../../contracts/backing';
import { opaqueBase } from '../../contracts/platform';
import { checkSchemaClass } from '../../contracts/schema-class';
import { type JsonObject, isObject, isPlainObject } from '../../json/value';
import { classOf, isInstanceOf, isSameClass } from '../../metadata/identity';
import { annotationsUnder } from '../../metadata/read';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter, Write } from '../../runtime/converter';
import { filtering, untypedWriter, writeToJson } from '../../runtime/to-json';
import type { Class } from '../../types/model';
import type { PlanSource } from './build-plan';
import { writeFiltered } from './filtered-to-json';
import { runHooks } from './member-reader';
import type { ObjectPlans } from './plans';
import { OWN_MEMBERS, PLAIN_FIELDS, type ValueSource, strangerSource } from './sources';
import { refuseExtraMembers } from './subclasses';
import { writeObject } from './write';

/** A class with annotations is written by those, whatever `toJSON` it has. */
function wantsToJson(value: object, type: Class, { registry }: PlanSource): boolean {
  return typeof (value as JsonObject).toJSON === 'function' && !annotationsUnder(type, registry.settings).annotated;
}

/** Decides by a value's class how it is written under a declared class or `t.object`. `write.ts` then does the writing. */
export class ObjectWriter {
  /** A union's case and a flattened member must be made of members, so their `toJSON` is not asked. */
  readonly mayUseToJson: boolean;
  private isChecked: boolean = false;
  private readonly flattenedSubclasses = new WeakMap<Class, TypeConverter>();

  constructor(
    private readonly source: PlanSource,
    private readonly plans: ObjectPlans,
  ) {
    const { descriptor, placement } = source;
    this.mayUseToJson = descriptor.kind === 'class' && !descriptor.members && !placement.union && !placement.outer;
  }

  readonly write: Write = (value, call, depth) => {
    const { descriptor, placement, registry } = this.source;
    if (!isObject(value))
      return call.expected(this.expected('an object'), value, '', value !== null || !placement.outer);
    if (isPlainObject(value)) {
      const source = descriptor.kind === 'object' ? OWN_MEMBERS : PLAIN_FIELDS;
      return writeObject(this.plans.forValue(value), value, source, call, depth);
    }
    const type = classOf(value);
    if (descriptor.kind === 'object' || !isInstanceOf(value, descriptor.of))
      return this.writeStranger(value, type, call, depth);
    if (isSameClass(descriptor.of, type)) return this.writeInstance(value, call, depth);
    return (
      refuseExtraMembers(value, descriptor, registry, call) ?? this.subclassConverter(type).write(value, call, depth)
    );
  };

  /** For an instance of the declared class whose hooks have run. */
  readonly writeMembers: Write = (value, call, depth) => {
    const owner = value as JsonObject;
    const plan = this.plans.forValue(owner);
    if (plan.contract.wrappedKeys) refuseBackingRecord(plan.contract, owner);
    if (!plan.contract.filtersToJson || typeof owner.toJSON !== 'function')
      return writeObject(plan, owner, OWN_MEMBERS, call, depth);
    const writeGiven: Write = (given) =>
      writeFiltered(given, owner, plan, untypedWriter(this.source.registry), call, depth);
    return writeToJson(owner, call, depth, filtering(writeGiven, owner, this.source.registry), () =>
      writeObject(plan, owner, OWN_MEMBERS, call, depth),
    );
  };

  callsToJson(value: object): boolean {
    const { of: type } = this.source.descriptor as ClassDescriptor;
    return this.mayUseToJson && wantsToJson(value, type, this.source) && isInstanceOf(value, type);
  }

  private expected(forPlain: string): string {
    const { descriptor } = this.source;
    return descriptor.kind === 'class' ? `an instance of ${labelOf(descriptor)}` : forPlain;
  }

  private writeInstance(value: object, call: Call, depth: number): unknown {
    const { registry } = this.source;
    if (this.callsToJson(value)) {
      if (!this.isChecked) checkSchemaClass(classOf(value));
      this.isChecked = true;
      return writeToJson(value, call, depth, filtering(untypedWriter(registry), value, registry), this.writeMembers);
    }
    const { beforeWrite } = (this.plans.declared('write') ?? this.plans.forValue(value)).contract.hooks;
    // A cycle is reported before a hook could run a second time.
    const runsHooks = beforeWrite.length > 0 && !call.ancestors.includes(value);
    return runsHooks && runHooks(beforeWrite, value, call) === FAIL ? FAIL : this.writeMembers(value, call, depth);
  }

  /** An instance of an unrelated class lends its values to the declared members, less those that its own class hides. */
  private writeStranger(value: object, type: Class, call: Call, depth: number): unknown {
    const { resolver } = this.source.registry;
    const lending = (source: ValueSource): unknown => writeObject(this.plans.forValue({}), value, source, call, depth);
    if (wantsToJson(value, type, this.source) && !opaqueBase(type))
      return writeToJson(value, call, depth, filtering(this.write, value, this.source.registry, false), () =>
        lending(PLAIN_FIELDS),
      );
    const own = descriptorOf(type);
    if (!resolver.isRecord(own)) return call.expected(this.expected('a plain object'), value);
    const source = strangerSource(value, own as ClassDescriptor, resolver, call);
    return source === FAIL ? FAIL : lending(source);
  }

  /** An instance of a subclass is written by its own class's contract. */
  private subclassConverter(type: Class): TypeConverter {
    const { placement, registry, flatten } = this.source;
    if (!placement.outer) return registry.prepare(type, 'write');
    return remember(this.flattenedSubclasses, type, () => flatten({ kind: 'class', of: type }, placement));
  }
}
