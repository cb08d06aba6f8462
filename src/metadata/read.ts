import 'reflect-metadata/lite';
import type { Class } from '../types/model';
import type { ClassAnnotations, MemberAnnotations } from './annotations';
import { annotationRevision, recordsOf } from './store';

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

function mergeMember(inherited: MemberAnnotations, member: MemberAnnotations): MemberAnnotations {
  const merged = { ...inherited, ...member };
  if (inherited.checks && member.checks) merged.checks = [...inherited.checks, ...member.checks];
  // A subclass's type replaces its parent's converter too, which would otherwise win.
  if (member.type && !member.converter) merged.converter = undefined;
  return merged;
}

function collect(type: Class): Annotations {
  const members = new Map<string, MemberAnnotations>();
  const result: Annotations = { members, annotated: false };
  for (const owner of lineage(type).reverse()) {
    result.tags = undefined;
    for (const record of recordsOf(owner)) {
      const options = result.options ? { ...result.options, ...record.options } : record.options;
      Object.assign(result, record, { members, options, annotated: true });
      if (record.union) result.unionOwner = owner;
      if (record.construct) result.constructOwner = owner;
      record.members.forEach((member, name) => {
        let property = name;
        // A #private member never overrides a parent's of the same name.
        while (member.access && members.has(property)) property = `#${property}`;
        members.set(property, members.has(property) ? mergeMember(members.get(property)!, member) : member);
      });
    }
  }
  return result;
}

const collected = new WeakMap<Class, { revision: number; annotations: Annotations }>();

export function annotationsOf(type: Class): Annotations {
  const revision = annotationRevision();
  let entry = collected.get(type);
  if (entry?.revision !== revision) collected.set(type, (entry = { revision, annotations: collect(type) }));
  return entry.annotations;
}

/** The type that `emitDecoratorMetadata` recorded for a property. Any library's decorator makes it do so. */
export function reflectedProperty(type: Class, property: string): unknown {
  return Reflect.getMetadata('design:type', type.prototype as object, property);
}

/** The parameter types that `emitDecoratorMetadata` recorded for a constructor or a static method. */
export function reflectedParameters(type: Class, method: string | undefined): readonly unknown[] {
  return (Reflect.getMetadata('design:paramtypes', type, method!) as unknown[] | undefined) ?? [];
}
