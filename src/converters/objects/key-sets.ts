// Which key each member is read from depends on the names of an object's keys alone. The objects of one class mostly
// have the same few sets of keys, so the latest are remembered with their outcome.
import { isSameList } from '../../contracts/equal';
import type { JsonObject, Key } from '../../json/value';
import type { KeyTable } from './key-table';

/** These bound what a plan keeps, as input supplies the keys. */
const MOST_SETS = 16;
const MOST_CHARACTERS = 4096;

/** What the names of an object's keys say. */
export interface KeySet {
  readonly sent: readonly string[];
  /** By slot. The key may be absent from the object. */
  readonly keys: readonly Key[];
  readonly unknown: readonly string[] | undefined;
  readonly strangers?: readonly string[] | undefined;
  /** The keys whose values no member reads. */
  readonly skipped: readonly string[];
  /** The keys that stand for a slot which another has taken. An alias does so unless `isLoose`. */
  readonly rivals: readonly { readonly key: string; readonly index: number; readonly isLoose: boolean }[];
  /** Some unknown key starts with `$`. */
  readonly mayHaveMetadata: boolean;
}

export class KeySets {
  private readonly recent: KeySet[] = [];

  /** `usual` has the key that each slot is written under. */
  constructor(
    private readonly table: KeyTable,
    private readonly usual: readonly Key[],
  ) {}

  /** The newest set, if a parsed object has just its keys. Finding that out needs no list of them. */
  latestOf(json: JsonObject): KeySet | undefined {
    const latest = this.recent[0];
    if (!latest) return undefined;
    const { sent } = latest;
    let count = 0;
    for (const key in json) if (key !== sent[count++]) return undefined;
    return count === sent.length ? latest : undefined;
  }

  of(sent: readonly string[]): KeySet {
    const { recent } = this;
    for (let i = 0; i < recent.length; i++) if (isSameList(recent[i]!.sent, sent)) return recent[i]!;
    const set = this.match(sent);
    const isSmall = sent.reduce((sum, key) => sum + key.length + 1, 0) <= MOST_CHARACTERS;
    if (isSmall && recent.unshift(set) > MOST_SETS) recent.pop();
    return set;
  }

  /** A name beats an alias, and either beats a key that differs only in case. */
  protected match(sent: readonly string[]): KeySet {
    const { table, usual } = this;
    const taken: (string | undefined)[] = [];
    const [unknown, skipped]: [string[], string[]] = [[], []];
    const rivals: KeySet['rivals'][number][] = [];
    const loose: string[] = [];
    for (const key of sent) {
      const index = table.exact.get(key) ?? -1;
      if (index >= 0 && usual[index] === key) taken[index] = key;
    }
    for (const key of sent) {
      const index = table.exact.get(key);
      if (index === undefined) loose.push(key);
      else if (index < 0 || (taken[index] ??= key) !== key) {
        if (index >= 0) rivals.push({ key, index, isLoose: false });
        skipped.push(key);
      }
    }
    for (const key of loose) {
      const index = table.find(key);
      const isMember = index !== undefined && index >= 0;
      if (isMember && (taken[index] ??= key) === key) continue;
      if (isMember && !table.exact.has(taken[index]!)) rivals.push({ key, index, isLoose: true });
      else if (isMember || index === undefined) unknown.push(key);
      skipped.push(key);
    }
    const keys = usual.map((key, index) => taken[index] ?? key);
    return { sent, keys, unknown, skipped, rivals, mayHaveMetadata: unknown.some((key) => key[0] === '$') };
  }
}
