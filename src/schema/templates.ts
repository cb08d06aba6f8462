// The regular expression for a template literal type, or for the keys that an index signature allows.
import { descriptorOf } from '../contracts/descriptors';
import { type Placeholder, patternOf } from '../features/templates/pattern';
import type { TemplatePart } from '../types/descriptor-options';
import type { Type } from '../types/model';

const ANY_CHARACTER = '[\\s\\S]';
const RADIX = '0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+';

/** Letters outside ASCII are not judged, since not every validator knows Unicode's properties. */
const SOURCES: Readonly<Record<Placeholder, string>> = {
  string: `${ANY_CHARACTER}*`,
  number: `(?:\\s*(?:[+-]?(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?|${RADIX})\\s*|\\s+)`,
  bigint: `-?(?:0|[1-9][0-9]*|${RADIX})`,
  Uppercase: '[^a-z]*',
  Lowercase: '[^A-Z]*',
  Capitalize: `(?![a-z])${ANY_CHARACTER}*`,
  Uncapitalize: `(?![A-Z])${ANY_CHARACTER}*`,
};

function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}/]/g, '\\$&');
}

export function templateSource(parts: readonly TemplatePart[]): string {
  const { texts, placeholders } = patternOf(parts);
  const pieces = placeholders.map((placeholder, index) => {
    const next = escaped(texts[index + 1]!);
    if (index === placeholders.length - 1) return SOURCES[placeholder] + next;
    const isText = placeholder !== 'number' && placeholder !== 'bigint';
    if (!next) return isText ? `(?=${ANY_CHARACTER})${SOURCES[placeholder].slice(0, -1)}` : '[0-9]';
    // A placeholder ends where the next text first occurs.
    const upToNext = SOURCES[placeholder].replace(/(\[[^[]*\])\*$/, (_, one: string) => `(?:(?!${next})${one})*`);
    return (isText ? upToNext : `(?!${next})${SOURCES[placeholder]}`) + next;
  });
  return `^${escaped(texts[0]!)}${pieces.join('')}$`;
}

/** `key` is `Number` or a `t.template`. */
export function keySource(key: Type): string {
  const descriptor = descriptorOf(key);
  return descriptor.kind === 'template'
    ? templateSource(descriptor.parts)
    : '^(?:0|NaN|-?(?:Infinity|(?:[1-9][0-9]*|0(?=\\.))(?:\\.[0-9]*[1-9])?(?:e[+-][0-9]+)?))$';
}
