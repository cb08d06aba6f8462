import type { Words } from '../errors/issue';
import { isQuotingInput, quoteInput } from '../errors/message';

const LENIENT = "Set syntax: 'lenient' to accept it.";
const JSONC = "Set syntax: 'jsonc' to accept it.";

/** What the parser was looking for. */
export type Wanted = 'a value' | 'a key' | 'the end' | '":"' | '"," or "]"' | '"," or "}"';

export const CUT_OFF = 'the document is cut off';
export const TRAILING_COMMA: Words = ['a trailing comma is not JSON.', JSONC];

export function showCharacter(text: string, index: number): string {
  const code = text.codePointAt(index)!;
  const shown = quoteInput(String.fromCodePoint(code));
  return code < 127 || !isQuotingInput() ? shown : `${shown} (U+${code.toString(16).toUpperCase().padStart(4, '0')})`;
}

/** Names the likely cause when the parser wanted one thing at `index` and met another. */
export function diagnose(text: string, index: number, wanted: Wanted, atRoot: boolean): Words {
  const rest = text.slice(index, index + 40);
  const first = atRoot && wanted === 'a value';
  if (!rest) return first ? 'the input is empty. Expected a JSON document.' : `${CUT_OFF}: expected ${wanted}.`;
  if (/^\/[/*]/.test(rest)) return ['a comment is not JSON.', JSONC];
  if (/^(\0|\ufffd|ï»¿|ÿþ)/.test(rest) && index < 2) {
    return ['the text was decoded with the wrong encoding.', 'Pass the bytes instead.'];
  }
  if (first && rest[0] === '<') {
    return [`found HTML or XML (${quoteInput(rest)}), probably an error page.`, "Check the response's status."];
  }
  if (rest.startsWith('```')) return 'found a Markdown code fence. Remove the fence lines.';
  if (wanted === 'the end' && /^,?\s*[[{"\d]/.test(rest)) {
    return [
      'several documents in a row.',
      "Put them in an array, or read JSON Lines with deserializeStream and format: 'lines'.",
    ];
  }
  const word = /^-?[\p{L}_$][\p{L}\d_$]*/u.exec(rest)?.[0];
  const found = `expected ${wanted}, found ${word ? quoteInput(word) : showCharacter(rest, 0)}.`;
  if (rest.startsWith('object Object]')) return [found, 'An object was turned into a string; use fromPlain.'];
  if (/^[“”„‘’]/.test(rest)) return `${found} Replace typographic quotes with straight ones.`;
  const isLeftOut = rest[0] === ',' ? !first : rest[0] === '}' && text.slice(0, index).trimEnd().endsWith(':');
  const lenient =
    wanted === 'a key'
      ? /^['\p{L}_$]/u.test(rest)
      : wanted === 'a value' && (isLeftOut || /^('|NaN|-?Infinity)/.test(rest));
  return lenient ? [found, LENIENT] : found;
}
