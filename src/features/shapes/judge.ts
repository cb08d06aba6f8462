// What a shape can say about an input before anything is converted.
import { isPresent } from '../../json/foreign';
import { type JsonObject, type Key, getOwn } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Field, Layout, Leaf, Literals, Part } from './shape';
import { KIND, type View } from './view';

export function allows({ values, takesAlso }: Literals, value: unknown, call: Call): boolean {
  return values.includes(value) || (takesAlso !== undefined && takesAlso(value, call));
}

/** The layout of a leaf, if it applies to this input. */
export function layoutFor({ layout, hides }: Leaf, view: View): Layout | undefined {
  return view.holder && layout?.isList === view.isList && !hides?.(view) ? layout : undefined;
}

/** The key that the input has a field under: its own, an alias, or one in another letter case. */
export function sentKeyOf(field: Field, { byKey, byFoldedKey }: Layout, view: View): Key | undefined {
  if (view.has(field.key)) return field.key;
  const isRespelt = (key: Key): boolean => !byKey.has(key) && byFoldedKey!.get(String(key).toLowerCase()) === field;
  return field.aliases.find((alias) => view.has(alias)) ?? (byFoldedKey && view.keys().find(isRespelt));
}

/** What becomes of the value under a key. Nothing if it is dropped. */
export function partAt(layout: Layout, key: Key, view: View): Part | undefined {
  const exact = layout.byKey.get(key);
  if (exact) return exact;
  const field = layout.byFoldedKey?.get(String(key).toLowerCase());
  return field && !view.has(field.key) ? field : layout.others?.(key, view);
}

/** What the literals of a leaf say. */
export interface Verdict {
  /** The keys whose values they do not allow. Any of them rules the leaf out. */
  readonly contradicted: readonly Key[];
  /** The first key that must hold a literal, and is missing. */
  readonly missing: Key | undefined;
  /** Some literal matches, so the input seems to be meant for this leaf. */
  readonly isMeant: boolean;
}

export function verdictOf(leaf: Leaf, view: View): Verdict {
  const layout = layoutFor(leaf, view);
  const contradicted: Key[] = [];
  let missing: Key | undefined;
  let isMeant = false;
  for (const guard of layout?.guards ?? []) {
    const key = sentKeyOf(guard, layout!, view);
    const value = key === undefined ? undefined : view.at(key);
    if (value === undefined) missing ??= guard.isRequired ? guard.key : undefined;
    else if (value === FAIL) continue;
    else if (!allows(guard.literals!, value, view.call)) contradicted.push(key!);
    else isMeant ||= guard.literals!.isTelling && value !== null;
  }
  return { contradicted, missing, isMeant };
}

/** Whether a leaf takes this kind of input. A literal takes only its own values. */
export function takesKind({ kinds, literals }: Leaf, { kind, input, call }: View): boolean {
  return (kinds & kind) !== 0 && (!literals || kind === KIND.other || allows(literals, input, call));
}

export function takesLength(leaf: Leaf, view: View): boolean {
  const range = layoutFor(leaf, view)?.length;
  if (!range) return true;
  const { length } = view.holder as unknown[];
  return length >= range[0] && length <= range[1];
}

/** False only if the leaf is sure to refuse the input. */
export function mayFit(leaf: Leaf, view: View): boolean {
  if (!takesKind(leaf, view) || !takesLength(leaf, view)) return false;
  const layout = layoutFor(leaf, view);
  const isSent = (field: Field): boolean => !field.isRequired || sentKeyOf(field, layout!, view) !== undefined;
  return !layout || (layout.fields.every(isSent) && verdictOf(leaf, view).contradicted.length === 0);
}

/** A key such as `$id` or `$type` may be taken by a feature that shapes know nothing of. */
export function mayBeMetadata(key: Key): boolean {
  return typeof key === 'string' && key[0] === '$';
}

/** The input's own keys that a leaf is sure to drop. */
export function droppedKeys(leaf: Leaf, view: View): Key[] {
  const layout = layoutFor(leaf, view);
  if (!layout || layout.isList || view.kind !== KIND.object) return [];
  return view.keys().filter((key) => !partAt(layout, key, view) && !mayBeMetadata(key));
}

/** Whether a leaf takes an object by its fields alone, whatever that holds. */
export function fixedLayoutOf({ layout, hides }: Leaf): Layout | undefined {
  return layout && !layout.isList && !layout.others && !hides ? layout : undefined;
}

/** A quicker `mayFit` and `droppedKeys`. False if the layout is sure to refuse a plain object, or to drop or respell a key. */
export function mayTakeWhole({ required, guards, byKey }: Layout, object: JsonObject, call: Call): boolean {
  for (let i = 0; i < required.length; i++) if (!(required[i]! in object)) return false;
  for (const key in object) if (!byKey.has(key) && !mayBeMetadata(key) && isPresent(object, key)) return false;
  try {
    for (let i = 0; i < guards.length; i++) {
      const { key, literals } = guards[i]!;
      const value = getOwn(object, key);
      if (value !== undefined && !allows(literals!, value, call)) return false;
    }
  } catch {
    // A getter has thrown, which the case itself reports.
  }
  return true;
}

/** Whether no object that `own` takes can be taken by `other` without dropping a key. */
export function areApart(own: Layout, other: Layout): boolean {
  const knows = ({ byKey, byFoldedKey }: Layout, key: Key): boolean =>
    byKey.has(key) || byFoldedKey?.has(String(key).toLowerCase()) === true;
  const isContradicted = ({ key, isRequired, literals }: Field): boolean => {
    const theirs = other.byKey.get(key)?.literals;
    const areExact = isRequired && theirs && !theirs.takesAlso && !literals!.takesAlso;
    return areExact === true && !literals!.values.some((value) => theirs.values.includes(value));
  };
  const writes = (key: Key): boolean =>
    own.fields.some((field) => String(field.key).toLowerCase() === String(key).toLowerCase());
  return (
    own.required.some((key) => !knows(other, key) && !mayBeMetadata(key)) ||
    other.required.some((key) => !writes(key) && !mayBeMetadata(key)) ||
    own.guards.some(isContradicted)
  );
}
