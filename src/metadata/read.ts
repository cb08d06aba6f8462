import 'reflect-metadata/lite';
import type { Class } from '../types/model';
import type { ClassAnnotations, MemberAnnotations } from './annotations';
import { recordsOf } from './store';

/** A class's annotations with all that it inherits. */
export interface Annotations extends ClassAnnotations {
  /** Whether the class or an ancestor has any. */
  annotated: boolean;
  /** The class that `union` stands on. */
  unionOwner?: Class;
  /** The class that `construct` stands on. */
  constructOwner?: Class;
}

/** The class and its ancestors, nearest first, without `Object`. */
export function lineage(type: Class): Class[] {
  const chain: Class[] = [];
  let prototype = type.prototype as object | null;
  for (; prototype && Object.getPrototypeOf(prototype); prototype = Object.getPrototypeOf(prototype) as object) {
    if (chain.length === 0) chain.push(type);
    else if (Object.hasOwn(prototype, 'constructor')) chain.push(prototype.constructor as Class);
  }
  return chain;
}

function mergeMember(inherited: MemberAnnotations | undefined, member: MemberAnnotations): MemberAnnotations {
  const merged = { ...inherited, ...member };
  if (inherited?.checks && member.checks) merged.checks = [...inherited.checks, ...member.checks];
  // A subclass's type replaces its parent's converter too, which would otherwise win.
  if (member.type && !member.converter) delete merged.converter;
  return merged;
}

export function annotationsOf(type: Class): Annotations {
  const result: Annotations = { members: new Map(), annotated: false };
  for (const owner of lineage(type).reverse()) {
    delete result.tags;
    for (const { members, options, ...rest } of recordsOf(owner)) {
      Object.assign(result, rest, { annotated: true, options: { ...result.options, ...options } });
      if (rest.union) result.unionOwner = owner;
      if (rest.construct) result.constructOwner = owner;
      for (const [name, member] of members) {
        let property = name;
        // A #private member never overrides a parent's of the same name.
        while (member.access && result.members.has(property)) property = `#${property}`;
        const merged = mergeMember(result.members.get(property), member);
        merged.reflected = Reflect.getOwnMetadata('design:type', owner.prototype as object, name) ?? merged.reflected;
        result.members.set(property, merged);
      }
    }
  }
  return result;
}

/** The parameter types that `emitDecoratorMetadata` recorded for a constructor or a static method. */
export function reflectedParameters(type: Class, method: string | undefined): readonly unknown[] {
  return (Reflect.getMetadata('design:paramtypes', type, method!) as unknown[] | undefined) ?? [];
}
