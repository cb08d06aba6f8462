/** Where a value stands in a document: JSON keys and array indexes, from the root down. */
export type Path = readonly (string | number)[];

/** What went wrong, for programs. `docs/errors.md` explains each code. */
export type IssueCode =
  | 'syntax'
  | 'encoding'
  | 'limit'
  | 'type'
  | 'value'
  | 'missing'
  | 'unknown_key'
  | 'duplicate_key'
  | 'unknown_tag'
  | 'ambiguous'
  | 'cycle'
  | 'reference'
  | 'validation'
  | 'thrown'
  | 'setup';

/** One thing that is wrong with a document, a value or a model. */
export interface Issue {
  readonly code: IssueCode;
  readonly path: Path;
  /** Where, what was expected, what was found, and the remedy when there is one. */
  readonly message: string;
  /** From 1. Present when the input was text or bytes. */
  readonly line?: number;
  /** From 1, in UTF-16 code units. */
  readonly column?: number;
  /** What a constructor, hook, accessor or converter threw. */
  readonly cause?: unknown;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The keys that lead from a container down to a problem. Each container adds one link, and copies nothing. */
export interface Trail {
  readonly key: string | number;
  readonly next: Trail | undefined;
}

/** An issue on its way up: its path still grows, so its message does not say where yet. */
export interface Problem {
  readonly code: IssueCode;
  /** The steps that come before `path`. `withWholePath` joins the two. */
  readonly trail?: Trail | undefined;
  readonly path: Path;
  readonly text: string;
  readonly cause?: unknown;
  readonly position?: Position | undefined;
}

export function withWholePath({ trail, ...problem }: Problem): Problem {
  const path = [];
  for (let link = trail; link; link = link.next) path.push(link.key);
  return { ...problem, path: path.concat(problem.path) };
}

/** Whether the value itself is of the wrong kind, and not some part of it. */
export function isWrongKind({ code, trail, path }: Problem): boolean {
  return code === 'type' && !trail && path.length === 0;
}
