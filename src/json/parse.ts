import type { Words } from '../errors/issue';
import { quoteInput } from '../errors/message';
import { Scanner, type Syntax } from './scanner';
import { type Holder, setOwn } from './value';

export interface ParseOptions {
  readonly syntax: Syntax;
  readonly duplicateKeys: 'last' | 'error';
  readonly maxDepth: number;
}

export function repeatedKey(key: unknown): Words {
  return [`the key ${quoteInput(key)} is repeated.`, "Set duplicateKeys: 'last' to keep the last one."];
}

/** Builds the values that `JSON.parse` would, with our own grammar. */
export function parseOwn(text: string, { syntax, duplicateKeys, maxDepth }: ParseOptions): unknown {
  const root: unknown[] = [];
  new Scanner(text, syntax, maxDepth).scan<Holder>(root, {
    value(parent, scanner) {
      const key = scanner.key();
      if (duplicateKeys === 'error' && Object.hasOwn(parent, key)) scanner.refuse('duplicate_key', repeatedKey(key));
      const value = scanner.opens ? (scanner.opens === '[' ? [] : {}) : scanner.scalar();
      setOwn(parent, key, value);
      return value as Holder; // Used only if it is a container.
    },
  });
  return root[0];
}

/** The value of strict JSON, or `undefined` if the text needs our own parser. That also words errors the same on every engine. */
export function parseNatively(text: string, options: ParseOptions): unknown {
  if (options.duplicateKeys === 'error') return undefined;
  try {
    return JSON.parse(text);
  } catch {
    if (options.syntax === 'json') new Scanner(text, 'json', options.maxDepth).scan(0, { value: () => 0 });
    return undefined;
  }
}

export function parse(text: string, options: ParseOptions): unknown {
  const json = parseNatively(text, options);
  return json === undefined ? parseOwn(text, options) : json;
}

/** Why `text` is not exactly one JSON value, or nothing if it is. */
export function syntaxFault(text: string, maxDepth?: number): string | undefined {
  try {
    new Scanner(text, 'json', maxDepth).scan(0, { value: () => 0 });
    return undefined;
  } catch (refusal) {
    return (refusal as Error).message;
  }
}
