import type { MemberContract } from '../../types/model';

/** A key that is known but not read here: a getter's, or one that a feature has claimed. */
export const RESERVED = -1;
/** The key of a member that is ignored or deselected. */
export const HIDDEN = -2;

/** What each key of an object stands for: the index of the slot that reads it, `RESERVED` or `HIDDEN`. */
export class KeyTable {
  readonly exact = new Map<string, number>();
  private readonly folded = new Map<string, number>();

  constructor(public caseSensitive: boolean) {}

  fold(key: string): string {
    return this.caseSensitive ? key : key.toLowerCase();
  }

  /** A slot beats `RESERVED`, which beats `HIDDEN`. Of two slots, the first keeps the key. */
  add(key: string, index: number): void {
    const rank = Math.min(index, 0);
    const folded = this.fold(key);
    if (rank > (this.exact.get(key) ?? -Infinity)) this.exact.set(key, index);
    if (rank > (this.folded.get(folded) ?? -Infinity)) this.folded.set(folded, index);
  }

  addMember({ name, aliases }: MemberContract, index: number): void {
    this.add(name, index);
    aliases.forEach((alias) => this.add(alias, index));
  }

  /** By the key itself, or else by a key that differs only in case. */
  find(key: string): number | undefined {
    return this.exact.get(key) ?? this.folded.get(this.fold(key));
  }

  /** Whether a member that takes part has this key, in any case. */
  isClaimed(key: string): boolean {
    return (this.folded.get(this.fold(key)) ?? HIDDEN) !== HIDDEN;
  }
}
