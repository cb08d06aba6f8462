// A shape says what a type takes, without running any of the user's code. In reading that is JSON, and in writing the
// value. Shapes are immutable, and each level is made when it is first asked for.
import type { Slot } from '../../converters/objects/plan';
import type { Holder, Key } from '../../json/value';
import type { Call } from '../../runtime/call';
import type { Type } from '../../types/model';
import { ANY_KIND, KIND, type View } from './view';

/** The only values that a type takes. `t.never()` has none. */
export interface Literals {
  readonly values: readonly unknown[];
  /** Present if it may take other spellings too, as under `coerce`. */
  readonly takesAlso?: ((value: unknown, call: Call) => boolean) | undefined;
  /** A value that it takes shows that the object is meant for this case. That of an enum does not. */
  readonly isTelling: boolean;
}

/** What a container does with the value under one key. */
export interface Part {
  shape(): Shape;
  /** Its declared type, and its member if it has one. */
  readonly type?: Type;
  readonly slot?: Slot;
  /** Where the result has it. */
  placeOf(key: Key): readonly Key[];
  /** Absent if the key is only passed over, or if its value makes no sense alone. `depth` is that of `holder`. */
  readonly convert?: ((holder: Holder, key: Key, call: Call, depth: number) => unknown) | undefined;
}

/** A member of an object, a place of a tuple, or a tag. */
export interface Field extends Part {
  readonly key: Key;
  readonly aliases: readonly string[];
  readonly isRequired: boolean;
  readonly literals: Literals | undefined;
}

/** The keys of an object, or the places of a list. */
export interface Layout {
  readonly isList: boolean;
  readonly fields: readonly Field[];
  /** The fields that have literals. */
  readonly guards: readonly Field[];
  /** The keys of those that are required, and have no alias. */
  readonly required: readonly Key[];
  /** The fields by their keys and aliases. */
  readonly byKey: ReadonlyMap<Key, Field>;
  /** The same in lower case, if keys may be sent in any. */
  readonly byFoldedKey: ReadonlyMap<string, Field> | undefined;
  /** What becomes of any other key. If this gives nothing, the key is dropped. */
  readonly others: ((key: Key, view: View) => Part | undefined) | undefined;
  /** The least and the most items of a tuple. */
  readonly length: readonly [number, number] | undefined;
}

/** A type that is no union. Without `literals` and `layout` it is a single value, or a converter hides what it is. */
export interface Leaf {
  /** It takes no other kind of input, though it may refuse some of these. */
  readonly kinds: number;
  readonly literals?: Literals | undefined;
  readonly layout?: Layout | undefined;
  /** It is a class, or is handed to a converter, so no key can be added to it or to what it holds. */
  readonly isSealed?: boolean;
  /** Tells the input of which `layout` says nothing, such as an older version. */
  readonly hides?: ((view: View) => boolean) | undefined;
}

/** A union, or a type that stands around another. */
export interface Choice {
  readonly cases: readonly (() => Shape)[];
  /** Where the result has that of the case, as `some(value)` has it under `value`. */
  readonly within?: Key;
  readonly isSealed?: boolean;
}

export type Shape = Leaf | Choice;

export const HIDDEN_SHAPE: Leaf = { kinds: ANY_KIND };

export const NULL_LEAF: Leaf = { kinds: KIND.null };

export function sameKey(key: Key): readonly Key[] {
  return [key];
}

/** A key that is known, and so not dropped, but that nothing declares a type for. */
export const PASSED_OVER: Part = { shape: () => HIDDEN_SHAPE, placeOf: sameKey };

export function passedOver(key: Key): Field {
  return { ...PASSED_OVER, key, aliases: [], isRequired: false, literals: undefined };
}

export interface LayoutOptions {
  readonly isList?: boolean;
  readonly ignoresCase?: boolean;
  readonly others?: Layout['others'];
  readonly length?: Layout['length'];
}

/** Of two fields with one key, the first keeps it. */
export function layoutOf(fields: readonly Field[], options: LayoutOptions): Layout {
  const { isList = false, ignoresCase, others, length } = options;
  const byKey = new Map<Key, Field>();
  const byFoldedKey = ignoresCase ? new Map<string, Field>() : undefined;
  for (const field of [...fields].reverse()) {
    for (const key of [...field.aliases, field.key]) {
      byKey.set(key, field);
      byFoldedKey?.set(String(key).toLowerCase(), field);
    }
  }
  const guards = fields.filter(({ literals }) => literals);
  const required = fields.flatMap(({ key, isRequired, aliases }) => (isRequired && aliases.length === 0 ? [key] : []));
  return { isList, fields, guards, required, byKey, byFoldedKey, others, length };
}

const leaves = new WeakMap<Choice, readonly Leaf[]>();

/** A union stands for its cases, at any depth. */
export function leavesOf(shape: Shape): readonly Leaf[] {
  if (!('cases' in shape)) return [shape];
  let found = leaves.get(shape);
  if (!found) {
    const reached = new Set<Shape>();
    const visit = (each: Shape): void => {
      if (reached.has(each)) return;
      reached.add(each);
      if ('cases' in each) for (const inner of each.cases) visit(inner());
    };
    visit(shape);
    leaves.set(shape, (found = [...reached].filter((each): each is Leaf => !('cases' in each))));
  }
  return found;
}
