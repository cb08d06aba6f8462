import { shared } from '../shared';
import { type Issue, type Path, type Problem, partsOf } from './issue';

const SHOWN_CHARACTERS = 40;
const SHOWN_STEPS = 24;
const SHOWN_LABELS = 6;
const SHOWN_CHOICES = 12;

/** Off while a call with `quoteInput: false` runs. Messages are made in too many places to hand each the option. */
const quoting = shared('quoting', { isOn: true });

export function withQuoting<T>(allowed: boolean, run: () => T): T {
  const before = quoting.isOn;
  quoting.isOn = allowed;
  try {
    return run();
  } finally {
    quoting.isOn = before;
  }
}

export function isQuotingInput(): boolean {
  return quoting.isOn;
}

/** `quote` for a piece of the input. */
export function quoteInput(value: unknown): string {
  return quoting.isOn ? quote(value) : '(not shown)';
}

export function shorten(text: string, length: number = SHOWN_CHARACTERS): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Users' text for a message: cut short, and unable to start a line or drive a terminal. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return escapeText(JSON.stringify(shorten(value)));
  return typeof value === 'object' && value !== null ? describe(value) : escapeText(shorten(String(value)));
}

/** Every message passes through this, as names of classes and members may hold any character too. */
export function escapeText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu, escapeCharacter);
}

export function escapeCharacter(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function listChoices(choices: readonly unknown[]): string {
  const shown = choices.slice(0, SHOWN_CHOICES).map(quote).join(', ');
  return choices.length > 1 ? `one of ${shown}${choices.length > SHOWN_CHOICES ? ', …' : ''}` : shown;
}

/** Names of types, each once. */
export function listLabels(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  return distinct.slice(0, SHOWN_LABELS).join(', ') + (distinct.length > SHOWN_LABELS ? ', …' : '');
}

/** Completes "found …". */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object') return quoting.isOn ? `the ${typeof value} ${quote(value)}` : `a ${typeof value}`;
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return typeof name === 'string' && name && name !== 'Object'
    ? `an instance of ${escapeText(shorten(name))}`
    : 'an object';
}

export function messageOf(thrown: unknown): string {
  const message = typeof thrown === 'string' ? thrown : (thrown as Partial<Error> | undefined)?.message;
  return typeof message === 'string' ? escapeText(shorten(message, 300).replace(/[\t\n\r]+/g, ' ')) : describe(thrown);
}

export function formatPath(path: Path): string {
  const spell = (steps: Path): string =>
    steps
      .map((step) =>
        typeof step === 'string' && /^[A-Za-z_$][\w$]{0,63}$/.test(step) ? `.${step}` : `[${quote(step)}]`,
      )
      .join('');
  if (path.length <= SHOWN_STEPS) return `$${spell(path)}`;
  return `$${spell(path.slice(0, SHOWN_STEPS / 2))}…${spell(path.slice(-SHOWN_STEPS / 2))}`;
}

export function toIssue(problem: Problem): Issue {
  const { code, path, text, position, expected = 'value' } = problem;
  const [reason, remedy] = partsOf(text).map((part = '') => escapeText(part)) as [string, string?];
  const where = position ? ` (line ${position.line}, column ${position.column})` : '';
  return {
    code,
    path,
    message: `${formatPath(path)}${where}: ${reason}${remedy ? `${/\w$/.test(reason) ? '.' : ''} ${remedy}` : ''}`,
    reason,
    ...(remedy && { remedy }),
    ...((code === 'type' || code === 'value') && { expected }),
    ...position,
    ...('cause' in problem && { cause: problem.cause }),
  };
}
