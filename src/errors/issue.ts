/** Where a value stands in a document: JSON keys and array indexes, from the root down. */
export type Path = readonly (string | number)[];

/** What went wrong, for programs. `docs/reference/errors.md` explains each code. */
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
  /** The place, the reason and the remedy. */
  readonly message: string;
  /** What is wrong, in words for the person who sent the data. */
  readonly reason: string;
  /** The advice for the developer, if there is any. */
  readonly remedy?: string;
  /** For the codes `type` and `value`: a stable word such as `'integer'` or `'date'`, to translate by. */
  readonly expected?: string;
  /** From 1. Present when the input was text or bytes. */
  readonly line?: number;
  /** From 1, in UTF-16 code units. */
  readonly column?: number;
  /** What a constructor, hook, accessor or converter threw, or a Standard Schema's own issue. */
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

/** Advice for a developer. Where it names descriptors, a second wording serves types that came from TypeScript. */
export type Advice = readonly [remedy?: string, inTypeScript?: string];

type Parts = readonly [reason: string, ...Advice];

/** Names a problem that other code must tell from the rest of its `IssueCode`, whatever its wording. */
export type Topic = 'dangling reference' | 'repeated form key';

/** A reason: alone, with its advice, or with both and a topic. */
export type Words = string | Parts | { readonly topic: Topic; readonly parts: Parts };

export function partsOf(text: Words): Parts {
  if (typeof text === 'string') return [text];
  return 'topic' in text ? text.parts : text;
}

export function isAbout({ text }: Problem, topic: Topic): boolean {
  return typeof text === 'object' && 'topic' in text && text.topic === topic;
}

/** The same words, with one more sentence of advice. */
export function advising(text: Words, more: string): Words {
  const [reason, remedy, inTypeScript] = partsOf(text);
  return [reason, remedy ? `${remedy} ${more}` : more, inTypeScript && `${inTypeScript} ${more}`];
}

/** An issue on its way up: its path still grows, so its message does not say where yet. */
export interface Problem {
  readonly code: IssueCode;
  /** The steps that come before `path`. `withWholePath` joins the two. */
  readonly trail?: Trail | undefined;
  readonly path: Path;
  readonly text: Words;
  readonly expected?: string | undefined;
  readonly cause?: unknown;
  readonly position?: Position | undefined;
  /** Set once a union has said which of its cases this is about. */
  readonly closestCase?: string;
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
