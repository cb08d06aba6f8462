import type { Path, Problem } from '../errors/issue';
import { Refusal } from '../errors/json-error';
import { quoteInput } from '../errors/message';
import { TRAILING_COMMA, type Wanted, diagnose } from './diagnose';
import { type ParseOptions, parse } from './parse';
import { START, shift } from './position';
import type { Pausing, Piece, StreamCursor } from './stream-cursor';
import type { Key } from './value';

export interface SplitOptions extends ParseOptions {
  readonly format: 'array' | 'lines';
  readonly at: Path;
  readonly caseSensitive: boolean;
}

/** Yields the items of a stream, or nothing when it needs the next chunk. */
export type Splitting = Generator<Piece | undefined, void, undefined>;

/** Problems of a piece, as problems of its stream. */
export function placeIn(piece: Piece, problems: readonly Problem[]): Problem[] {
  const origin = piece.origin();
  return problems.map((problem) => ({
    ...problem,
    path: [...piece.path, ...problem.path],
    position: shift(origin, problem.position ?? START),
  }));
}

export function* split(cursor: StreamCursor, options: SplitOptions): Splitting {
  const { at, syntax } = options;

  const unexpected = (wanted: Wanted, atRoot: boolean = false): never =>
    cursor.refuse('syntax', diagnose(cursor.rest(), 0, wanted, atRoot));

  /** The parts around the items are not kept, but they must be JSON too. */
  const check = (piece: Piece, text: string = piece.text): unknown => {
    try {
      return parse(text, options);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(placeIn(piece, error.problems)) : error;
    }
  };

  function* value(): Pausing<Piece> {
    const piece = yield* cursor.cut('value');
    if (piece.text) return piece;
    return syntax === 'lenient' && cursor.rest() ? { ...piece, text: 'null' } : unexpected('a value');
  }

  function* key(): Pausing<string> {
    const piece = yield* cursor.cut('key');
    if (!piece.text || (yield* cursor.peek()) !== ':') unexpected(piece.text ? '":"' : 'a key');
    cursor.step();
    yield* cursor.peek();
    return Object.keys(check(piece, `{${piece.text}:0}`) as object)[0]!;
  }

  function* container(path: Path): Splitting {
    const wanted = at[path.length];
    const isArray = typeof wanted !== 'string';
    const [open, close] = isArray ? '[]' : '{}';
    const first = yield* cursor.peek();
    if (first !== open) {
      if (!/[[{"\dtfn-]/.test(first)) unexpected('a value', path.length === 0);
      const remedy =
        at.length > 0
          ? 'Check the at option.'
          : "Set format: 'lines' for JSON Lines, or reach a nested array with the at option.";
      cursor.refuse('type', [`expected ${isArray ? 'an array' : 'an object'}, found ${quoteInput(first)}.`, remedy]);
    }
    /** Passes a bracket or a comma. A fault in what follows belongs to the item at `index`. */
    function* peekAt(index: number): Pausing<string> {
      cursor.step();
      if (isArray) cursor.path = [...path, index];
      const next = yield* cursor.peek();
      cursor.path = path;
      return next;
    }
    let found = wanted === undefined;
    for (let index = 0, next = yield* peekAt(0); next !== close; index++) {
      const step: Key = isArray ? index : yield* key();
      cursor.path = [...path, step];
      if (wanted === undefined) yield yield* value();
      else if (options.caseSensitive ? step === wanted : `${step}`.toLowerCase() === `${wanted}`.toLowerCase()) {
        if (found) cursor.refuse('duplicate_key', 'a second key matches the at option.');
        found = true;
        yield* container(cursor.path);
      } else check(yield* value());
      cursor.path = path;
      next = yield* cursor.peek();
      if (next === close) break;
      if (next !== ',') unexpected(isArray ? '"," or "]"' : '"," or "}"');
      next = yield* peekAt(index + 1);
      if (next === close && syntax === 'json') cursor.refuse('syntax', TRAILING_COMMA);
    }
    if (!found) {
      cursor.path = [...path, wanted!];
      cursor.refuse('missing', ['missing.', 'Check the at option.']);
    }
    cursor.step();
  }

  if (options.format === 'lines') {
    for (let index = 0; ; index++) {
      cursor.path = [index];
      if (!(yield* cursor.peek())) break;
      const piece = yield* cursor.cut('line');
      if (/^[[{]\s*$/.test(piece.text)) {
        cursor.refuse('syntax', [
          'a value goes on past its line, so this is not JSON Lines.',
          "For an array, set format: 'array'.",
        ]);
      }
      yield piece;
    }
  } else {
    yield* container([]);
    if (yield* cursor.peek()) unexpected('the end');
  }
}
