import { orUndefined } from '../contracts/class-members';
import { firstOf } from '../contracts/feature';
import { type Advice, type IssueCode, type Problem, type Words, withWholePath } from '../errors/issue';
import { JsonContractError, type JsonError, Refusal, errorOf, isStackOverflow } from '../errors/json-error';
import { describe, isQuotingInput, messageOf } from '../errors/message';
import { type Terms, inTermsOf } from '../errors/terms';
import { type Wanted, spellWanted } from '../errors/wanted';
import { isShortNumber } from '../json/digits';
import { tooDeep } from '../json/limits';
import { FOLLOW_REFERENCES, isBareReference } from '../json/metadata';
import { Printer, RawJson } from '../json/print';
import type { Syntax } from '../json/scanner';
import { Spellings } from '../json/spellings';
import { type Holder, type JsonObject, type Key, getOwn } from '../json/value';
import { type Settings, followsReferences } from '../types/settings';
import { LARGE, OutputSize } from './output-size';
import type { Trials } from './trials';

/** What a converter returns in place of a value when it fails. `call.problems` then says why. */
export const FAIL: unique symbol = Symbol.for('jsonwright.failed');
export type Fail = typeof FAIL;

const NO_PROBLEMS: readonly Problem[] = [];
const problemsOfErrors = new WeakMap<object, readonly Problem[]>();

/**
 * What a feature keeps on a call. The core tells it of the events that it has a method for, and a call without such
 * state tells nobody.
 */
export interface CallState {
  /** Finds it again. See `stateOf`. */
  readonly name: string;
  /** A container is about to be read. The function that this gives is shown its value, as soon as there is one. */
  opening?(): ((value: unknown) => void) | undefined;
  /** A trial begins. The function that this gives takes back what the trial has added. */
  checkpoint?(): () => void;
  /** Whether it takes over a last step of reading `holder`, to run it later. */
  postpones?(holder: Holder, run: () => unknown, call: Call): boolean;
  /** Whether a value has been written already, and so is JSON. */
  hasWritten?(value: object): boolean;
  /** The whole document has been read or written. Gives `FAIL` to refuse it. */
  finish?(json: unknown, call: Call): unknown;
}

/** `holder` is absent if the number does not stand where the converter was told that it does. */
export type DigitFinder = (
  json: number,
  holder: Holder | undefined,
  key: Key | undefined,
  call: Call,
) => string | undefined;

/** A copy goes into the result as it is, is shown to the user's code, or is edited and then read by its type. */
export type CopyUse = 'kept' | 'shown' | 'read';

/** How to look at input that may be any JavaScript value, with getters and classes. */
export interface InputView {
  isObject(json: unknown): boolean;
  keysOf(json: JsonObject, call: Call): string[];
  /** The keys that an instance has from its class. */
  gettersOf(json: object): string[];
  hasKey(json: Holder, key: Key): boolean;
  valueAt(json: Holder, key: Key, call: Call): unknown;
  copyOf(json: unknown, call: Call, depth: number, use: CopyUse): unknown;
}

/** The state of one call. Paths are built only on failure, by each container as the failure passes through it. */
export class Call {
  /** Those of the latest failure, with paths from the value that failed. */
  problems: readonly Problem[] = NO_PROBLEMS;
  /** Reading: containers of the input may be changed and kept. Writing: only the printer will see the result. */
  reuse: boolean;
  /** In a trial, which has no `reuse`: containers of the input may still be kept, unchanged. See `withCopies`. */
  mayKeep: boolean = false;
  /** Set if the input is the caller's own value, and not a tree that we parsed. See `input.ts`. */
  foreign: InputView | undefined = undefined;
  /** A limit is passed that makes going on costly: the output is too long, or the caller's input may contain itself. */
  isStopped: boolean = false;
  readonly maxDepth: number;
  private readonly maxLength: number;
  /** False if the input is known to be within `maxDepth`. */
  mayBeTooDeep: boolean = true;
  /** The containers being written, outermost first. */
  readonly ancestors: unknown[] = [];
  printer: Printer | undefined = undefined;
  /** What features keep. One may come back to the document, so once there is any, the document must stay whole. */
  states: CallState[] | undefined = undefined;
  /** Set while several types are tried on one value. See `attempt.ts`. */
  trials: Trials | undefined = undefined;
  /** How badly the input has fitted so far. Only a trial asks. See `penalty.ts`. */
  penalty: number = 0;
  readonly output: OutputSize = new OutputSize();
  /** Finds the digits of a number in the document. Features put a quicker way here, or one for JSON that was copied. */
  findDigits: DigitFinder | undefined = undefined;
  private spelt: Spellings | undefined = undefined;

  /** `text` is the document being read, and `root` holds its value. When writing, `''` says that text will be made. */
  constructor(
    readonly settings: Settings,
    readonly text: string | undefined,
    readonly root?: Holder,
    readonly syntax: Syntax = 'json',
  ) {
    this.maxDepth = settings.maxDepth;
    this.maxLength = settings.maxLength;
    this.reuse = text !== undefined;
  }

  stateOf<S extends CallState>(name: string): S | undefined {
    const { states } = this;
    for (let i = 0; states && i < states.length; i++) if (states[i]!.name === name) return states[i] as S;
    return undefined;
  }

  keep<S extends CallState>(state: S): S {
    (this.states ??= []).push(state);
    return state;
  }

  /** See `CallState.opening`. Call it before any part of the container is read. */
  opening(): ((value: unknown) => void) | undefined {
    return this.states && firstOf(this.states, (state) => state.opening?.());
  }

  /** The input is read although it is not spelt as it would be written, in this many ways. */
  tolerate(count: number = 1): void {
    this.penalty += count;
  }

  /** Lets each feature end its work on the document. */
  finish(json: unknown): Fail | undefined {
    return this.states?.some((state) => state.finish?.(json, this) === FAIL) ? FAIL : undefined;
  }

  fail(code: IssueCode, text: Words, expected?: string): Fail {
    this.problems = [{ code, path: [], text, expected }];
    return FAIL;
  }

  /** A value of the wrong kind. Without `isDeclared`, the user has no type at this place that could be changed. */
  expected(what: Wanted, found: unknown, advice: Advice = [], isDeclared: boolean = true): Fail {
    if (this.root && this.isUnfollowed(found)) return this.unfollowed();
    const [phrase, word] = spellWanted(what);
    const hint: Advice = isDeclared ? (this.hintFor(word, found) ?? advice) : [];
    return this.fail('type', [`expected ${phrase}, found ${describe(found)}.`, ...hint], word);
  }

  private hintFor(word: string | undefined, found: unknown): Advice | undefined {
    if (found === null) return ['Use t.nullable to allow it.', 'Declare it `| null` to allow it.'];
    if (found === undefined)
      return [
        'Give it a value; only a member can be left out, with t.optional.',
        'Give it a value, or declare it with `?`.',
      ];
    const isText = typeof found === 'string' && /^\s*[[{][^]*[\]}]\s*$/.test(found);
    if (!isText || !this.root || (word !== 'object' && word !== 'array')) return undefined;
    return [
      this.foreign && getOwn(this.root, 0) === found
        ? 'For JSON text, use deserialize.'
        : 'It looks like JSON encoded twice: read it with t.jsonText(T).',
    ];
  }

  /** A value of the right kind that is not allowed. `note` ends the reason. */
  invalid(what: Wanted, found: unknown, advice: Advice = [], note: string = ''): Fail {
    const [phrase, word] = spellWanted(what);
    return this.fail('value', [`expected ${phrase}, found ${describe(found)}.${note}`, ...advice], word);
  }

  isUnfollowed(json: unknown): boolean {
    return isBareReference(json) && !followsReferences(this.settings);
  }

  unfollowed(): Fail {
    return this.fail('reference', ['found a $ref to another object.', FOLLOW_REFERENCES]);
  }

  tooDeep(): Fail {
    this.isStopped ||= this.foreign !== undefined;
    return this.fail('limit', tooDeep(this.maxDepth));
  }

  /** Turns what the user's code threw into a failure. Setup errors pass, and so does a full stack, which is a limit. */
  threw(cause: unknown, who: string): Fail {
    if (cause instanceof JsonContractError || isStackOverflow(cause)) throw cause;
    // Until its stack is spelt out, an error keeps every call's arguments alive, and with them the document.
    orUndefined(() => (cause as Error).stack);
    if (cause instanceof Refusal) return this.reject(cause.problems);
    const text = isQuotingInput() ? `${who} threw: ${messageOf(cause)}` : `${who} threw; see the issue's cause.`;
    this.problems = problemsOfErrors.get(cause as object) ?? [{ code: 'thrown', path: [], text, cause }];
    return FAIL;
  }

  /** The latest failure as an error to throw through the user's code. `threw` unpacks it again. */
  error(): JsonError {
    const error = errorOf(this.problems.map(withWholePath));
    problemsOfErrors.set(error, this.problems);
    return error;
  }

  /** Adds the latest failure, which was under `key`, to a container's own list. A class gives its `terms`. */
  collect(list: Problem[] = [], key?: Key, terms?: Terms): Problem[] {
    for (const each of this.problems) {
      const problem = terms ? inTermsOf(terms, each) : each;
      list.push(key === undefined ? problem : { ...problem, trail: { key, next: problem.trail } });
    }
    return list;
  }

  /** Whether a container should stop looking for more. */
  isFull(list: readonly Problem[]): boolean {
    return list.length >= this.settings.maxIssues || this.isStopped;
  }

  reject(list: readonly Problem[]): Fail {
    this.problems = list.slice(0, this.settings.maxIssues);
    return FAIL;
  }

  /** Passes `result` on; if it is a failure, it was under `key`. */
  under(key: Key | undefined, result: unknown): unknown {
    return result === FAIL ? this.reject(this.collect([], key)) : result;
  }

  cycle(): Fail | null {
    this.output.lastCut = this.output.spent;
    if (this.settings.references === 'ignore') return null;
    const remedy = `Set references: ${this.settings.references === 'preserve' ? '' : "'preserve' or "}'ignore', or put @JsonIgnore on the member that points back.`;
    return this.fail('cycle', ['a cycle: this value contains itself.', remedy]);
  }

  tooLong(): Fail {
    this.isStopped = true;
    const remedy = "Raise maxLength, or set references: 'preserve' if the value holds the same part many times.";
    return this.fail('limit', [`the JSON would be longer than maxLength (${this.settings.maxLength}).`, remedy]);
  }

  /** Counts what is written. Gives `FAIL` once that is too much. */
  spend(count: number): Fail | undefined {
    return (this.output.spent += count) > this.maxLength ? this.tooLong() : undefined;
  }

  /**
   * Starts writing a container. Anything but `undefined` is the result to give instead; otherwise call `leave`.
   * `writer` stands for the type, and lets a large value that is met again be written once.
   */
  enter(value: unknown, depth: number, writer?: object): unknown {
    const { ancestors, output } = this;
    for (let i = ancestors.length - 1; i >= 0; i--) {
      if (ancestors[i] === value) return this.cycle();
    }
    if (depth >= this.maxDepth) return this.tooDeep();
    const known = output.repeats ? output.recall(value, writer, ancestors.length) : undefined;
    if (known !== undefined) return known;
    output.starts[ancestors.length] = output.spent;
    if (++output.spent > this.maxLength) return this.tooLong();
    ancestors.push(value);
    return undefined;
  }

  leave(result: unknown, problems?: readonly Problem[], writer?: object): unknown {
    const value = this.ancestors.pop();
    if (problems) return this.reject(problems);
    return writer ? this.noted(value, writer, this.output.starts[this.ancestors.length]!, result) : result;
  }

  /** Gives a converter that does not use `enter` the same way to write a large value once. */
  once(value: unknown, write: (value: unknown, call: Call, depth: number) => unknown, depth: number): unknown {
    const { spent } = this.output;
    return (
      this.output.recall(value, write, this.ancestors.length) ??
      this.noted(value, write, spent, write(value, this, depth))
    );
  }

  private noted(value: unknown, writer: object, start: number, result: unknown): unknown {
    if (this.output.spent - start < LARGE) return result;
    if (result !== FAIL) this.output.note(value, writer, this.ancestors.length, start, result);
    return result;
  }

  /** See `digits.ts`. Nothing if no text is being read. */
  spellings(): Spellings | undefined {
    return this.text ? (this.spelt ??= new Spellings(this.text, this.syntax, this.root!)) : undefined;
  }

  /** A number to print digit for digit. One that a double spells alike is printed fastest as that. */
  exactNumber(digits: string): unknown {
    return this.text !== undefined && isShortNumber(digits) ? Number(digits) : this.verbatim(digits);
  }

  /** JSON text to print verbatim, or `plain` if the call makes no text. */
  verbatim(text: string, plain: unknown = text): unknown {
    return this.text === undefined ? plain : new RawJson(text, (this.printer ??= new Printer()));
  }
}

/** See `CallState.hasWritten`. */
export function isWritten(value: object, { states }: Call): boolean {
  return states !== undefined && states.some((state) => state.hasWritten?.(value));
}
