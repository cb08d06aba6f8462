import type { IssueCode, Path, Position, Words } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { CUT_OFF } from './diagnose';
import { tooDeep } from './limits';
import type { ParseOptions } from './parse';
import { START, advance } from './position';

export interface StreamLimits extends ParseOptions {
  readonly maxLength: number;
}

/** The text of one value, cut out of a stream. */
export interface Piece {
  readonly text: string;
  readonly path: Path;
  /** Where it starts in the stream; worked out only for an error. */
  origin(): Position;
}

/** A step that pauses, by yielding nothing, whenever it needs the next chunk. */
export type Pausing<Result> = Generator<undefined, Result, undefined>;

const CODE = 0;
const SLASH = -1;
const LINE_COMMENT = -2;
const BLOCK_COMMENT = -3;
const BLOCK_STAR = -4;

/** Moves through text that arrives in chunks, and keeps no more of it than the value it is cutting out. */
export class StreamCursor {
  /** Where the cursor is in the document, for pieces and errors. */
  path: Path = [];
  private chunk: string = '';
  private index: number = 0;
  private chunkStart: Position = START;
  private ended: boolean = false;
  private endsInReturn: boolean = false;
  /** Inside a value: one of the modes above, or the code of the quote that opened a string. */
  private mode: number = CODE;
  private escaped: boolean = false;
  private depth: number = 0;

  constructor(private readonly limits: StreamLimits) {}

  feed(text: string, last: boolean): void {
    const { line, column } = this.position();
    // A CRLF that is cut in two ends one line, not two.
    this.chunkStart = { line: this.endsInReturn && text[0] === '\n' ? line - 1 : line, column };
    if (text) this.endsInReturn = text.endsWith('\r');
    this.chunk = text;
    this.index = 0;
    this.ended = last;
  }

  position(): Position {
    return advance(this.chunkStart, this.chunk, this.index);
  }

  refuse(code: IssueCode, text: Words): never {
    throw new Refusal([{ code, path: this.path, text, position: this.position() }]);
  }

  /** What is at hand of the coming text. */
  rest(): string {
    return this.chunk.slice(this.index, this.index + 40);
  }

  step(): void {
    this.index++;
  }

  /** The next character that is not white space or a comment, without passing it; `''` at the end. */
  *peek(): Pausing<string> {
    for (let mode = CODE; ;) {
      for (; this.index < this.chunk.length; this.index++) {
        const code = this.chunk.charCodeAt(this.index);
        if (mode !== CODE) {
          if (mode === SLASH && code !== 47 && code !== 42) this.refuse('syntax', 'a comment is not complete.');
          mode = nextCommentMode(mode, code);
        } else if (code === 47 && this.limits.syntax !== 'json') mode = SLASH;
        else if (!isSpace(code)) return this.chunk[this.index]!;
      }
      if (this.ended)
        return mode === CODE || mode === LINE_COMMENT ? '' : this.refuse('syntax', 'a comment is not complete.');
      yield;
    }
  }

  /** Cuts out the rest of the line, or one key or value. It pauses only if more text could still belong to it. */
  *cut(what: 'line' | 'key' | 'value'): Pausing<Piece> {
    const { chunk, index, chunkStart, path } = this;
    const { maxLength } = this.limits;
    const mayBeWord = what === 'value' && 'tfn'.includes(chunk[index]!);
    let text = '';
    this.mode = CODE;
    this.depth = 0;
    this.escaped = false;
    for (;;) {
      const end = what === 'line' ? this.findLineEnd() : (mayBeWord && this.findWordEnd(text)) || this.findValueEnd();
      const stop = end ?? this.chunk.length;
      if (text.length + stop - this.index > maxLength) {
        this.refuse('limit', [`an item is longer than maxLength (${maxLength}).`, 'Raise maxLength.']);
      }
      text += this.chunk.slice(this.index, stop);
      this.index = stop;
      if (end !== undefined) break;
      if (this.ended) {
        // The number may have lost digits, and would still parse.
        if (what === 'value' && /^-?\d/.test(text)) this.refuse('syntax', `${CUT_OFF}.`);
        break;
      }
      yield;
    }
    return { text, path, origin: () => advance(chunkStart, chunk, index) };
  }

  private findLineEnd(): number | undefined {
    LINE.lastIndex = this.index;
    LINE.test(this.chunk);
    return LINE.lastIndex < this.chunk.length ? LINE.lastIndex : undefined;
  }

  /** The end of `true`, `false` or `null`, of which earlier chunks gave `begun`. */
  private findWordEnd(begun: string): number | undefined {
    const word = begun.length < 5 && /^(true|false|null)/.exec(begun + this.rest());
    return word ? this.index + word[0].length - begun.length : undefined;
  }

  /** A string or a container ends with its last character. Anything else ends before the next delimiter. */
  private findValueEnd(): number | undefined {
    const { chunk } = this;
    const { syntax, maxDepth } = this.limits;
    let { mode, depth, escaped } = this;
    for (let i = this.index; i < chunk.length; i++) {
      const code = chunk.charCodeAt(i);
      if (mode > 0) {
        if (escaped) escaped = false;
        else if (code === mode) {
          if (depth === 0) return i + 1;
          mode = CODE;
        } else if (code === 92) escaped = true;
        // No string holds a line end: stop here, and let the parser name the fault.
        else if (code === 10) return i + 1;
      } else if (mode < 0) mode = nextCommentMode(mode, code);
      else if (code === 34 || (code === 39 && syntax === 'lenient')) mode = code;
      else if (code === 91 || code === 123) {
        if (++depth > maxDepth) this.refuse('limit', tooDeep(maxDepth));
      } else if (code === 93 || code === 125) {
        if (depth <= 1) return i + depth;
        depth--;
      } else if (code === 47 && syntax !== 'json') {
        if (depth === 0) return i;
        mode = SLASH;
      } else if (depth === 0 && (code === 44 || code === 58 || isSpace(code))) return i;
    }
    this.mode = mode;
    this.depth = depth;
    this.escaped = escaped;
    return undefined;
  }
}

const LINE = /[^\r\n]*/y;

function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

function nextCommentMode(mode: number, code: number): number {
  if (mode === SLASH) return code === 47 ? LINE_COMMENT : code === 42 ? BLOCK_COMMENT : CODE;
  if (mode === LINE_COMMENT) return code === 10 || code === 13 ? CODE : mode;
  if (code === 42) return BLOCK_STAR;
  return mode === BLOCK_STAR && code === 47 ? CODE : BLOCK_COMMENT;
}
