// Annotations and descriptors are plain data. This table leads from that data to the feature that acts on it.
import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import type { JsonObject } from '../json/value';
import { shared } from '../shared';
import type { Annotations, MemberAnnotations } from './annotations';

/** What a feature may do while annotations are collected. Each later folder adds the seams of its own stage. */
export interface AnnotationFeature {
  /** The keys that `defineFeature` has entered it under. */
  readonly keys?: readonly string[];
  /** Mends `merged`, which has a subclass's annotations of a member over those of its parent. */
  inherit?(merged: MemberAnnotations, inherited: MemberAnnotations, own: MemberAnnotations): void;
}

const own = new Map<string, AnnotationFeature>();
const ofAnyCopy = shared('features', new Map<string, AnnotationFeature>());

/** The keys that the core acts on by itself. */
const CORE_KEYS: ReadonlySet<string> = new Set<keyof Annotations | keyof MemberAnnotations>([
  'members',
  'tags',
  'isStrict',
  'mayBeEmpty',
  'source',
  'options',
  'construct',
  'constructOwner',
  'annotated',
  'name',
  'declaration',
  'included',
  'ignore',
  'names',
  'type',
  'required',
  'order',
  'description',
  'isRemoved',
  'groups',
  'versions',
  'hooks',
  'access',
]);

/**
 * Enters a feature under the keys that it answers to: those of annotations, and for a descriptor `t.` and its kind.
 * The feature's decorator or descriptor then names the result with `bringing`, so a bundler keeps the feature exactly
 * as long as it keeps those.
 */
export function defineFeature<F extends AnnotationFeature>(keys: readonly string[], feature: F): F {
  for (const key of keys) own.set(key, feature);
  return Object.assign(feature, { keys });
}

/** A bundle may hold the model in one copy of the library and the calls in another. */
export function featureAt(key: string): AnnotationFeature | undefined {
  return own.get(key) ?? ofAnyCopy.get(key);
}

/** Offers a feature to the calls of every copy, and gives `value`. */
export function bringing<T>(feature: AnnotationFeature, value: T): T {
  for (const key of feature.keys!) ofAnyCopy.set(key, feature);
  return value;
}

/** Adds the features that a record of annotations calls for. */
export function addFeaturesOf(record: object, found: Set<AnnotationFeature>): void {
  for (const key in record) {
    if (CORE_KEYS.has(key) || (record as JsonObject)[key] === undefined) continue;
    const feature = featureAt(key);
    if (!feature)
      throw setupError(
        `The annotation ${quote(key)} is from another release of jsonwright. Use one for models and calls.`,
      );
    found.add(feature);
  }
}
