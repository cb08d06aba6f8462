// A template literal type is matched as TypeScript matches it: a placeholder ends where the next text first occurs, and
// nothing is tried twice.
import { platformName } from '../../contracts/platform';
import { setupError } from '../../errors/json-error';
import { describe, shorten } from '../../errors/message';
import type { TemplatePart } from '../../types/descriptor-options';
import type { Class } from '../../types/model';

export type Placeholder = 'string' | 'number' | 'bigint' | Extract<TemplatePart, { case: unknown }>['case'];

/** There is one more text than there are placeholders. */
export interface Pattern {
  readonly texts: readonly string[];
  readonly placeholders: readonly Placeholder[];
}

const FITS: Readonly<Record<Placeholder, (text: string) => boolean>> = {
  string: () => true,
  number: (text) => text !== '' && Number.isFinite(Number(text)),
  bigint: (text) => /^-?(0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text),
  Uppercase: (text) => text === text.toUpperCase(),
  Lowercase: (text) => text === text.toLowerCase(),
  Capitalize: (text) => FITS.Uppercase(text.charAt(0)),
  Uncapitalize: (text) => FITS.Lowercase(text.charAt(0)),
};

function placeholderOf(part: Exclude<TemplatePart, string>): Placeholder {
  const name = typeof part === 'function' ? platformName(part as Class)?.toLowerCase() : part?.case;
  if (name && Object.hasOwn(FITS, name)) return name as Placeholder;
  throw setupError(`t.template takes text, String, Number, BigInt or { case }, found ${describe(part)}.`);
}

export function patternOf(parts: readonly TemplatePart[]): Pattern {
  const [texts, placeholders]: [string[], Placeholder[]] = [[''], []];
  for (const part of parts) {
    if (typeof part === 'string') texts[placeholders.length] += part;
    else texts[placeholders.push(placeholderOf(part))] = '';
  }
  return { texts, placeholders };
}

export function matches({ texts, placeholders }: Pattern, text: string): boolean {
  const [head, tail] = [texts[0]!, texts.at(-1)!];
  if (placeholders.length === 0) return text === head;
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  const middle = text.slice(head.length, text.length - tail.length);
  let start = 0;
  return placeholders.every((placeholder, index) => {
    const next = texts[index + 1]!;
    // Of two placeholders side by side, the first takes one character.
    const end = index === placeholders.length - 1 ? middle.length : next ? middle.indexOf(next, start) : start + 1;
    const fits = end >= 0 && end <= middle.length && FITS[placeholder](middle.slice(start, end));
    start = end + next.length;
    return fits;
  });
}

/** As TypeScript spells the type. */
export function spellPattern({ texts, placeholders }: Pattern): string {
  const spelt = placeholders.map(
    (name, index) => `\${${name}${/^[A-Z]/.test(name) ? '<string>' : ''}}${texts[index + 1]}`,
  );
  return `\`${shorten(texts[0] + spelt.join(''), 80)}\``;
}
