// Two ways to find how a number was spelt that are much cheaper than a scan. Both only search the text, so they also
// see what looks like a number inside a string. That can make them give up, but never makes them wrong.
/** Each search passes over the whole text, so a document gets only so many. */
const MOST_KEYS = 8;

/** An escaped letter, digit, `_`, `$` or `-`. A key that is spelt with one would not be found. */
const ESCAPED_WORD = /\\u00(?:2[4d]|3\d|[4-7])/i;

/** What `String` may spell otherwise: 16 digits, a last zero, an exponent, minus zero, and a very small fraction. */
const UNUSUAL = [
  new RegExp('[\\d.]'.repeat(16)),
  /\.\d*0(?:[\s,}\]]|$)/,
  /\d[eE][-+]?\d+(?:[\s,}\]]|$)/,
  /-0(?:[\s,}\]]|$)/,
  /0\.000000/,
];

function isNumberCharacter(code: number): boolean {
  return (code >= 48 && code <= 57) || code === 46 || code === 45 || code === 43 || (code | 32) === 101;
}

/** `Number(spelling)`. Up to 15 digits, one exact division gives the same double in a fraction of the time. */
function valueOf(spelling: string): number {
  let [whole, scale] = [0, 0];
  for (let i = 0; i < spelling.length; i++) {
    const digit = spelling.charCodeAt(i) - 48;
    if (digit === -2 && scale === 0) scale = 1;
    else if (digit < 0 || digit > 9 || i >= 15) return Number(spelling);
    else {
      whole = whole * 10 + digit;
      scale *= 10;
    }
  }
  return whole / (scale || 1);
}

/** Searches strict JSON. */
export class NumberSearch {
  /** For each key, how the numbers under it are spelt. `''` stands for several ways. */
  private readonly byKey = new Map<string, Map<number, string> | undefined>();
  private isUsual: boolean | undefined;

  constructor(private readonly text: string) {}

  /** The spelling of a number that stands under `key` somewhere, if all of that value under that key share it. */
  underKey(number: number, key: string): string | undefined {
    const { byKey } = this;
    let spellings = byKey.get(key);
    if (!spellings && !byKey.has(key) && byKey.size < MOST_KEYS) byKey.set(key, (spellings = this.collect(key)));
    return spellings?.get(number) || undefined;
  }

  /** Whether every number of the text is short, and spelt as `String` spells it. */
  get areAllUsual(): boolean {
    return (this.isUsual ??= !UNUSUAL.some((pattern) => pattern.test(this.text)));
  }

  private collect(key: string): Map<number, string> | undefined {
    const { text } = this;
    if (!/^[\w$-]{1,64}$/.test(key) || (text.includes('\\u') && ESCAPED_WORD.test(text))) return undefined;
    const spellings = new Map<number, string>();
    // Without the opening quote, which is too common to search for quickly.
    const ending = `${key}"`;
    for (let at = text.indexOf(ending); at >= 0; at = text.indexOf(ending, at + 1)) {
      if (text.charCodeAt(at - 1) !== 34) continue;
      let start = at + ending.length;
      while (text.charCodeAt(start) <= 32 || text.charCodeAt(start) === 58) start++;
      let end = start;
      while (isNumberCharacter(text.charCodeAt(end))) end++;
      if (end === start) continue;
      const spelling = text.slice(start, end);
      const number = valueOf(spelling);
      const known = spellings.get(number);
      if (known !== spelling) spellings.set(number, known === undefined ? spelling : '');
    }
    return spellings;
  }
}
