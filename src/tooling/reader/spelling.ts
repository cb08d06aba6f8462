// The user's keys and literals enter generated code only through here, so they stay text.
import type { Literal } from './form';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export type Quote = '"' | "'";

export function literalText(value: Literal, quote: Quote): string {
  if (typeof value !== 'string') return String(value);
  const escaped = JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  if (quote === '"') return escaped;
  return `'${escaped.slice(1, -1).replace(/\\.|'/g, (mark) => (mark === '\\"' ? '"' : mark === "'" ? "\\'" : mark))}'`;
}

/** In an object literal, only a computed `__proto__` is a key like any other. */
export function keyText(key: string, quote: Quote): string {
  if (key === '__proto__') return `[${literalText(key, quote)}]`;
  return IDENTIFIER.test(key) ? key : literalText(key, quote);
}

export function propertyAccess(name: string): string {
  return IDENTIFIER.test(name) ? `.${name}` : `[${literalText(name, '"')}]`;
}

/** A list longer than this gets a line for each item. */
const LONGEST_LIST = 72;

/** With `indent`, a long list is broken into lines. */
export function listText(brackets: '{}' | '[]' | '()', items: readonly string[], indent?: string): string {
  const [open, close] = brackets;
  const flat = items.join(', ');
  if (indent === undefined || (flat.length <= LONGEST_LIST && !flat.includes('\n')))
    return open === '{' && flat ? `{ ${flat} }` : `${open}${flat}${close}`;
  return `${open}\n${items.map((item) => `${indent}${item.replaceAll('\n', `\n${indent}`)},\n`).join('')}${close}`;
}
