import type { IssueCode, Words } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { quoteInput } from '../errors/message';
import { detach } from './detach';
import { CUT_OFF, TRAILING_COMMA, type Wanted, diagnose, showCharacter } from './diagnose';
import { tooDeep } from './limits';
import { START, advance } from './position';
import type { Key } from './value';

export type Syntax = 'json' | 'jsonc' | 'lenient';

/** Sees each value in document order. `State` is what it keeps for each open container. */
export interface Visitor<State> {
  /** For a container, the result becomes the `parent` of its values. */
  value(parent: State, scanner: Scanner): State;
  close?(state: State, end: number): void;
  /** A sticky pattern for a run of members, each with its comma, that the visitor need not see. */
  skips?(state: State): RegExp | undefined;
}

const QUOTE = 34;
const APOSTROPHE = 39;
const COMMA = 44;
const COLON = 58;
const BACKSLASH = 92;
const OPEN_ARRAY = 91;
const OPEN_OBJECT = 123;
/** From an opening bracket's code to its closing one's. */
const TO_CLOSE = 2;

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const NON_FINITE = /NaN|-?Infinity/y;
const BARE_KEY = /[\p{L}\p{N}_$]+/uy;
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/** An open container, and the place in it that is being read. */
interface Level {
  readonly closer: number;
  index: number;
  keyStart: number;
  keyEnd: number;
}

/** The project's one grammar of JSON. It uses no recursion and builds no values; visitors do the rest. */
export class Scanner {
  /** The span of the current value. For a container, only `start` is known. */
  start: number = 0;
  end: number = 0;
  /** `[`, `{`, or `''` for a scalar. */
  opens: string = '';
  private readonly levels: Level[] = [];

  constructor(
    readonly text: string,
    private readonly syntax: Syntax,
    private readonly maxDepth: number = Infinity,
    /** The text has been parsed before, so its strings and numbers need no second check. */
    private readonly isValid: boolean = false,
  ) {}

  /** The current value's key or index. The root has index 0. */
  key(level: Level | undefined = this.levels[this.levels.length - 1]): Key {
    if (!level) return 0;
    return level.closer === OPEN_ARRAY + TO_CLOSE ? level.index : this.decodeString(level.keyStart, level.keyEnd);
  }

  scalar(): unknown {
    const { text, start, end } = this;
    const first = text[start];
    if (start === end || first === 'n') return null;
    if (first === '"' || first === "'") return detach(this.decodeString(start, end));
    return first === 't' || first === 'f' ? first === 't' : Number(text.slice(start, end));
  }

  refuse(code: IssueCode, text: Words, index: number = this.start): never {
    const path = this.levels.filter((level) => level.keyEnd >= 0).map((level) => detach(this.key(level)));
    throw new Refusal([{ code, path, text, position: advance(START, this.text, index) }]);
  }

  scan<State>(root: State, visitor: Visitor<State>): void {
    const { text, levels } = this;
    const outer: State[] = [];
    let state = root;
    let level: Level | undefined;
    let i = this.skipSpace(0);
    for (;;) {
      const first = text.charCodeAt(i);
      const opened = first === OPEN_ARRAY || first === OPEN_OBJECT;
      this.start = i;
      if (opened) {
        if (levels.length >= this.maxDepth) this.refuse('limit', tooDeep(this.maxDepth));
        this.opens = text[i++]!;
        outer.push(state);
        state = visitor.value(state, this);
        levels.push((level = { closer: first + TO_CLOSE, index: -1, keyStart: 0, keyEnd: -1 }));
      } else {
        this.opens = '';
        this.end = i = this.skipScalar(i);
        visitor.value(state, this);
      }
      for (let needsComma = !opened; ; needsComma = true) {
        i = this.skipSpace(i);
        if (!level) return i < text.length ? this.unexpected(i, 'the end') : undefined;
        level.keyEnd = -1;
        if (needsComma && text.charCodeAt(i) !== level.closer) i = this.skipComma(i, level);
        if (text.charCodeAt(i) !== level.closer) break;
        i++;
        visitor.close?.(state, i);
        state = outer.pop()!;
        levels.pop();
        level = levels.at(-1);
      }
      level.index++;
      if (level.closer === OPEN_ARRAY + TO_CLOSE) level.keyEnd = 0;
      else {
        const skips = visitor.skips?.(state);
        i = this.skipKey((skips && this.match(skips, i)) || i, level);
      }
    }
  }

  private unexpected(index: number, wanted: Wanted): never {
    return this.refuse('syntax', diagnose(this.text, index, wanted, this.levels.length === 0), index);
  }

  /** The end of `pattern` at `index`, or 0. */
  private match(pattern: RegExp, index: number): number {
    pattern.lastIndex = index;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }

  private skipSpace(from: number): number {
    const { text } = this;
    for (let i = from; i < text.length;) {
      const code = text.charCodeAt(i);
      if (code === 32 || code === 10 || code === 13 || code === 9) i++;
      else if (code !== 47 || this.syntax === 'json') return i;
      else i = this.match(COMMENT, i) || this.refuse('syntax', 'a comment is not complete.', i);
    }
    return text.length;
  }

  private skipComma(index: number, { closer }: Level): number {
    if (this.text.charCodeAt(index) !== COMMA) {
      this.unexpected(index, closer === OPEN_ARRAY + TO_CLOSE ? '"," or "]"' : '"," or "}"');
    }
    const next = this.skipSpace(index + 1);
    if (this.syntax === 'json' && this.text.charCodeAt(next) === closer) this.refuse('syntax', TRAILING_COMMA, index);
    return next;
  }

  private skipKey(start: number, level: Level): number {
    const end = this.skipString(start) || (this.syntax === 'lenient' && this.match(BARE_KEY, start));
    level.keyStart = start;
    level.keyEnd = end || this.unexpected(start, 'a key');
    const colon = this.skipSpace(level.keyEnd);
    if (this.text.charCodeAt(colon) !== COLON) this.unexpected(colon, '":"');
    return this.skipSpace(colon + 1);
  }

  private skipScalar(start: number): number {
    const { text } = this;
    if (this.isValid && this.syntax === 'json' && text.charCodeAt(start) !== QUOTE) {
      let end = start + 1;
      for (let code = text.charCodeAt(end); code > 32 && code !== COMMA && (code | 32) !== 125;)
        code = text.charCodeAt(++end);
      return end;
    }
    const end = this.skipString(start) || this.match(SCALAR, start);
    if (end) {
      if (text.charCodeAt(end - 1) > 57 || !/[\d.eE]/.test(text.charAt(end))) return end;
      const [token] = /^[^\s,\]}]*/.exec(text.slice(start, start + 50))!;
      return this.refuse(
        'syntax',
        start + token.length < text.length || !this.levels.length
          ? `${quoteInput(token)} is not a JSON number.`
          : `${CUT_OFF}.`,
        start,
      );
    }
    if (this.syntax === 'lenient') {
      if (this.levels.length > 0 && /[,}]/.test(text.charAt(start))) return start;
      if (this.match(NON_FINITE, start)) return NON_FINITE.lastIndex;
    }
    const rest = text.slice(start, start + 6);
    const cut = rest && this.levels.length > 0 && ['true', 'false', 'null', '-'].some((word) => word.startsWith(rest));
    return this.unexpected(cut ? text.length : start, 'a value');
  }

  /** The end of the string at `start`, or 0 if none starts there. */
  private skipString(start: number): number {
    const { text } = this;
    const delimiter = text.charCodeAt(start);
    if (delimiter !== QUOTE && (delimiter !== APOSTROPHE || this.syntax !== 'lenient')) return 0;
    const quoteAt = this.isValid && delimiter === QUOTE ? text.indexOf('"', start + 1) : 0;
    if (quoteAt > 0 && text.charCodeAt(quoteAt - 1) !== BACKSLASH) return quoteAt + 1;
    for (let i = start + 1; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === delimiter) return i + 1;
      if (code < 32) {
        const found = showCharacter(text, i);
        this.refuse('syntax', `a string holds the raw character ${found}. Escape it, or close the string.`, i);
      }
      if (code !== BACKSLASH || this.match(ESCAPE, ++i) || (text[i] === "'" && this.syntax === 'lenient')) continue;
      if (/^(u[\da-f]*)?$/i.test(text.slice(i, i + 5))) break;
      this.refuse('syntax', `${showCharacter(text, i)} after a backslash is no escape. Double the backslash.`, i - 1);
    }
    return this.refuse('syntax', `${CUT_OFF} inside a string.`, text.length);
  }

  private decodeString(start: number, end: number): string {
    const first = this.text.charCodeAt(start);
    if (first !== QUOTE && first !== APOSTROPHE) return this.text.slice(start, end);
    const body = this.text.slice(start + 1, end - 1);
    if (!body.includes('\\')) return body;
    const strict = body.replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part === "\\'" ? "'" : part));
    return JSON.parse(`"${strict}"`) as string;
  }
}
