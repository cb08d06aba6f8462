import type { Position } from '../errors/issue';

export const START: Position = { line: 1, column: 1 };

/** The position after `text.slice(start, end)`, given the one before it. LF, CRLF and CR each end a line. */
export function advance(from: Position, text: string, end: number, start: number = 0): Position {
  const part = text.slice(start, end);
  let { line } = from;
  let last = -1;
  for (let i = part.indexOf('\n'); i >= 0; i = part.indexOf('\n', i + 1)) {
    line++;
    last = i;
  }
  for (let i = part.indexOf('\r'); i >= 0; i = part.indexOf('\r', i + 1)) {
    if (text[start + i + 1] === '\n') continue;
    line++;
    last = Math.max(last, i);
  }
  return { line, column: last < 0 ? from.column + part.length : part.length - last };
}

/** A position inside a piece of text, as a position in the whole in which the piece starts at `origin`. */
export function shift(origin: Position, { line, column }: Position): Position {
  return { line: origin.line + line - 1, column: line > 1 ? column : origin.column + column - 1 };
}
