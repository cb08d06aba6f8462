import './symbol';
import { prototypeOf } from '../json/value';
import { shared } from '../shared';
import type { Class } from '../types/model';
import type { ClassAnnotations } from './annotations';
import { noteHolder } from './holders';
import { classOf, lineage } from './identity';

const ANNOTATIONS = Symbol.for('jsonwright.annotations');
/** On a prototype: the standard metadata object of its class, where the class itself does not lead to it. */
const STRAY_METADATA = Symbol.for('jsonwright.metadata');

const METADATA: symbol = Symbol.metadata;

const consulted = shared('consulted', new WeakSet<object>());
const revision = shared('revision', { count: 0 });

function own<T>(holder: object | undefined, key: symbol): T | undefined {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<symbol, T>)[key] : undefined;
}

function define(holder: object, key: symbol, value: unknown): void {
  if (consulted.delete(holder)) revision.count++;
  if (!own(holder, key)) Object.defineProperty(holder, key, { value });
}

export function hasRecord(holder: object): boolean {
  return Object.hasOwn(holder, ANNOTATIONS);
}

/** The record on a class's prototype or its standard metadata object. Made if absent; never a parent's. */
export function recordOn(holder: object): ClassAnnotations {
  const place = Object.isExtensible(holder) || hasRecord(holder) ? holder : holder.constructor;
  if (place !== holder && consulted.delete(holder)) revision.count++;
  if (!hasRecord(place)) noteHolder(holder);
  define(place, ANNOTATIONS, { members: new Map() });
  return own(place, ANNOTATIONS)!;
}

/** The standard metadata that `type`, or a function that it extends, holds for `prototype`. */
function metadataOf(type: object, prototype: object): object | undefined {
  for (let owner: object | null = type; owner; owner = prototypeOf(owner)) {
    if ((owner as Class).prototype === prototype && own(owner, METADATA)) return own(owner, METADATA);
  }
  return undefined;
}

/** What was recorded for `owner`, which is `type` or an ancestor: by standard decorators first, then by all others. */
export function recordsOf(owner: Class, type: Class): ClassAnnotations[] {
  const prototype = owner.prototype as object;
  consulted.add(prototype);
  const metadata =
    metadataOf(type, prototype) ?? own<object>(owner, METADATA) ?? own<object>(prototype, STRAY_METADATA);
  return [metadata, prototype, owner].flatMap((holder) => own<ClassAnnotations>(holder, ANNOTATIONS) ?? []);
}

/**
 * A compiler puts standard metadata on whatever a class decorator returned, which an instance may have no way to reach.
 * The function that this returns is shown each new instance, and then links its prototype to the metadata.
 */
export function metadataLinker(metadata: object): (instance: object) => void {
  const seen = new WeakSet<object>();
  return (instance) => {
    if (seen.has(prototypeOf(instance)!)) return;
    seen.add(prototypeOf(instance)!);
    const type = classOf(instance);
    const prototype = type.prototype as object;
    const isFound = lineage(type).some((owner) =>
      [metadataOf(type, owner.prototype as object), own<object>(owner, METADATA)].includes(metadata),
    );
    if (!isFound && type !== Object && Object.isExtensible(prototype)) define(prototype, STRAY_METADATA, metadata);
  };
}

/** Changes when a class is annotated after its first use, so that cached contracts can be dropped. */
export function annotationRevision(): number {
  return revision.count;
}
