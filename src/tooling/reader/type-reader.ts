import type * as TS from 'typescript';
import { type Compiler, Unreadable, UnreadablePart } from './compiler';
import type { DerivedConstants } from './derived';
import type { Form } from './form';

/** What the readers of each kind of type call for their parts. */
export interface TypeReader extends Compiler {
  readonly strict: boolean;
  readonly derived: DerivedConstants;
  /** One form for each type. Inside a recursive type it may still be empty, so it can be held but not looked at. */
  read(type: TS.Type): Form;
  /** A form of its own, which can be looked at and copied at once. */
  readAnew(type: TS.Type): Form;
  /** As `read`, for the values that several lists, or several plain objects, have in common. */
  readTogether(types: readonly TS.Type[]): Form;
  /** Runs `fill` before the outermost `read` ends. Objects are filled so, as a chain of them may be longer than the stack. */
  later(type: TS.Type, fill: () => void): void;
}

export function noJsonForm({ checker }: Compiler, type: TS.Type): Form {
  const reason = `${checker.typeToString(type)} has no JSON form. Give the member a converter, or put @JsonIgnore() on it.`;
  return { kind: 'never', reason };
}

export function hasFlags(type: TS.Type, flags: TS.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function casesOf(type: TS.Type): readonly TS.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The types, with each intersection taken apart. */
export function partsOfAll(types: readonly TS.Type[]): TS.Type[] {
  return types.flatMap((type) => (type.isIntersection() ? type.types : [type]));
}

/** Reads a part of a type, and adds the part's name to the message if that fails. */
export function readPart(name: string, read: () => Form): Form {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unreadable) || error instanceof UnreadablePart) throw error;
    throw new UnreadablePart(name, error.message);
  }
}
