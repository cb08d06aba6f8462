import type { ClassAnnotations } from './annotations';

const ANNOTATIONS = Symbol.for('jsonwright.annotations');

// tsc gives standard decorators a metadata object only if this exists. The other compilers fall back to the same symbol.
const METADATA: symbol = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

const consulted = new WeakSet<object>();
let revision = 0;

function own<T>(holder: object | undefined, key: symbol): T | undefined {
  return holder && Object.hasOwn(holder, key) ? (holder as Record<symbol, T>)[key] : undefined;
}

/** The record on `holder`, which is a class or its standard metadata object. Made if absent; never a parent's. */
export function recordOn(holder: object): ClassAnnotations {
  if (consulted.delete(holder)) revision++;
  if (!own(holder, ANNOTATIONS)) Object.defineProperty(holder, ANNOTATIONS, { value: { members: new Map() } });
  return own(holder, ANNOTATIONS)!;
}

/** What was recorded for this class itself: by standard member decorators first, then by all others. */
export function recordsOf(type: object): ClassAnnotations[] {
  consulted.add(type);
  return [own<object>(type, METADATA), type].flatMap((holder) => own<ClassAnnotations>(holder, ANNOTATIONS) ?? []);
}

/** Changes when a class is annotated after its first use, so that cached contracts can be dropped. */
export function annotationRevision(): number {
  return revision;
}
