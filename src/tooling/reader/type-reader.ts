import type * as TS from 'typescript';
import { type Compiler, Unreadable } from './compiler';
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
}

export function noJsonForm({ checker }: Compiler, type: TS.Type): Unreadable {
  return new Unreadable(
    `${checker.typeToString(type)} has no JSON form. Give the member a converter, or put @JsonIgnore() on it.`,
  );
}

/** Reads a part of a type, and adds the part's name to the message if that fails. */
export function readPart(reader: TypeReader, name: string, type: TS.Type): Form {
  try {
    return reader.read(type);
  } catch (error) {
    if (!(error instanceof Unreadable) || error.message.startsWith('in ')) throw error;
    throw new Unreadable(`in ${name}, ${error.message}`);
  }
}
