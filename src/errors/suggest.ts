import { isQuotingInput } from './message';

const LONGEST_WORD = 64;
const MOST_CANDIDATES = 200;
/** Choosing by shape fails any number of times in one call, and drops the messages. This bounds what they cost. */
const MOST_COMPARISONS = 5000;

const comparisons = new WeakMap<object, number>();

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/**
 * The candidate that `word` was most likely meant to be, if one is close. Bounded, as input supplies the words: all the
 * searches of one `call` share a budget.
 */
export function closest(word: string, candidates: readonly string[], call: object = {}): string | undefined {
  const spent = comparisons.get(call) ?? 0;
  if (spent > MOST_COMPARISONS) return undefined;
  const tried = candidates.slice(0, MOST_CANDIDATES);
  comparisons.set(call, spent + tried.length);
  const plain = (text: string): string =>
    text
      .slice(0, LONGEST_WORD)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const target = plain(word);
  let best: string | undefined;
  let least = 0.35;
  for (const candidate of tried) {
    const other = plain(candidate);
    const longer = Math.max(target.length, other.length);
    if (Math.abs(target.length - other.length) / longer >= least) continue;
    const share = editDistance(target, other) / longer;
    if (share < least) [best, least] = [candidate, share];
  }
  return best;
}

export function didYouMean(word: unknown, candidates: readonly unknown[], call?: object): string {
  const words = candidates.filter((candidate) => typeof candidate === 'string');
  const match = typeof word === 'string' && isQuotingInput() ? closest(word, words, call) : undefined;
  return match === undefined || match === word ? '' : ` Did you mean ${JSON.stringify(match)}?`;
}
