import { isPlainObject } from '../json/value';
import type { Class, Descriptor, JsonOptions } from '../types/model';
import type { Annotations, ClassAnnotations, ClassSource, MemberAnnotations } from './annotations';
import { featureAt } from './features';
import { classOf, isStandIn, lineage } from './identity';
import { annotationRevision, recordsOf } from './store';

function mergeMember(inherited: MemberAnnotations, member: MemberAnnotations): MemberAnnotations {
  const merged = inherited.isRemoved ? member : { ...inherited, ...member };
  if (merged === member) return merged;
  for (const key in inherited) featureAt(key)?.inherit?.(merged, inherited, member);
  // A parent's t.any() only holds the place for the type that a subclass declares.
  if (member.declaration?.type && !member.type && (inherited.type as Descriptor | undefined)?.kind === 'any')
    merged.type = undefined;
  return merged;
}

/** The members that one class declares, from all of its records. */
function ownMembers(
  records: readonly ClassAnnotations[],
  source: ClassSource | undefined,
): Map<string, MemberAnnotations> {
  const members = new Map<string, MemberAnnotations>();
  source?.members.forEach((declaration, name) => members.set(name, { declaration }));
  for (const record of records) {
    record.members.forEach((member, name) =>
      members.set(name, members.has(name) ? mergeMember(members.get(name)!, member) : member),
    );
  }
  return members;
}

/** Adds what `owner` records to what it inherits. */
function addClass(result: Annotations, owner: Class, records: readonly ClassAnnotations[]): void {
  const { members } = result;
  const source = records.find((record) => record.source)?.source;
  if (source) result.name = source.name;
  // A parent's static factory still builds its subclasses.
  if (source?.parameters && !result.construct?.method)
    Object.assign(result, { construct: { members: source.parameters }, constructOwner: owner });
  for (const record of records) {
    const options = result.options ? { ...result.options, ...record.options } : record.options;
    Object.assign(result, record, { members, options, annotated: true });
    if (record.construct) result.constructOwner = owner;
  }
  ownMembers(records, source).forEach((member, name) => {
    let property = name;
    // A #private member never overrides a parent's of the same name.
    while (member.access && members.has(property)) property = `#${property}`;
    members.set(property, members.has(property) ? mergeMember(members.get(property)!, member) : member);
  });
}

function collect(type: Class): Annotations {
  const result: Annotations = { members: new Map(), annotated: false, name: '' };
  let parent: Class | undefined;
  for (const owner of lineage(type).reverse()) {
    // A tag and a name belong to one class, so only a stand-in inherits them.
    if (!isStandIn(owner, parent)) Object.assign(result, { tags: undefined, source: undefined, name: owner.name });
    addClass(result, (parent = owner), recordsOf(owner, type));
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

/** What the `bridge` option holds: it adds another library's annotations to ours. */
export type Bridge = (type: Class, options: JsonOptions) => Annotations;

export function annotationsUnder(type: Class, options: JsonOptions): Annotations {
  return ((options.bridge as Bridge | undefined) ?? annotationsOf)(type, options);
}

/** Whether an instance's class never writes this property, whatever the options. */
export function isNeverWritten(instance: object, property: string, settings: JsonOptions = {}): boolean {
  if (isPlainObject(instance)) return false;
  const { members, options } = annotationsUnder(classOf(instance), settings);
  const { ignore, included, isRemoved } = members.get(property) ?? {};
  if (isRemoved) return true;
  return (
    ignore?.some((when) => when === 'always' || when === 'writing') || (options?.members === 'decorated' && !included)
  );
}
