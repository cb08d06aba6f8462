// Decorators of one kind that stand together add up. A later `annotate` replaces what they recorded.

const rounds = new WeakMap<object, number>();
let round = 0;

export function startNewStack(): void {
  round++;
}

/** `items` before those that the decorators below recorded. */
export function stack<T>(items: readonly T[], below: readonly T[] | undefined): readonly T[] {
  const all = [...new Set(below && rounds.get(below) === round ? [...items, ...below] : items)];
  rounds.set(all, round);
  return all;
}
