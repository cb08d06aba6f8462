import { isPlainObject } from '../json/value';
import type { Class } from '../types/model';
import type { ClassAnnotations, MemberAnnotations } from './annotations';
import { classOf, isStandIn, lineage } from './identity';
import { annotationRevision, recordsOf } from './store';

/** A class's annotations with all that it inherits. */
export interface Annotations extends ClassAnnotations {
  /** Whether the class or an ancestor has any. */
  annotated: boolean;
  /** The class's name, or that of the class that it stands in for. */
  name: string;
  /** The class that `union` stands on. */
  unionOwner?: Class;
  /** The class that `construct` stands on. */
  constructOwner?: Class;
}

function mergeMember(inherited: MemberAnnotations, member: MemberAnnotations): MemberAnnotations {
  const merged = { ...inherited, ...member };
  if (inherited.checks && member.checks) merged.checks = [...inherited.checks, ...member.checks];
  // A subclass's type replaces its parent's converter too, which would otherwise win.
  if (member.type && !member.converters) merged.converters = undefined;
  return merged;
}

function collect(type: Class): Annotations {
  const members = new Map<string, MemberAnnotations>();
  const result: Annotations = { members, annotated: false, name: '' };
  let parent: Class | undefined;
  for (const owner of lineage(type).reverse()) {
    // A tag names one class, so only a stand-in inherits it.
    if (!isStandIn(owner, parent)) Object.assign(result, { tags: undefined, name: owner.name });
    else if (result.unionOwner === parent) result.unionOwner = owner;
    parent = owner;
    for (const record of recordsOf(owner, type)) {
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

/** Whether an instance's class never writes this property, whatever the options. */
export function isNeverWritten(instance: object, property: string): boolean {
  if (isPlainObject(instance)) return false;
  const { members, options } = annotationsOf(classOf(instance));
  const { ignore, included } = members.get(property) ?? {};
  return (
    ignore?.some((when) => when === 'always' || when === 'writing') || (options?.members === 'decorated' && !included)
  );
}
