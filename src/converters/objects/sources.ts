// Where the values come from when an object is written.
import type { ObjectRequest } from '../../contracts/object-contract';
import type { ClassDescriptor } from '../../contracts/descriptors';
import type { ObjectContract } from '../../contracts/object-contract';
import type { ContractResolver } from '../../contracts/resolver';
import { inheritsKey } from '../../json/foreign';
import { type JsonObject, getOwn } from '../../json/value';
import { annotationsUnder } from '../../metadata/read';
import { type Call, FAIL, type Fail } from '../../runtime/call';
import { getMember } from './access';
import { runHooks } from './member-reader';
import type { Slot, ValueSource } from './plan';

/** A member is left out whatever its type says. */
export const HIDDEN_VALUE: unique symbol = Symbol.for('jsonwright.hidden');

/** An instance of the declared class, or a plain object under a `t.object`. */
export const OWN_MEMBERS: ValueSource = getMember;

/** The key under which a plain object has a member, which may be `#private`. */
export function publicName(property: string): string {
  return property.replace(/^#+/, '');
}

/** A value that is not an instance has no defaults and no getters of the class, so it may lack any member that is not required. */
function orHidden({ member }: Slot, value: unknown): unknown {
  return value === undefined && !member.required ? HIDDEN_VALUE : value;
}

/** A plain object under a declared class. */
export const PLAIN_FIELDS: ValueSource = (slot, owner) =>
  orHidden(slot, getOwn(owner, publicName(slot.member.property)));

function isHiddenBy(contract: ObjectContract, property: string, value: unknown, owner: object, call: Call): boolean {
  const member = contract.members.find((candidate) => candidate.property === property);
  if (member)
    return !member.writable || (member.writeIf !== undefined && !member.writeIf(value, owner, call.settings.context));
  // An opt-in class has no list of properties, and hides all that it does not name.
  return !contract.properties;
}

/** An instance of a class that has nothing to do with the declared type. Its hooks run first. */
export function strangerSource(
  instance: object,
  own: ClassDescriptor,
  resolver: ContractResolver,
  call: Call,
): ValueSource | Fail {
  const hasModifiers = resolver.settings.modifiers.length > 0;
  const request: ObjectRequest = { reading: false, sample: hasModifiers ? instance : undefined };
  const contract =
    hasModifiers || annotationsUnder(own.of, call.settings).annotated ? resolver.object(own, request) : undefined;
  if (contract && !call.ancestors.includes(instance) && runHooks(contract.hooks.beforeWrite, instance, call) === FAIL)
    return FAIL;
  return (slot, owner) => {
    const property = publicName(slot.member.property);
    if (contract?.hiddenProperties.includes(property)) return HIDDEN_VALUE;
    const value =
      Object.hasOwn(owner, property) || inheritsKey(owner, property) ? (owner as JsonObject)[property] : undefined;
    return contract && isHiddenBy(contract, property, value, owner, call) ? HIDDEN_VALUE : orHidden(slot, value);
  };
}
