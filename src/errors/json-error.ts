import { shared } from '../shared';
import { type Issue, type Problem, partsOf } from './issue';
import { escapeText, toIssue } from './message';

const SHOWN_ISSUES = 10;
const KIND = Symbol.for('jsonwright.error');

/** The base of all that jsonwright throws. */
export class JsonError extends Error {
  override name: string = 'JsonError';
  readonly issues: readonly [Issue, ...Issue[]];

  /** An issue without a `reason` gets its `message` as that. */
  constructor(issues: readonly (Omit<Issue, 'reason'> & Partial<Issue>)[]) {
    const lines = issues.slice(0, SHOWN_ISSUES).map((issue) => issue.message);
    if (issues.length > SHOWN_ISSUES) lines.push(`… and ${issues.length - SHOWN_ISSUES} more in "issues".`);
    const caused = issues.find((issue) => 'cause' in issue);
    super(lines.join('\n'), caused && { cause: caused.cause });
    this.issues = issues.map((issue) => ({ ...issue, reason: issue.reason ?? issue.message })) as [Issue, ...Issue[]];
  }

  /** Goes by a shared symbol, so `instanceof` holds between the ESM and the CommonJS copy. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const kind = Object.getOwnPropertyDescriptor(this.prototype, KIND)?.value as string | undefined;
    if (kind === undefined) return Object.prototype.isPrototypeOf.call(this.prototype, value as object);
    return (value as Record<symbol, string> | undefined)?.[KIND]?.startsWith(kind) === true;
  }
}

/** The input is not JSON: bad syntax, or bytes that are not text. */
export class JsonSyntaxError extends JsonError {
  override name: string = 'JsonSyntaxError';
}

/** The JSON does not fit the type, a value cannot be written, or a limit is passed. */
export class JsonDataError extends JsonError {
  override name: string = 'JsonDataError';
}

/** The model, the options or the call is wrong, whatever the data. */
export class JsonContractError extends JsonError {
  override name: string = 'JsonContractError';
}

[JsonError, JsonSyntaxError, JsonDataError, JsonContractError].forEach(({ prototype }, index) =>
  Object.defineProperty(prototype, KIND, { value: ['', 'syntax', 'data', 'contract'][index] }),
);

export function setupError(...messages: string[]): JsonContractError {
  return new JsonContractError(messages.map((message) => ({ code: 'setup', path: [], message: escapeText(message) })));
}

/** Nothing would wait for a promise from the user's code, so its failure would go unseen. */
export function refuseAsync(result: unknown, what: string): void {
  const promise = result as PromiseLike<unknown> | undefined;
  if (typeof promise?.then !== 'function') return;
  promise.then(undefined, () => undefined);
  throw setupError(`${what} is asynchronous. Do such work before or after the call.`);
}

/** Carries problems out of code that cannot return them. The public calls turn it into a `JsonError`. */
export const Refusal = shared(
  'Refusal',
  class extends Error {
    constructor(readonly problems: readonly Problem[]) {
      super(problems[0] && partsOf(problems[0].text)[0]);
    }
  },
);

export function errorOf(problems: readonly Problem[]): JsonError {
  const code = problems[0]?.code;
  return new (code === 'syntax' || code === 'encoding' ? JsonSyntaxError : JsonDataError)(problems.map(toIssue));
}

export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return (
    (name === 'RangeError' || name === 'InternalError') && /call stack|recursion|stack overflow/i.test(String(message))
  );
}
