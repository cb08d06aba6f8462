import { isPlainObject } from '../json/value';
import type { Access, MemberAnnotations } from '../metadata/annotations';
import type { Annotations } from '../metadata/read';
import type { Class, Type } from '../types/model';
import { isOption } from '../types/option';
import { t } from '../types/t';
import { builtInBase, classOf, prototypeProperties } from './classes';
import { ANY } from './shape';

/** A property that may become a member. */
export interface Candidate extends MemberAnnotations {
  readonly property: string;
  readonly accessor: boolean;
  readonly canGet: boolean;
  readonly canSet: boolean;
}

const NO_VALUE = /^(Object|Function|Promise|Symbol)$/;

/** The type that a `design:type` stands for, if it says anything. */
export function reflectedType(reflected: unknown): Type | undefined {
  return typeof reflected === 'function' && !NO_VALUE.test(reflected.name) ? (reflected as Class) : undefined;
}

export function initializerType(value: unknown): Type | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === 'object' && isOption(value)) return t.option(ANY);
  return isPlainObject(value) ? undefined : reflectedType(classOf(Object(value) as object));
}

/** An error's own properties are not enumerable, and must stay so when read. */
function errorAccess(property: string): Access {
  return {
    get: (error) => (error as Record<string, unknown>)[property],
    set: (error, value) => Object.defineProperty(error, property, { value, writable: true, configurable: true }),
  };
}

/** Fields in declaration order: the instance's own, with decorated ones that it lacks put beside their neighbours. */
function orderFields(own: string[], decorated: [string, MemberAnnotations][]): string[] {
  const fields = [...own];
  let previous = -1;
  for (const [property, { position }] of decorated) {
    const index = fields.indexOf(property);
    if (index >= 0) previous = index;
    else {
      if (position) previous = Math.max(previous, fields.indexOf(own[position - 1]!));
      fields.splice(++previous, 0, property);
    }
  }
  return fields;
}

/** Every property that could be a member, in the order of writing: fields, then accessors. */
export function discover(
  type: Class,
  annotations: Annotations,
  instances: readonly object[],
  also: readonly string[],
): Candidate[] {
  const inherited = prototypeProperties(type);
  const ownKeys = [...new Set(instances.flatMap(Object.keys))];
  const isAccessor = (property: string): boolean =>
    !ownKeys.includes(property) && inherited.has(property) && !('value' in inherited.get(property)!);
  const named = new Map<string, MemberAnnotations>();
  const isError = builtInBase(type) === 'Error';
  for (const property of isError ? ['name', 'message', 'cause'] : []) {
    const access = isAccessor(property) ? undefined : errorAccess(property);
    named.set(property, { included: true, access, reflected: property === 'cause' ? undefined : String });
  }
  if (isError) named.set('stack', { ignore: 'always' });
  // Without an instance, the arguments' order is the best guess at that of undecorated fields.
  if (instances.length === 0 && also.some((property) => !annotations.members.has(property))) {
    for (const property of also) named.set(property, { ...named.get(property) });
  }
  for (const [property, member] of annotations.members) {
    if (!member.hooks) named.set(property, { ...named.get(property), ...member });
  }
  for (const property of also) named.set(property, { ...named.get(property), included: true });

  const own = isError ? [...new Set(['name', 'message', 'cause', ...ownKeys])] : ownKeys;
  const fields = orderFields(
    own.filter((property) => !isAccessor(property)),
    [...named].filter(([property]) => !isAccessor(property)),
  );
  return [...fields, ...[...inherited.keys()].filter(isAccessor)].map((property) => {
    const member = named.get(property);
    const accessor = isAccessor(property);
    const instance = instances.find((candidate) => Object.hasOwn(candidate, property));
    const descriptor = accessor
      ? inherited.get(property)
      : instance && Object.getOwnPropertyDescriptor(instance, property);
    const reach = member?.access ?? descriptor ?? { writable: true };
    return {
      // A field that holds a function is behaviour, not data.
      ...(!member?.included && typeof descriptor?.value === 'function' && { ignore: 'always' }),
      ...member,
      property,
      accessor,
      canGet: 'writable' in reach || reach.get !== undefined,
      canSet: 'writable' in reach ? reach.writable! : reach.set !== undefined,
    };
  });
}
